package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * The collocation model of a trajectory: trend, signal and white noise. Start from {@link
 * #DEFAULT}. A parameter that is null is estimated for each axis. Lengths are metres, and times are
 * seconds.
 *
 * @param noiseSigma the standard deviation of the white noise; it replaces the standard deviations
 *     in the trajectory file
 * @param empiricalFit true to fit the covariance function to the empirical correlation function;
 *     false to estimate it by maximum likelihood
 * @param robust whether outlying GNSS positions are down-weighted; ignored if all three covariance
 *     parameters are given
 */
public record CollocationSettings(
    TrendKind trend,
    CovarianceKind covariance,
    @Nullable Double signalSigma,
    @Nullable Double correlationTime,
    @Nullable Double noiseSigma,
    boolean empiricalFit,
    boolean robust) {
  /** Chooses the trend and the covariance function from the data, and estimates all parameters. */
  public static final CollocationSettings DEFAULT =
      new CollocationSettings(TrendKind.AUTO, CovarianceKind.AUTO, null, null, null, false, true);

  /** Returns a copy with another trend and covariance function. */
  public CollocationSettings withModel(TrendKind trendKind, CovarianceKind covarianceKind) {
    return new CollocationSettings(
        trendKind, covarianceKind, signalSigma, correlationTime, noiseSigma, empiricalFit, robust);
  }

  /**
   * Returns a copy with the given signal sigma, correlation time and noise sigma; a null value is
   * estimated.
   */
  public CollocationSettings withNumbers(
      @Nullable Double signal, @Nullable Double time, @Nullable Double noise) {
    return new CollocationSettings(trend, covariance, signal, time, noise, empiricalFit, robust);
  }

  /** Returns a copy with another method of estimating the covariance parameters. */
  public CollocationSettings withFit(boolean empirical, boolean downWeighting) {
    return new CollocationSettings(
        trend, covariance, signalSigma, correlationTime, noiseSigma, empirical, downWeighting);
  }

  /** Returns whether all three covariance parameters are given. */
  public boolean fixesAllNumbers() {
    return signalSigma != null && correlationTime != null && noiseSigma != null;
  }
}
