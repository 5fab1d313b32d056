package org.congruo.core.trajectory.collocation;

import java.util.Arrays;

/**
 * A Kalman filter for one signal, run on several columns at once: the observations, and the trend's
 * design. All share one covariance. Not thread-safe.
 */
final class KalmanFilter {
  /**
   * Number of cached transitions, since rounded time stamps give a few slightly different steps.
   */
  private static final int KEPT_STEPS = 4;

  /** The signal and its two derivatives, for each column. */
  final double[] state;

  final double[] covariance;

  private final Signal signal;
  private final int order;
  private final double[] work = new double[9];
  private final double[] keptSeconds = new double[KEPT_STEPS];
  private final Signal.Step[] kept = new Signal.Step[KEPT_STEPS];
  private int oldest;

  KalmanFilter(Signal signal, int columns) {
    this.signal = signal;
    order = signal.order();
    state = new double[3 * columns];
    covariance = signal.stationary();
    Arrays.fill(keptSeconds, Double.NaN);
  }

  Signal.Step step(double seconds) {
    for (int k = 0; k < KEPT_STEPS; k++) {
      if (keptSeconds[k] == seconds) {
        return kept[k];
      }
    }
    oldest = (oldest + 1) % KEPT_STEPS;
    keptSeconds[oldest] = seconds;
    kept[oldest] = signal.over(seconds);
    return kept[oldest];
  }

  /** Does the prediction step, with a factor on the process noise. */
  void advance(double seconds, double drive) {
    Signal.Step step = step(seconds);
    double[] a = step.transition();
    for (int at = 0; at < state.length; at += 3) {
      double x = state[at];
      double y = state[at + 1];
      double z = state[at + 2];
      for (int i = 0; i < order; i++) {
        state[at + i] = a[3 * i] * x + a[3 * i + 1] * y + a[3 * i + 2] * z;
      }
    }
    for (int i = 0; i < 3 * order; i += 3) {
      for (int j = 0; j < order; j++) {
        work[i + j] =
            a[i] * covariance[j] + a[i + 1] * covariance[3 + j] + a[i + 2] * covariance[6 + j];
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double value =
            drive * step.noise()[3 * i + j]
                + work[3 * i] * a[3 * j]
                + work[3 * i + 1] * a[3 * j + 1]
                + work[3 * i + 2] * a[3 * j + 2];
        covariance[3 * i + j] = value;
        covariance[3 * j + i] = value;
      }
    }
  }

  /** Returns the variance of the signal's prediction. */
  double variance() {
    return Math.max(0, covariance[0]);
  }

  /**
   * Subtracts the predicted signal from each column's value, in place, which gives the innovations.
   */
  void innovate(double[] values) {
    for (int column = 0; column < values.length; column++) {
      values[column] -= state[3 * column];
    }
  }

  void update(double[] innovations, double noiseVariance) {
    double inverse = 1 / (variance() + noiseVariance);
    for (int column = 0; column < innovations.length; column++) {
      for (int i = 0; i < order; i++) {
        state[3 * column + i] += covariance[i] * inverse * innovations[column];
      }
    }
    for (int i = 1; i < order; i++) {
      for (int j = 1; j < order; j++) {
        covariance[3 * i + j] -= covariance[i] * covariance[j] * inverse;
      }
    }
    // Update the covariance's first row and column by a product, not a difference, to avoid
    // cancellation when the noise is tiny.
    for (int i = 0; i < order; i++) {
      covariance[i] *= noiseVariance * inverse;
      covariance[3 * i] = covariance[i];
    }
  }
}
