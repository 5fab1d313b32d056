package org.congruo.core.deformation;

import org.jspecify.annotations.Nullable;

/**
 * The time series of one patch over all later epochs.
 *
 * @param epochs the number of later epochs in which the patch was testable
 * @param trend the velocity since the last sudden jump in the series; null if no epoch was testable
 *     or the velocity is not constant
 * @param firstSignificant the number of the first later epoch whose change is significant and
 *     confirmed by the whole series; 0 if none
 */
public record PatchSeries(Patch patch, int epochs, @Nullable Trend trend, int firstSignificant) {
  /**
   * The best-fitting constant velocity.
   *
   * @param velocity the velocity along the patch's normal, in metres per unit of time
   * @param margin the half-width of the velocity's confidence interval at level 1 - alpha
   * @param steadiness the p-value of a test that the velocity is constant, from the distances'
   *     scatter about the fitted line. A small value means unsteady movement. NaN if there is only
   *     one distance.
   */
  public record Trend(
      Estimate velocity,
      double margin,
      double pValue,
      double qValue,
      Verdict verdict,
      double steadiness) {
    Measurement asMeasurement() {
      return new Measurement(
          velocity.value(),
          velocity.sigma(),
          margin,
          Math.pow(velocity.value() / velocity.sigma(), 2),
          pValue,
          qValue);
    }
  }

  /** Returns the verdict on the velocity; untestable if there is no trend. */
  public Verdict verdict() {
    return trend == null ? Verdict.UNTESTABLE : trend.verdict();
  }
}
