package org.congruo.io.cloud.internal.ply;

import java.nio.ByteBuffer;
import java.util.List;

/** Decodes a block of fixed-length binary PLY records, one property at a time. */
final class PlyBlock {
  private final int length;
  private final double[] doubles;
  private final float[] floats;

  PlyBlock(int length, int mostRecords) {
    this.length = length;
    doubles = new double[length * mostRecords / Double.BYTES];
    floats = new float[length * mostRecords / Float.BYTES];
  }

  /**
   * A property to decode: its type, its byte offset within a record, and the array that receives
   * its values.
   */
  record Column(PlyType type, int offset, double[] values) {}

  /** Decodes {@code count} records from the buffer's position on, and advances the position. */
  void decode(ByteBuffer in, int count, List<Column> columns) {
    boolean hasDoubles = false;
    boolean hasFloats = false;
    for (Column column : columns) {
      int size = column.type().bytes;
      // Aligned numbers can be copied in bulk, which is much faster than one by one.
      boolean aligned = length % size == 0 && column.offset() % size == 0;
      if (aligned && column.type() == PlyType.FLOAT64) {
        if (!hasDoubles) {
          in.asDoubleBuffer().get(doubles, 0, count * length / size);
          hasDoubles = true;
        }
        gather(doubles, column.offset() / size, length / size, column.values(), count);
      } else if (aligned && column.type() == PlyType.FLOAT32) {
        if (!hasFloats) {
          in.asFloatBuffer().get(floats, 0, count * length / size);
          hasFloats = true;
        }
        gather(floats, column.offset() / size, length / size, column.values(), count);
      } else {
        column.type().column(in, in.position() + column.offset(), length, column.values(), count);
      }
    }
    in.position(in.position() + count * length);
  }

  private static void gather(double[] all, int first, int stride, double[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = all[first + i * stride];
    }
  }

  private static void gather(float[] all, int first, int stride, double[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = all[first + i * stride];
    }
  }
}
