package org.congruo.io.cloud.internal.laz;

/**
 * The common interface of the arithmetic encoder and decoder. An encoder's methods write the given
 * value and return it. A decoder's methods ignore the given value, and return the value read.
 */
abstract sealed class Coder permits Encoder, Decoder {
  /** The coder renormalises, a byte at a time, while its interval is shorter than this. */
  static final long MIN_LENGTH = 1 << 24;

  static final long MAX_LENGTH = 0xFFFFFFFFL;

  /** The most raw bits that are coded in one step. Longer values are split in two. */
  private static final int MAX_BITS = 19;

  abstract int symbol(SymbolModel model, int value);

  abstract int bit(BitModel model, int value);

  abstract int fewBits(int count, int value);

  /** Codes up to 32 bits without a model. */
  final int bits(int count, int value) {
    if (count <= MAX_BITS) {
      return fewBits(count, value);
    }
    int low = fewBits(Short.SIZE, value & 0xFFFF);
    return fewBits(count - Short.SIZE, value >>> Short.SIZE) << Short.SIZE | low;
  }

  /** Codes a byte as its difference from a prediction. */
  final int predicted(SymbolModel model, int prediction, int value) {
    return (prediction + symbol(model, (value - prediction) & 0xFF)) & 0xFF;
  }
}
