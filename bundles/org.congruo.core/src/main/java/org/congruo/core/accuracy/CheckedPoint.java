package org.congruo.core.accuracy;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * A surveyed point, and what a cloud shows there.
 *
 * @param residual the cloud minus the point, in metres; NaN if it is untestable
 * @param gap to the nearest point of the cloud, in plan; NaN if none is near
 * @param reason why it is untestable, or empty
 */
public record CheckedPoint(
    String id, Vector3 place, double residual, double gap, Verdict verdict, String reason) {
  /** Outliers count in the figures like any other point. */
  public enum Verdict implements Keyword {
    USED,
    OUTLIER,
    UNTESTABLE
  }

  public boolean isTested() {
    return verdict != Verdict.UNTESTABLE;
  }
}
