package org.congruo.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.ejml.simple.SimpleMatrix;

/** A matrix as a table of numbers, with or without a header of words. */
public final class MatrixFile {
  private MatrixFile() {}

  public static SimpleMatrix read(Path file, int mostRows) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable table = new TextTable(file, 1)) {
      while (table.width() > 0 && table.next()) {
        table.requireWhole(table.width());
        double[] row =
            IntStream.range(0, table.width())
                .mapToDouble(column -> table.number(column, "a value"))
                .toArray();
        if (!Arrays.stream(row).allMatch(Double::isFinite) || rows.size() == mostRows) {
          throw table
              .lines()
              .error(
                  "a value is not finite, or the matrix has more than "
                      + mostRows
                      + " rows. Correct the file.");
        }
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException(
          file + " holds no rows of numbers. Give one row per observation.");
    }
    return new SimpleMatrix(rows.toArray(double[][]::new));
  }
}
