package org.congruo.io.crs;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.matching.Pose;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.JsonSection;
import org.congruo.io.table.MatrixFile;
import org.ejml.simple.SimpleMatrix;

/**
 * A matrix from one file's coordinates to another's, each in its own units.
 *
 * @param rows the 4 x 4 matrix, whose last row is 0 0 0 1
 */
public record FrameMatrix(double[][] rows) {
  /** Maximum condition number of the matrix, allowing for axes that mix feet and metres. */
  private static final double MAX_CONDITION_NUMBER = 12;

  /** Reads the JSON of {@code align}, or four lines of four numbers as CloudCompare writes them. */
  public static FrameMatrix read(Path file) {
    InputFiles.require(file);
    double[][] rows =
        new String(InputFiles.head(file, 64), StandardCharsets.ISO_8859_1).contains("{")
            ? JsonSection.read(file).rows("matrix", 4)
            : MatrixFile.read(file, 4).toArray2();
    if (rows.length < 3 || rows.length > 4 || rows[0].length != 4) {
      throw new BadInputException(
          file
              + " is not a matrix of four rows of four numbers. Give the file that congruo "
              + "align or CloudCompare wrote.");
    }
    if (rows.length == 4
        && Math.abs(rows[3][0])
                + Math.abs(rows[3][1])
                + Math.abs(rows[3][2])
                + Math.abs(rows[3][3] - 1)
            > 1e-9) {
      throw new BadInputException(
          file
              + ": the last row must be 0 0 0 1. If it holds the shift, the matrix is transposed: swap its rows and columns.");
    }
    SimpleMatrix turn = new SimpleMatrix(rows).extractMatrix(0, 3, 0, 3);
    if (!(turn.determinant() > 0 && turn.conditionP2() < MAX_CONDITION_NUMBER)) {
      throw new BadInputException(
          file
              + ": the matrix mirrors or flattens the scan. Check the signs and the order of its numbers.");
    }
    return new FrameMatrix(new double[][] {rows[0], rows[1], rows[2], {0, 0, 0, 1}});
  }

  /** Converts a pose in metres into a matrix between the two files' own units. */
  public static FrameMatrix of(Pose pose, MetricFrame from, MetricFrame to) {
    List<Vector3> columns =
        Stream.concat(
                Stream.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)
                    .map(axis -> pose.rotation().apply(from.inMetres(axis))),
                Stream.of(pose.shift()))
            .map(to::inOwnUnits)
            .toList();
    return new FrameMatrix(
        Stream.concat(
                IntStream.range(0, 3)
                    .mapToObj(
                        row -> columns.stream().mapToDouble(column -> column.get(row)).toArray()),
                Stream.of(new double[] {0, 0, 0, 1}))
            .toArray(double[][]::new));
  }

  Vector3 apply(Vector3 place) {
    return new Vector3(along(0, place), along(1, place), along(2, place));
  }

  /** Formats the matrix as four lines at full precision, as CloudCompare reads it. */
  public String toText() {
    return Arrays.stream(rows)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
                    .collect(Collectors.joining(" ", "", "\n")))
        .collect(Collectors.joining());
  }

  private double along(int row, Vector3 place) {
    return Vector3.of(rows[row]).dot(place) + rows[row][3];
  }
}
