package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Kurtosis;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.PatchFit;

/**
 * Allows for heteroscedastic noise within a patch, as at the edge of dark paint. A few noisy points
 * can dominate a tilt and its variance.
 */
final class UnevenNoise {
  private UnevenNoise() {}

  /**
   * Inflates one epoch's covariance by White's (1980) estimator if its residuals have high
   * kurtosis.
   */
  static ChangeCovariance widen(ChangeCovariance even, LinearFit fit, int epoch) {
    int first = fit.firstRow(epoch);
    double[] residuals = Arrays.copyOfRange(fit.residuals(), first, fit.firstRow(epoch + 1));
    if (!Kurtosis.isHigh(residuals)) {
      return even;
    }
    double usual = Columns.dot(residuals, residuals) / residuals.length;
    double[] factors = new double[PatchFit.PARAMETERS];
    for (int k = 0; k < factors.length; k++) {
      double[] weights = Arrays.copyOfRange(fit.influence()[k], first, first + residuals.length);
      double uneven =
          IntStream.range(0, weights.length)
              .mapToDouble(i -> Math.pow(weights[i] * residuals[i], 2))
              .sum();
      factors[k] = Math.max(1, uneven / (usual * Columns.dot(weights, weights)));
    }
    return new ChangeCovariance(
        even.inflated(factors).matrix(),
        even.degreesOfFreedom() * 2 / (Kurtosis.of(residuals) - 1));
  }
}
