package org.congruo.core.study;

import java.util.Arrays;
import org.congruo.core.numeric.Columns;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.special.Gamma;

/**
 * A Gamma distribution fitted to test statistics. For comparison, chi-square with 3 degrees of
 * freedom has shape 1.5 and scale 2.
 */
public record GammaFit(double shape, double scale) {
  /** Fits positive values by maximum likelihood. */
  public static GammaFit of(double[] values) {
    double mean = Columns.mean(values);
    double skew =
        Math.log(mean)
            - Arrays.stream(values)
                .map(value -> Math.log(Math.max(value, 1e-300)))
                .average()
                .orElseThrow();
    double shape = 0.5 / skew;
    for (int step = 0; step < 30; step++) {
      shape -=
          (Math.log(shape) - Gamma.digamma(shape) - skew) / (1 / shape - Gamma.trigamma(shape));
    }
    return new GammaFit(shape, mean / shape);
  }

  /** Returns the value that the fitted distribution exceeds with probability alpha. */
  public double criticalValue(double alpha) {
    return new GammaDistribution(shape, scale).inverseCumulativeProbability(1 - alpha);
  }
}
