package org.congruo.core.numeric;

/** Detects residuals of mixed variance by their kurtosis. */
public final class Kurtosis {
  private static final double NORMAL_KURTOSIS = 3;

  /**
   * Allowance for sampling error, in standard errors of the kurtosis. For n normal values, one
   * standard error is sqrt(24 / n).
   */
  private static final double CHANCE_SIGMAS = 1.5;

  private Kurtosis() {}

  /** Returns the fourth moment over the square of the second: 3 for normal residuals. */
  public static double of(double[] residuals) {
    double second = 0;
    double fourth = 0;
    for (double residual : residuals) {
      second += residual * residual;
      fourth += residual * residual * residual * residual;
    }
    return second > 0 ? residuals.length * fourth / (second * second) : NORMAL_KURTOSIS;
  }

  /** Returns whether the kurtosis exceeds 3.5 by more than 1.5 standard errors. */
  public static boolean isHigh(double[] residuals) {
    return of(residuals)
        > NORMAL_KURTOSIS + 0.5 + CHANCE_SIGMAS * Math.sqrt(24.0 / residuals.length);
  }
}
