package org.congruo.core.deformation;

import org.jspecify.annotations.Nullable;

/**
 * One patch through all later epochs.
 *
 * @param epochs how many of them could be tested here
 * @param trend since its last step; null if no epoch could be tested, or if no steady velocity
 *     describes them
 * @param firstSignificant the first later epoch that shows a change which the whole series bears
 *     out, or 0
 */
public record PatchSeries(Patch patch, int epochs, @Nullable Trend trend, int firstSignificant) {
  /**
   * The steady movement that fits the distances best.
   *
   * @param velocity along the normal, in metres per unit of time
   * @param margin half the width of the velocity's interval at 1 - alpha
   * @param steadiness the p-value of the scatter about the line; small where the movement was not
   *     steady, and NaN with a single distance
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

  /** Returns that of its velocity, which is untestable if it has none. */
  public Verdict verdict() {
    return trend == null ? Verdict.UNTESTABLE : trend.verdict();
  }
}
