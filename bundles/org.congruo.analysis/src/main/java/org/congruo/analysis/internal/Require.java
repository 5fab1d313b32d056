package org.congruo.analysis.internal;

import org.congruo.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Checks of settings. Messages name the command-line option, which dialogs show as well. */
public final class Require {
  private Require() {}

  public static void that(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  /** Passes an absent value, or a finite one above zero. */
  public static void positive(String option, @Nullable Double value) {
    that(
        value == null || (value > 0 && Double.isFinite(value)),
        option + " must be above 0, but is " + value + ".");
  }

  public static void notNegative(String option, double value) {
    that(value >= 0 && value < 1e6, option + " must be 0 or more, but is " + value + ".");
  }

  public static void probability(String option, double value) {
    that(
        value >= 1e-12 && value < 1,
        option + " must lie between 0 and 1, such as 0.05, but is " + value + ".");
  }
}
