package org.congruo.core.noise;

import org.congruo.core.cloud.Span;

/**
 * The variance that one epoch's noise adds to a patch's measured distance. Two parts of this
 * variance are correlated with other patches of the scan.
 *
 * @param drift the part of the variance from errors correlated over many scan lines
 * @param lines the part of the variance from errors correlated along one scan line; the patches
 *     above and below share these errors
 * @param phase the interval in which the patch was scanned, in any unit that grows linearly with
 *     time
 */
public record OffsetError(double variance, double drift, double lines, Span phase) {
  /**
   * The typical time lag between two points of a patch, as a share of the time taken to scan the
   * patch. The correlation at this lag approximates the mean correlation within the patch.
   */
  private static final double TYPICAL_LAG = 1 / 6.0;

  /**
   * Splits the variance of a weighted sum of point errors into white noise, drift and along-line
   * errors. The points' weights start at index {@code firstRow}.
   */
  public static OffsetError of(
      ErrorCovariance errors, double[] weights, int firstRow, double variance, Span phase) {
    double duration = 0;
    for (double gap : errors.sequence().gaps()) {
      duration += Double.isFinite(gap) ? gap : 0;
    }
    double drift = 0;
    double white = 0;
    for (ErrorCovariance.Part part : errors.parts()) {
      double gain = 0;
      for (int i = 0; i < part.gains().length; i++) {
        double share = weights[firstRow + i] * part.gains()[i];
        gain += share;
        white += part.sign() * share * share;
      }
      drift +=
          part.sign() * gain * gain * part.correlation().at(Math.max(1, TYPICAL_LAG * duration));
    }
    double correlated = Math.max(0, variance - white);
    drift = Math.max(0, Math.min(correlated, drift));
    return new OffsetError(variance, drift, correlated - drift, phase);
  }

  /**
   * Returns a copy with another total variance, and the correlated parts scaled by {@code share}.
   */
  public OffsetError within(double otherVariance, double share) {
    return new OffsetError(otherVariance, share * drift, share * lines, phase);
  }
}
