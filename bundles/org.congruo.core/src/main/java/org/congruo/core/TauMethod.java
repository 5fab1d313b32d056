package org.congruo.core;

/**
 * How {@link NoiseKind#VIF} gets its factor. Here a are autoregression coefficients, and rho
 * autocorrelations.
 */
public enum TauMethod implements Keyword {
  /** The mean of (1 - a'a) / (1 - sum a)^2 over series simulated from the noise model. */
  SIMULATED,
  /** The same expression for each patch's own residuals. */
  RESIDUAL,
  /** 1 + 2 sum(rho) of each patch's residuals, cut off as Geyer proposes. */
  GEYER,
  /** (1 - rho'a) / (1 - sum a)^2 of each patch's residuals. */
  AR
}
