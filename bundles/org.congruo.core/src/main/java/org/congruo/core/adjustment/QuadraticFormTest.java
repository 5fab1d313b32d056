package org.congruo.core.adjustment;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * The distribution of T = d' C^-1 d when d is only noise: chi-square, or a multiple of F where C
 * was estimated.
 *
 * @param dimensions the length of d
 * @param varianceDof the degrees of freedom of C, or infinity
 */
public record QuadraticFormTest(int dimensions, double varianceDof) {
  private static final double AS_GOOD_AS_KNOWN = 1e5;

  public double pValue(double statistic) {
    if (statistic <= 0) {
      return 1;
    }
    return varianceDof > AS_GOOD_AS_KNOWN
        ? Gamma.regularizedGammaQ(dimensions / 2.0, statistic / 2)
        : Beta.regularizedBeta(
            varianceDof / (varianceDof + statistic), varianceDof / 2, dimensions / 2.0);
  }

  /** Returns the T that noise exceeds with probability alpha. */
  public double criticalValue(double alpha) {
    return varianceDof > AS_GOOD_AS_KNOWN
        ? new ChiSquaredDistribution(dimensions).inverseCumulativeProbability(1 - alpha)
        : dimensions
            * new FDistribution(dimensions, varianceDof).inverseCumulativeProbability(1 - alpha);
  }
}
