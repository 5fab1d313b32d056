package org.congruo.core.accuracy;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * A surveyed check point, compared with a cloud.
 *
 * @param residual the cloud's height minus the check point's height, in metres; NaN if the check
 *     point is untestable
 * @param gap the horizontal distance to the nearest point of the cloud, in metres; NaN if no point
 *     is near
 * @param reason why the check point is untestable; empty if it was tested
 */
public record CheckedPoint(
    String id, Vector3 place, double residual, double gap, Verdict verdict, String reason) {
  /** The result for a check point. Outliers still count in the statistics. */
  public enum Verdict implements Keyword {
    USED,
    OUTLIER,
    UNTESTABLE
  }

  public boolean isTested() {
    return verdict != Verdict.UNTESTABLE;
  }
}
