package org.congruo.io.cloud.internal.laz;

import org.jspecify.annotations.Nullable;

/**
 * Codes an integer as its difference from a prediction: first the bit length of the difference,
 * then its bits.
 */
final class IntegerModel {
  /**
   * Only this many leading bits of a difference are modelled. Lower bits are treated as noise and
   * stored raw.
   */
  private static final int MODELLED_BITS = 8;

  private final int width;
  private final @Nullable SymbolModel[] magnitudes;
  private final @Nullable SymbolModel[] errors;
  private final BitModel smallest = new BitModel();
  private int magnitude;

  /** Creates a model for values of {@code width} bits. Differences wrap around at that width. */
  IntegerModel(int width, int contexts) {
    this.width = width;
    magnitudes = new SymbolModel[contexts];
    errors = new SymbolModel[width + 1];
  }

  /** Returns the bit length of the last prediction error. */
  int magnitude() {
    return magnitude;
  }

  int code(Coder coder, int prediction, int value, int context) {
    int spare = Integer.SIZE - width;
    int error = ((value - prediction) << spare) >> spare;
    int size =
        coder.symbol(
            SymbolModel.in(magnitudes, context, width + 1),
            Integer.SIZE - Integer.numberOfLeadingZeros(error <= 0 ? -error : error - 1));
    magnitude = size;
    if (size == 0) {
      error = coder.bit(smallest, error);
    } else if (size == Integer.SIZE) {
      error = Integer.MIN_VALUE;
    } else {
      // Number the errors of this bit length from 0: first the negative, then the positive ones.
      int all = (1 << size) - 1;
      int place = error < 0 ? error + all : error - 1;
      int raw = Math.max(0, size - MODELLED_BITS);
      int high = coder.symbol(SymbolModel.in(errors, size, 1 << (size - raw)), place >>> raw);
      place = raw == 0 ? high : (high << raw) | coder.bits(raw, place & ((1 << raw) - 1));
      error = place > all / 2 ? place + 1 : place - all;
    }
    return ((prediction + error) << spare) >>> spare;
  }
}
