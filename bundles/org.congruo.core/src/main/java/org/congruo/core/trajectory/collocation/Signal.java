package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import org.congruo.core.CovarianceKind;

/**
 * A stationary signal of the Matern family, as a linear system whose state is the signal and its
 * derivatives. Matrices are stored as 3 by 3 in row-major order, and only their first {@link
 * #order} rows and columns are used.
 */
public record Signal(CovarianceKind kind, double sigma, double correlationTime) {
  /** The transition matrix and the process noise covariance of one time step. */
  record Step(double[] transition, double[] noise) {}

  // The four tables below have one entry per order of the signal, at index order - 1. They assume a
  // signal variance of 1, and time in the units that scaled() returns.

  /** The system matrix plus the identity. */
  private static final double[][] NILPOTENT = {
    new double[9], {1, 1, 0, -1, -1, 0, 0, 0, 0}, {1, 1, 0, 0, 1, 1, -1, -3, -2}
  };

  /** The square of {@link #NILPOTENT}. */
  private static final double[][] SQUARED = {
    new double[9], new double[9], {1, 2, 1, -1, -2, -1, 1, 2, 1}
  };

  /** The stationary covariance of the state. */
  private static final double[][] STATIONARY = {
    {1, 0, 0, 0, 0, 0, 0, 0, 0},
    {1, 0, 0, 0, 1, 0, 0, 0, 0},
    {1, 0, -1.0 / 3, 0, 1.0 / 3, 0, -1.0 / 3, 0, 1}
  };

  /** The spectral density of the driving noise. */
  private static final double[] DRIVE = {2, 4, 16.0 / 3};

  int order() {
    return kind == CovarianceKind.MATERN52 ? 3 : kind == CovarianceKind.MATERN32 ? 2 : 1;
  }

  public double correlation(double lag) {
    double h = scaled(Math.abs(lag));
    return Math.exp(-h) * (1 + (order() > 1 ? h : 0) + (order() > 2 ? h * h / 3 : 0));
  }

  double[] stationary() {
    return Arrays.stream(STATIONARY[order() - 1]).map(value -> value * sigma * sigma).toArray();
  }

  /**
   * Returns the transition and process noise of a step. The noise is integrated directly, to avoid
   * cancellation at short steps.
   */
  Step over(double seconds) {
    int order = order();
    double h = Math.min(scaled(seconds), 400);
    double decay = Math.exp(-h);
    double[] first = NILPOTENT[order - 1];
    double[] second = SQUARED[order - 1];
    double[] moments = moments(h, decay * decay, 2 * order - 2);
    double[] transition = new double[9];
    double[] noise = new double[9];
    int last = order - 1;
    for (int i = 0; i < order; i++) {
      double a0 = i == last ? 1 : 0;
      double a1 = first[3 * i + last];
      double a2 = second[3 * i + last] / 2;
      for (int j = 0; j < order; j++) {
        transition[3 * i + j] =
            decay * ((i == j ? 1 : 0) + h * first[3 * i + j] + h * h / 2 * second[3 * i + j]);
        double b0 = j == last ? 1 : 0;
        double b1 = first[3 * j + last];
        double b2 = second[3 * j + last] / 2;
        noise[3 * i + j] =
            DRIVE[last]
                * sigma
                * sigma
                * (a0 * b0 * moments[0]
                    + (a0 * b1 + a1 * b0) * moments[1]
                    + (a0 * b2 + a1 * b1 + a2 * b0) * moments[2]
                    + (a1 * b2 + a2 * b1) * moments[3]
                    + a2 * b2 * moments[4]);
      }
    }
    return new Step(transition, noise);
  }

  private double scaled(double seconds) {
    return Math.sqrt(2 * order() - 1) * seconds / correlationTime;
  }

  /**
   * Returns the integrals of s^k exp(-2s) from 0 to h, for k up to {@code highest}. The recursion
   * runs upwards for large h and downwards for small h, to stay stable.
   */
  private static double[] moments(double h, double decay, int highest) {
    double[] moments = new double[5];
    double[] ends = {decay, decay * h, decay * h * h, decay * h * h * h, decay * h * h * h * h};
    if (h > 1.5) {
      moments[0] = (1 - decay) / 2;
      for (int k = 1; k <= highest; k++) {
        moments[k] = (k * moments[k - 1] - ends[k]) / 2;
      }
      return moments;
    }
    double term = ends[highest] * h / (highest + 1);
    for (int n = highest + 2; term > 1e-17 * moments[highest]; n++) {
      moments[highest] += term;
      term *= 2 * h / n;
    }
    for (int k = highest; k > 0; k--) {
      moments[k - 1] = (2 * moments[k] + ends[k]) / k;
    }
    return moments;
  }
}
