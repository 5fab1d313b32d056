package org.congruo.io.grid;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.congruo.io.file.ByteSource;

/**
 * Reads NOAA's GTX geoid format: a 40-byte header, then big-endian floats row by row from the
 * south-west corner.
 */
final class GtxGrid {
  private static final int HEADER = 40;
  private static final float NO_DATA = -88.8888f;

  /** Values of greater magnitude mean no data. */
  private static final float MAX_VALUE_METRES = 1000;

  private GtxGrid() {}

  static Grid open(Path file) throws IOException {
    try (ByteSource source = new ByteSource(file, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer header = source.take(HEADER);
      int rows = header.getInt(32);
      int columns = header.getInt(36);
      Lattice lattice =
          new Lattice(
              file,
              new Lattice.Nodes(
                  header.getDouble(8),
                  header.getDouble(0),
                  header.getDouble(24),
                  header.getDouble(16),
                  columns,
                  rows),
              1,
              (first, count) -> read(file, (long) first * columns, count * columns));
      if (source.size() < HEADER + (long) Float.BYTES * rows * columns) {
        throw new EOFException();
      }
      return new Grid(file, Grid.Kind.GEOID, Grid.End.of(0), Grid.End.of(0), List.of(lattice));
    }
  }

  private static float[] read(Path file, long first, int count) throws IOException {
    float[] values = new float[count];
    try (ByteSource source = new ByteSource(file, ByteOrder.BIG_ENDIAN)) {
      source.seek(HEADER + first * Float.BYTES);
      source.take(count * Float.BYTES).asFloatBuffer().get(values);
    }
    for (int i = 0; i < count; i++) {
      values[i] =
          values[i] == NO_DATA || Math.abs(values[i]) > MAX_VALUE_METRES ? Float.NaN : values[i];
    }
    return values;
  }
}
