package org.congruo.io.cloud.internal.laz;

/**
 * Encodes or decodes GPS times, treating the bits of each double as a 64-bit integer. The model
 * tracks up to four sequences of times, each with a typical time step (its reference difference).
 * Each new step is predicted as a multiple of that typical step.
 */
final class TimeModel {
  private static final int SEQUENCES = 4;
  private static final int MAX_MULTIPLE = 500;
  private static final int MIN_MULTIPLE = -10;

  /**
   * The symbol that starts a new sequence. The next three symbols switch to one of the other
   * sequences.
   */
  private static final int RESTART = MAX_MULTIPLE - MIN_MULTIPLE + 1;

  /**
   * The symbol that starts a new sequence while the current one has no reference difference yet.
   */
  private static final int EARLY_RESTART = 1;

  /**
   * Number of tolerated misses, that is, time steps that the allowed multiples of the reference
   * difference cannot predict. At the next miss, that time step becomes the new reference
   * difference.
   */
  private static final int MAX_MISSES = 3;

  private final SymbolModel multiples = new SymbolModel(RESTART + SEQUENCES);
  private final SymbolModel early = new SymbolModel(EARLY_RESTART + SEQUENCES);
  private final IntegerModel steps = new IntegerModel(Integer.SIZE, 9);
  private final long[] times = new long[SEQUENCES];
  private final int[] usual = new int[SEQUENCES];
  private final int[] misses = new int[SEQUENCES];
  private int current;
  private int newest;

  TimeModel(long first) {
    times[0] = first;
  }

  long code(Coder coder, long time) {
    for (int tries = 0; tries < SEQUENCES; tries++) {
      int restart = usual[current] == 0 ? EARLY_RESTART : RESTART;
      int symbol =
          coder.symbol(
              usual[current] == 0 ? early : multiples,
              coder instanceof Encoder ? symbolFor(time, restart) : 0);
      if (symbol < restart) {
        times[current] += step(coder, symbol, (int) (time - times[current]));
        return times[current];
      }
      if (symbol == restart) {
        long high = steps.code(coder, (int) (times[current] >>> 32), (int) (time >>> 32), 8);
        newest = (newest + 1) % SEQUENCES;
        current = newest;
        times[current] =
            (high << 32) | Integer.toUnsignedLong(coder.bits(Integer.SIZE, (int) time));
        usual[current] = 0;
        misses[current] = 0;
        return times[current];
      }
      current = (current + symbol - restart) % SEQUENCES;
    }
    throw new IllegalStateException("The times switch sequences without end");
  }

  private int symbolFor(long time, int restart) {
    for (int ahead = 0; ahead < SEQUENCES; ahead++) {
      long step = time - times[(current + ahead) % SEQUENCES];
      if (step == (int) step) {
        if (ahead > 0 || usual[current] == 0) {
          return ahead > 0 ? restart + ahead : 0;
        }
        int multiple =
            Math.max(
                MIN_MULTIPLE, Math.min(MAX_MULTIPLE, Math.round((float) step / usual[current])));
        return multiple < 0 ? MAX_MULTIPLE - multiple : multiple;
      }
    }
    return restart;
  }

  private int step(Coder coder, int symbol, int value) {
    boolean first = usual[current] == 0;
    int multiple = symbol > MAX_MULTIPLE ? MAX_MULTIPLE - symbol : symbol;
    int context = first ? 0 : contextOf(multiple);
    int step = steps.code(coder, multiple * usual[current], value, context);
    boolean missed = multiple == 0 || multiple == MAX_MULTIPLE || multiple == MIN_MULTIPLE;
    if (first || (missed && ++misses[current] > MAX_MISSES)) {
      usual[current] = step;
      misses[current] = 0;
    } else if (multiple == 1) {
      misses[current] = 0;
    }
    return step;
  }

  private static int contextOf(int multiple) {
    return switch (multiple) {
      case 1 -> 1;
      case MAX_MULTIPLE -> 4;
      case MIN_MULTIPLE -> 6;
      case 0 -> 7;
      default -> multiple < 0 ? 5 : multiple < 10 ? 2 : 3;
    };
  }
}
