package org.congruo.io.cloud.internal.ply;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.congruo.io.file.ByteSource;

/** The number types of PLY, each with its old and its new name. */
enum PlyType {
  INT8("char", 1),
  UINT8("uchar", 1),
  INT16("short", 2),
  UINT16("ushort", 2),
  INT32("int", 4),
  UINT32("uint", 4),
  INT64("long", 8),
  UINT64("ulong", 8),
  FLOAT32("float", 4),
  FLOAT64("double", 8);

  final int bytes;
  private final String oldName;

  PlyType(String oldName, int bytes) {
    this.oldName = oldName;
    this.bytes = bytes;
  }

  static Optional<PlyType> named(String name) {
    return Arrays.stream(values())
        .filter(type -> type.oldName.equalsIgnoreCase(name) || type.name().equalsIgnoreCase(name))
        .findFirst();
  }

  double read(ByteSource source) throws IOException {
    ByteBuffer in = source.need(bytes);
    int start = in.position();
    return at(in.position(start + bytes), start);
  }

  /**
   * Reads one property of {@code count} records of {@code length} bytes each, starting at byte
   * {@code index}.
   */
  void column(ByteBuffer in, int index, int length, double[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = at(in, index + i * length);
    }
  }

  private double at(ByteBuffer in, int index) {
    return switch (this) {
      case INT8 -> in.get(index);
      case UINT8 -> in.get(index) & 0xFF;
      case INT16 -> in.getShort(index);
      case UINT16 -> in.getChar(index);
      case INT32 -> in.getInt(index);
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt(index));
      case INT64, UINT64 -> (double) in.getLong(index);
      case FLOAT32 -> in.getFloat(index);
      case FLOAT64 -> in.getDouble(index);
    };
  }
}
