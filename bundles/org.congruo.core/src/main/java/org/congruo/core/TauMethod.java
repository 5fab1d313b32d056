package org.congruo.core;

/**
 * How the variance inflation factor of {@link NoiseKind#VIF} is estimated. Below, a are the
 * autoregression coefficients and rho the autocorrelations.
 */
public enum TauMethod implements Keyword {
  /** The mean of (1 - a'a) / (1 - sum a)^2 over series simulated from the noise model. */
  SIMULATED,
  /** The expression of {@link #SIMULATED}, evaluated on each patch's own residuals. */
  RESIDUAL,
  /** 1 + 2 sum(rho) of each patch's residuals, cut off as Geyer proposes. */
  GEYER,
  /** (1 - rho'a) / (1 - sum a)^2 of each patch's residuals. */
  AR
}
