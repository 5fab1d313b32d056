package org.congruo.core.accuracy;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * A surveyed check point, compared with a cloud.
 *
 * @param residual the cloud minus the point, in metres; NaN if it is untestable
 * @param gap to the nearest point of the cloud, in plan; NaN if none is near
 * @param reason why it is untestable, or empty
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
