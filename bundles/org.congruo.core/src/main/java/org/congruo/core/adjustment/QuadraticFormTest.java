package org.congruo.core.adjustment;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * The distribution of T = d' C^-1 d under the null hypothesis: chi-square, or a multiple of F if C
 * was estimated.
 *
 * @param dimensions the length of d
 * @param varianceDof the degrees of freedom of C, or infinity
 */
public record QuadraticFormTest(int dimensions, double varianceDof) {

  /** Degrees of freedom of the variance above which chi-square replaces F. */
  private static final double MAX_F_DOF = 1e5;

  private static final double HUGE = 300;

  public double pValue(double statistic) {
    if (statistic <= 0) {
      return 1;
    }
    return varianceDof > MAX_F_DOF
        ? Gamma.regularizedGammaQ(dimensions / 2.0, statistic / 2)
        : Beta.regularizedBeta(
            varianceDof / (varianceDof + statistic), varianceDof / 2, dimensions / 2.0);
  }

  /**
   * Returns the non-centrality d' C^-1 d that a test at level alpha detects with the given power.
   */
  public double noncentrality(double alpha, double power) {
    if (alpha >= power) {
      return 0;
    }
    double critical = criticalValue(alpha);
    if (critical > HUGE) {
      // For a huge critical value, the noise in d is negligible beside the uncertainty of C.
      return critical
          * new ChiSquaredDistribution(varianceDof).inverseCumulativeProbability(power)
          / varianceDof;
    }
    return new BrentSolver(1e-6)
        .solve(200, shift -> power(critical, shift) - power, 1e-9, 4 * critical + 20);
  }

  /** A noncentral T is a Poisson mixture of central ones with more dimensions. */
  private double power(double critical, double noncentrality) {
    double mean = noncentrality / 2;
    double sum = 0;
    double weight = Math.exp(-mean);
    for (int j = 0; j < mean || weight > 1e-9; j++) {
      sum += weight * new QuadraticFormTest(dimensions + 2 * j, varianceDof).pValue(critical);
      weight *= mean / (j + 1);
    }
    return sum;
  }

  /** Returns the T that noise exceeds with probability alpha. */
  public double criticalValue(double alpha) {
    return varianceDof > MAX_F_DOF
        ? new ChiSquaredDistribution(dimensions).inverseCumulativeProbability(1 - alpha)
        : dimensions
            * new FDistribution(dimensions, varianceDof).inverseCumulativeProbability(1 - alpha);
  }
}
