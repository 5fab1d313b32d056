package org.congruo.io.grid;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;

/**
 * Reads Canada's NTv2 format for datum shifts. It consists of 16-byte records, longitudes are
 * positive westwards, and each sub-grid starts in the south-east corner.
 */
final class Ntv2Grid {
  static final String MARK = "NUM_OREC";

  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;
  private static final int MAX_SUB_GRIDS = 100_000;

  private final Path file;
  private final ByteOrder order;

  private Ntv2Grid(Path file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  static Grid open(Path file) throws IOException {
    byte[] head = InputFiles.head(file, RECORD);
    return new Ntv2Grid(
            file,
            head.length == RECORD && head[8] == HEADER_RECORDS
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN)
        .read();
  }

  private Grid read() throws IOException {
    try (ByteSource source = new ByteSource(file, order)) {
      ByteBuffer header = source.take(HEADER_RECORDS * RECORD);
      int count = header.getInt(valueOf(2));
      if (count < 1 || count > MAX_SUB_GRIDS) {
        throw InputFiles.damaged(file, "it states " + count + " sub-grids");
      }
      double perDegree =
          switch (text(header, 3)) {
            case "SECONDS" -> 3600;
            case "MINUTES" -> 60;
            case "DEGREES" -> 1;
            default -> throw InputFiles.damaged(file, "it names no unit of angles");
          };
      List<Lattice> lattices = new ArrayList<>();
      while (lattices.size() < count) {
        lattices.add(subGrid(source, perDegree));
      }
      return new Grid(
          file,
          Grid.Kind.DATUM_SHIFT,
          new Grid.End(0, text(header, 5), header.getDouble(valueOf(7))),
          new Grid.End(0, text(header, 6), header.getDouble(valueOf(9))),
          lattices);
    }
  }

  private Lattice subGrid(ByteSource source, double perDegree) throws IOException {
    ByteBuffer header = source.take(HEADER_RECORDS * RECORD);
    IntToDoubleFunction degrees = record -> header.getDouble(valueOf(record)) / perDegree;
    double south = degrees.applyAsDouble(4);
    double west = -degrees.applyAsDouble(7);
    double stepNorth = degrees.applyAsDouble(8);
    double stepEast = degrees.applyAsDouble(9);
    int rows = (int) Math.rint((degrees.applyAsDouble(5) - south) / stepNorth + 1);
    int columns = (int) Math.rint((-degrees.applyAsDouble(6) - west) / stepEast + 1);
    long start = source.position();
    Lattice lattice =
        new Lattice(
            file,
            new Lattice.Nodes(west, south, stepEast, stepNorth, columns, rows),
            2,
            (first, count) ->
                shifts(start + (long) first * columns * RECORD, count, columns, perDegree));
    if ((long) rows * columns != header.getInt(valueOf(10))) {
      throw InputFiles.damaged(file, "the count of nodes in a sub-grid does not fit its extent");
    }
    long end = start + (long) rows * columns * RECORD;
    if (end > source.size()) {
      throw new EOFException();
    }
    source.seek(end);
    return lattice;
  }

  private float[] shifts(long start, int rows, int columns, double perDegree) throws IOException {
    float[] values = new float[2 * rows * columns];
    try (ByteSource source = new ByteSource(file, order)) {
      source.seek(start);
      for (int row = 0; row < rows; row++) {
        ByteBuffer nodes = source.take(columns * RECORD);
        for (int column = 0; column < columns; column++) {
          int at = (columns - 1 - column) * RECORD;
          values[2 * (row * columns + column)] =
              (float) (-nodes.getFloat(at + Float.BYTES) / perDegree);
          values[2 * (row * columns + column) + 1] = (float) (nodes.getFloat(at) / perDegree);
        }
      }
    }
    return values;
  }

  /** Returns the byte offset of a header record's value, which follows its 8-byte name. */
  private static int valueOf(int record) {
    return record * RECORD + RECORD / 2;
  }

  private static String text(ByteBuffer header, int record) {
    return StandardCharsets.ISO_8859_1
        .decode(header.slice(valueOf(record), RECORD / 2))
        .toString()
        .trim();
  }
}
