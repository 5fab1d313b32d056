package org.congruo.io.cloud.internal.laz;

import java.nio.ByteBuffer;

/**
 * Decodes one layer of a LAZ chunk. A damaged layer gives wrong values or an unchecked exception.
 */
final class Decoder extends Coder {
  private final byte[] bytes;
  private final int end;
  private int next;
  private long value;
  private long length = MAX_LENGTH;

  Decoder(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    end = to;
    next = from + Integer.BYTES;
    value = Integer.toUnsignedLong(ByteBuffer.wrap(bytes, from, to - from).getInt());
  }

  /**
   * Returns whether exactly the layer's bytes have been consumed, as happens when an undamaged
   * layer is fully decoded.
   */
  boolean isAtEnd() {
    return next == end;
  }

  @Override
  int symbol(SymbolModel model, int unused) {
    long unit = length >>> SymbolModel.PRECISION;
    int symbol = model.symbolAt(Integer.divideUnsigned((int) value, (int) unit));
    long from = model.starts[symbol] * unit;
    narrow(from, (symbol == model.last ? length : model.starts[symbol + 1] * unit) - from);
    model.count(symbol);
    return symbol;
  }

  @Override
  int bit(BitModel model, int unused) {
    long zero = model.shareOfZero * (length >>> BitModel.PRECISION);
    int bit = value < zero ? 0 : 1;
    narrow(bit == 0 ? 0 : zero, bit == 0 ? zero : length - zero);
    model.count(bit);
    return bit;
  }

  @Override
  int fewBits(int count, int unused) {
    long unit = length >>> count;
    int bits = (int) (value / unit);
    narrow(bits * unit, unit);
    return bits;
  }

  private void narrow(long from, long width) {
    value -= from;
    length = width;
    while (length < MIN_LENGTH) {
      value = ((value << Byte.SIZE) | (bytes[next++] & 0xFF)) & MAX_LENGTH;
      length <<= Byte.SIZE;
    }
  }
}
