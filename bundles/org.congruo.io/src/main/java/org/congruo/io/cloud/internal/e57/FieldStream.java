package org.congruo.io.cloud.internal.e57;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The values of one field: floats, or integers packed into as few bits as their range needs. */
final class FieldStream {
  private final boolean floating;
  private final int bits;
  private final long minimum;
  private final double scale;
  private final double offset;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private int length;
  private long bit;

  FieldStream(XmlNode field) {
    floating = field.attribute("type", "").equals("Float");
    scale = Double.parseDouble(field.attribute("scale", 1));
    offset = Double.parseDouble(field.attribute("offset", 0));
    if (floating) {
      minimum = 0;
      bits = field.attribute("precision", "").equals("single") ? Float.SIZE : Double.SIZE;
    } else {
      minimum = Long.parseLong(field.attribute("minimum", Long.MIN_VALUE));
      bits =
          Long.SIZE
              - Long.numberOfLeadingZeros(
                  Long.parseLong(field.attribute("maximum", Long.MAX_VALUE)) - minimum);
    }
  }

  int bits() {
    return bits;
  }

  /** Returns the resolution of stored values of this magnitude; 0 for doubles. */
  double stepAt(double size) {
    return !floating ? Math.abs(scale) : bits == Float.SIZE ? Math.ulp((float) size) : 0;
  }

  /**
   * Appends this field's bytes from one data packet, and returns the number of bytes not yet
   * decoded.
   */
  int append(ByteBuffer piece) {
    int count = piece.remaining();
    int used = (int) (bit / 8);
    int left = length - used;
    // Leave 9 spare bytes, since next() may read that many from the start of a value.
    int needed = left + count + 9;
    ByteBuffer target =
        needed > bytes.capacity()
            ? ByteBuffer.allocate(2 * needed).order(ByteOrder.LITTLE_ENDIAN)
            : bytes;
    bytes = target.put(0, bytes, used, left).put(left, piece, 0, count);
    length = left + count;
    bit %= 8;
    return length;
  }

  long available() {
    return bits == 0 ? Long.MAX_VALUE : (8L * length - bit) / bits;
  }

  double next() {
    long raw = 0;
    if (bits > 0) {
      int at = (int) (bit >>> 3);
      int shift = (int) (bit & 7);
      raw = bytes.getLong(at) >>> shift;
      if (shift + bits > Long.SIZE) {
        raw |= (bytes.get(at + 8) & 0xFFL) << (Long.SIZE - shift);
      }
      raw &= -1L >>> (Long.SIZE - bits);
      bit += bits;
    }
    if (floating) {
      return bits == Float.SIZE ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
    }
    return (raw + minimum) * scale + offset;
  }
}
