package org.congruo.core;

/** The covariance function of a trajectory's signal, with h = |dt| / correlation time. */
public enum CovarianceKind implements Keyword {
  /** Chooses the function with the highest likelihood, for each axis. */
  AUTO,
  /** exp(-h): a slowly turning or resting antenna. */
  EXPONENTIAL,
  /** (1 + sqrt(3) h) exp(-sqrt(3) h). */
  MATERN32,
  /** (1 + sqrt(5) h + 5 h^2 / 3) exp(-sqrt(5) h): a vehicle. */
  MATERN52
}
