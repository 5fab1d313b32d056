package org.congruo.core.deformation.survey;

/** Trimmed variance of standardised values, robust against outliers caused by movement. */
public final class TrimmedVariance {
  /** Trimming threshold, in standard deviations. */
  static final double CUT = 2.5;

  /** The variance of a standard normal variable truncated at {@link #CUT}. */
  static final double CUT_VARIANCE = 0.9112;

  private static final int MAX_ROUNDS = 200;

  /**
   * If less than this share of the values lies within the trimming threshold, the current variance
   * is far too small, and is doubled.
   */
  private static final double MIN_INLIER_SHARE = 0.2;

  /** The iteration stops when the variance grows by less than this factor. */
  private static final double MIN_GROWTH = 1.001;

  private TrimmedVariance() {}

  /**
   * Returns the trimmed variance of the values, which is at least 1. The iteration starts at 1 and
   * only raises the estimate, so that the moderate values at the edges of moved areas remain
   * trimmed as outliers.
   */
  public static double of(double[] values) {
    double variance = 1;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double limit = CUT * CUT * variance;
      double sum = 0;
      int inside = 0;
      for (double value : values) {
        if (value * value < limit) {
          sum += value * value;
          inside++;
        }
      }
      double next =
          inside < MIN_INLIER_SHARE * values.length ? 2 * variance : sum / inside / CUT_VARIANCE;
      if (next <= variance * MIN_GROWTH) {
        break;
      }
      variance = next;
    }
    return variance;
  }
}
