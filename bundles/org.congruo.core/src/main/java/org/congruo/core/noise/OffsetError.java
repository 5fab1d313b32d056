package org.congruo.core.noise;

import org.congruo.core.cloud.Span;

/**
 * The variance that one epoch's noise gives a patch's distance, and the parts of it that other
 * patches of the scan share.
 *
 * @param drift from errors that last over many scan lines
 * @param lines from errors that last along a line, and so reach the patches above and below
 * @param phase when the patch was scanned, in any unit that runs evenly through the scan
 */
public record OffsetError(double variance, double drift, double lines, Span phase) {
  /** Two samples of a stretch are correlated, on average, like two this share of it apart. */
  private static final double TYPICAL_LAG = 1 / 6.0;

  /** Splits the variance of a weighted sum of errors, whose weights start at a row. */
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

  /** Returns another variance, which holds a share of the same correlated parts. */
  public OffsetError within(double otherVariance, double share) {
    return new OffsetError(otherVariance, share * drift, share * lines, phase);
  }
}
