package org.congruo.core;

/** The method of estimating tau, the variance inflation factor of {@link NoiseKind#VIF}. */
public enum TauMethod implements Keyword {
  /**
   * Tau is estimated from series that are simulated from the noise model. Each series gives the
   * value (1 - a'a) / (1 - sum a)^2, where a is the vector of its autoregression coefficients. Tau
   * is the mean of these values.
   */
  SIMULATED,
  /** The expression of {@link #SIMULATED}, evaluated on each patch's own residuals. */
  RESIDUAL,
  /**
   * Tau is 1 + 2 sum(rho) over the autocorrelations rho of each patch's residuals, with the sum
   * truncated by Geyer's rule.
   */
  GEYER,
  /**
   * Tau is (1 - rho'a) / (1 - sum a)^2, from the autocorrelations rho and autoregression
   * coefficients a of each patch's residuals.
   */
  AR
}
