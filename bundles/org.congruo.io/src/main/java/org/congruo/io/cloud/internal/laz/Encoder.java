package org.congruo.io.cloud.internal.laz;

import java.util.Arrays;

/** Writes one layer of a chunk. */
final class Encoder extends Coder {
  private byte[] bytes = new byte[1 << 12];
  private int size;
  private long base;
  private long length = MAX_LENGTH;

  @Override
  int symbol(SymbolModel model, int value) {
    long unit = length >>> SymbolModel.PRECISION;
    long from = model.starts[value] * unit;
    narrow(from, (value == model.last ? length : model.starts[value + 1] * unit) - from);
    model.count(value);
    return value;
  }

  @Override
  int bit(BitModel model, int value) {
    long zero = model.shareOfZero * (length >>> BitModel.PRECISION);
    narrow(value == 0 ? 0 : zero, value == 0 ? zero : length - zero);
    model.count(value);
    return value;
  }

  @Override
  int fewBits(int count, int value) {
    narrow(value * (length >>> count), length >>> count);
    return value;
  }

  /** Returns the stream, padded so that a decoder reads exactly to its end. */
  byte[] finish() {
    boolean wide = length > 2 * MIN_LENGTH;
    narrow(wide ? MIN_LENGTH : MIN_LENGTH >>> 1, wide ? MIN_LENGTH >>> 1 : MIN_LENGTH >>> 9);
    return Arrays.copyOf(bytes, size + (wide ? 3 : 2));
  }

  private void narrow(long from, long width) {
    base += from;
    length = width;
    if (base > MAX_LENGTH) {
      base &= MAX_LENGTH;
      int at = size - 1;
      while (++bytes[at] == 0) {
        at--;
      }
    }
    while (length < MIN_LENGTH) {
      bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
      bytes[size++] = (byte) (base >>> 24);
      base = (base << Byte.SIZE) & MAX_LENGTH;
      length <<= Byte.SIZE;
    }
  }
}
