package org.congruo.io.cloud.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic coder's adaptive model of a set of symbols. It re-estimates their probabilities at
 * growing intervals.
 */
final class SymbolModel {
  /** Probabilities are fixed-point numbers with this many bits. */
  static final int PRECISION = 15;

  /** For each symbol, the cumulative probability of all symbols before it. */
  final int[] starts;

  final int last;
  private final int[] counts;

  /**
   * A look-up table that speeds up decoding. It maps evenly spaced cumulative probabilities to the
   * symbol at which the search starts.
   */
  private final byte[] guesses;

  private final int guessShift;
  private boolean guessed;
  private int total;
  private int cycle;
  private int untilUpdate;

  SymbolModel(int symbols) {
    last = symbols - 1;
    starts = new int[symbols];
    counts = new int[symbols];
    guesses = new byte[2 * Integer.highestOneBit(Math.min(256, symbols))];
    guessShift = PRECISION - Integer.numberOfTrailingZeros(guesses.length);
    Arrays.fill(counts, 1);
    cycle = symbols;
    update();
    cycle = (symbols + 6) / 2;
    untilUpdate = cycle;
  }

  /** Returns the model of a context, which is made at its first use. */
  static SymbolModel in(@Nullable SymbolModel[] models, int context, int symbols) {
    SymbolModel model = models[context];
    if (model == null) {
      model = new SymbolModel(symbols);
      models[context] = model;
    }
    return model;
  }

  void count(int symbol) {
    counts[symbol]++;
    if (--untilUpdate == 0) {
      update();
    }
  }

  /** Returns the symbol whose interval contains a cumulative probability. */
  int symbolAt(int probability) {
    if (!guessed) {
      guess();
    }
    int symbol = guesses[Math.min(guesses.length - 1, probability >>> guessShift)] & 0xFF;
    while (symbol < last && starts[symbol + 1] <= probability) {
      symbol++;
    }
    return symbol;
  }

  private void guess() {
    int symbol = 0;
    for (int step = 0; step < guesses.length; step++) {
      while (symbol < Math.min(last, 0xFF) && starts[symbol + 1] <= step << guessShift) {
        symbol++;
      }
      guesses[step] = (byte) symbol;
    }
    guessed = true;
  }

  private void update() {
    total += cycle;
    if (total > 1 << PRECISION) {
      total = 0;
      for (int symbol = 0; symbol <= last; symbol++) {
        counts[symbol] = (counts[symbol] + 1) >> 1;
        total += counts[symbol];
      }
    }
    int scale = Integer.divideUnsigned(Integer.MIN_VALUE, total);
    int sum = 0;
    for (int symbol = 0; symbol <= last; symbol++) {
      starts[symbol] = (scale * sum) >>> (31 - PRECISION);
      sum += counts[symbol];
    }
    guessed = false;
    cycle = Math.min(5 * cycle / 4, 8 * (last + 7));
    untilUpdate = cycle;
  }
}
