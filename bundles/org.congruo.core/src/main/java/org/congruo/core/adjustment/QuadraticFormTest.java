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

  /** Critical value above which the non-centrality is approximated in closed form. */
  private static final double LARGE_CRITICAL_VALUE = 300;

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
    if (critical > LARGE_CRITICAL_VALUE) {
      // At so large a critical value, the uncertainty of the estimated covariance dominates the
      // power. This approximation therefore ignores the noise in the tested vector.
      return critical
          * new ChiSquaredDistribution(varianceDof).inverseCumulativeProbability(power)
          / varianceDof;
    }
    return new BrentSolver(1e-6)
        .solve(200, shift -> power(critical, shift) - power, 1e-9, 4 * critical + 20);
  }

  /**
   * Returns the test's power, by summing the noncentral distribution as a Poisson mixture of
   * central ones with more degrees of freedom.
   */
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

  /**
   * Returns the value that the statistic exceeds with probability alpha under the null hypothesis.
   */
  public double criticalValue(double alpha) {
    return varianceDof > MAX_F_DOF
        ? new ChiSquaredDistribution(dimensions).inverseCumulativeProbability(1 - alpha)
        : dimensions
            * new FDistribution(dimensions, varianceDof).inverseCumulativeProbability(1 - alpha);
  }
}
