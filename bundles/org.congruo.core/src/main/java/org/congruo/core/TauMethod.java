package org.congruo.core;

/**
 * How the variance inflation factor of {@link NoiseKind#VIF} is estimated. Below, a are the
 * autoregression coefficients and rho the autocorrelations.
 */
public enum TauMethod implements Keyword {
  /**
   * Tau is the mean of (1 - a'a) / (1 - sum a)^2 over series simulated from the noise model, where
   * a are the autoregression coefficients.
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
