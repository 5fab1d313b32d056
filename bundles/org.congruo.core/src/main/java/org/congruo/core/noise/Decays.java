package org.congruo.core.noise;

/** The decay factors exp(-rate * gap) for a set of rates. Not thread-safe. */
final class Decays {

  /** For larger exponents x, exp(-x) is below double precision and is taken as 0. */
  private static final int MAX_EXPONENT = 40;

  private final double[] rates;
  private final double[] next;
  private final double[] other;
  private double otherGap = Double.NaN;

  Decays(double[] rates) {
    this.rates = rates;
    next = new double[rates.length];
    for (int j = 0; j < rates.length; j++) {
      next[j] = Math.exp(-rates[j]);
    }
    other = new double[rates.length];
  }

  /**
   * Returns the decay factors over a time gap in samples, in a reused array. The factors for a gap
   * of 1 and for the most recent other gap are cached.
   */
  double[] over(double gap) {
    if (gap == 1) {
      return next;
    }
    if (gap != otherGap) {
      otherGap = gap;
      for (int j = 0; j < rates.length; j++) {
        double exponent = rates[j] * gap;
        other[j] = exponent > MAX_EXPONENT ? 0 : Math.exp(-exponent);
      }
    }
    return other;
  }
}
