package org.congruo.core;

/** The covariance function of a trajectory's signal, with h = |dt| / correlation time. */
public enum CovarianceKind implements Keyword {
  /** Chooses the function with the highest likelihood, for each axis. */
  AUTO,
  /** The exponential function exp(-h). It suits a slowly turning or resting antenna. */
  EXPONENTIAL,
  /** The Matern 3/2 function (1 + sqrt(3) h) exp(-sqrt(3) h). */
  MATERN32,
  /** The Matern 5/2 function (1 + sqrt(5) h + 5 h^2 / 3) exp(-sqrt(5) h). It suits a vehicle. */
  MATERN52
}
