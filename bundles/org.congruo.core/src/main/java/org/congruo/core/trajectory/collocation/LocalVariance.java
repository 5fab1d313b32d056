package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import org.congruo.core.adjustment.QuadraticFormTest;

/**
 * A time-varying factor on the variances of a stationary model. It is high for a car in a bend, and
 * low for one at a red light.
 */
public final class LocalVariance {
  private static final int[] REACHES = {3, 6, 12, 24, 48, 96};

  /** Weight of the stationary model in the local variance, in epochs. */
  private static final double PRIOR = 0.5;

  /** Level at which the confidence band is widened for the estimated variance. */
  private static final double ALPHA = 0.05;

  /** Minimum likelihood-ratio statistic for using a varying factor. */
  private static final double MIN_DEVIANCE_GAIN = 30;

  /** Further gain required per epoch, so that long series ignore negligible variation. */
  private static final double MIN_GAIN_PER_EPOCH = 0.02;

  /** The sum of the squared residuals before each epoch. */
  private final double[] sums;

  private LocalVariance(double[] residuals) {
    sums = new double[residuals.length + 1];
    for (int i = 0; i < residuals.length; i++) {
      sums[i + 1] = sums[i] + residuals[i] * residuals[i];
    }
  }

  /**
   * Returns a factor for each epoch; all are 1 unless the residual variance clearly varies.
   *
   * @param residuals of each epoch from a prediction by the earlier ones, in standard deviations
   */
  public static double[] of(double[] residuals) {
    LocalVariance spells = new LocalVariance(residuals);
    int count = residuals.length;
    double steady = Math.max(Double.MIN_NORMAL, spells.sums[count] / count);
    double least = count * (Math.log(steady) + 1 - MIN_GAIN_PER_EPOCH) - MIN_DEVIANCE_GAIN;
    int best = 0;
    for (int reach : REACHES) {
      double deviance = 0;
      for (int i = 0; i < count; i++) {
        double factor = spells.around(i, reach, false);
        deviance += Math.log(factor) + residuals[i] * residuals[i] / factor;
      }
      best = deviance < least ? reach : best;
      least = Math.min(least, deviance);
    }
    int reach = best;
    double[] factors = new double[count];
    // A factor from few epochs is uncertain, which widens the band as Student's t does.
    double widening =
        reach == 0
            ? 1
            : new QuadraticFormTest(1, reach).criticalValue(ALPHA)
                / new QuadraticFormTest(1, Double.POSITIVE_INFINITY).criticalValue(ALPHA);
    Arrays.setAll(
        factors, i -> reach == 0 ? 1 : cautious(widening * spells.around(i, reach, true)));
    return factors;
  }

  /**
   * Takes the root of a factor below 1: quiet residuals are mostly noise, which interpolation
   * reduces less.
   */
  private static double cautious(double factor) {
    return Math.max(factor, Math.sqrt(factor));
  }

  /** Returns the mean squared residual within {@code reach} epochs, shrunk towards 1. */
  private double around(int epoch, int reach, boolean withItself) {
    int from = Math.max(0, epoch - reach);
    int to = Math.min(sums.length - 1, epoch + reach + 1);
    double own = withItself ? 0 : sums[epoch + 1] - sums[epoch];
    return (PRIOR + Math.max(0, sums[to] - sums[from] - own))
        / (PRIOR + to - from - (withItself ? 0 : 1));
  }
}
