package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import org.congruo.core.adjustment.QuadraticFormTest;

/**
 * A time-varying factor on the variances of a stationary model. It is high for a car in a bend, and
 * low for one at a red light.
 */
public final class LocalVariance {

  /** Candidate half-widths of the moving window, in epochs. */
  private static final int[] WINDOW_HALF_WIDTHS = {3, 6, 12, 24, 48, 96};

  /** Weight of the prior that the variance factor is 1, as an equivalent number of epochs. */
  private static final double PRIOR_EPOCHS = 0.5;

  /**
   * Significance level of the Student t quantile by which an estimated variance factor is inflated.
   */
  private static final double ALPHA = 0.05;

  /** Minimum likelihood-ratio statistic for using a varying factor. */
  private static final double MIN_DEVIANCE_GAIN = 30;

  /**
   * The threshold {@link #MIN_DEVIANCE_GAIN} is raised by this value per epoch, so that a
   * negligible variation of the variance is ignored in long series.
   */
  private static final double MIN_GAIN_PER_EPOCH = 0.02;

  /** Cumulative sums of the squared residuals; entry i covers the epochs before i. */
  private final double[] sums;

  private LocalVariance(double[] residuals) {
    sums = new double[residuals.length + 1];
    for (int i = 0; i < residuals.length; i++) {
      sums[i + 1] = sums[i] + residuals[i] * residuals[i];
    }
  }

  /**
   * Returns a variance factor for each epoch. All factors are 1 unless the residual variance
   * clearly changes over time.
   *
   * @param residuals each epoch's value minus its prediction from the earlier epochs, in standard
   *     deviations
   */
  public static double[] of(double[] residuals) {
    LocalVariance spells = new LocalVariance(residuals);
    int count = residuals.length;
    double steady = Math.max(Double.MIN_NORMAL, spells.sums[count] / count);
    double least = count * (Math.log(steady) + 1 - MIN_GAIN_PER_EPOCH) - MIN_DEVIANCE_GAIN;
    int best = 0;
    for (int reach : WINDOW_HALF_WIDTHS) {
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
    // A variance estimated from few epochs is uncertain, so inflate it by the squared ratio of
    // Student's t quantile to the normal one.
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
   * Returns the square root of a variance factor below 1, and any other factor unchanged. Small
   * Kalman filter innovations are mostly white noise. A low factor therefore overstates how much
   * the interpolation error falls.
   */
  private static double cautious(double factor) {
    return Math.max(factor, Math.sqrt(factor));
  }

  /** Returns the mean squared residual within {@code reach} epochs, shrunk towards 1. */
  private double around(int epoch, int reach, boolean withItself) {
    int from = Math.max(0, epoch - reach);
    int to = Math.min(sums.length - 1, epoch + reach + 1);
    double own = withItself ? 0 : sums[epoch + 1] - sums[epoch];
    return (PRIOR_EPOCHS + Math.max(0, sums[to] - sums[from] - own))
        / (PRIOR_EPOCHS + to - from - (withItself ? 0 : 1));
  }
}
