package org.congruo.analysis;

import org.congruo.core.CovarianceKind;
import org.congruo.core.Fact;
import org.congruo.core.work.Numbers;

/**
 * The stochastic model (correlated signal plus white noise) of one coordinate of a trajectory.
 * Lengths are metres and times seconds.
 *
 * @param noiseSigma the standard deviation of the white noise in a typical trajectory sample
 */
public record AxisModel(
    String axis,
    CovarianceKind covariance,
    double signalSigma,
    double correlationTime,
    double noiseSigma) {
  /** Returns the model as one display line. The wording may change. */
  public Fact fact() {
    return new Fact(
        "Model of " + axis,
        switch (covariance) {
              case EXPONENTIAL -> "a rough";
              case MATERN32 -> "a smooth";
              case MATERN52 -> "a very smooth";
              case AUTO -> "a";
            }
            + " signal of "
            + Numbers.length(signalSigma)
            + " over "
            + Numbers.significant(correlationTime, 3)
            + " s, and white noise of "
            + Numbers.length(noiseSigma));
  }
}
