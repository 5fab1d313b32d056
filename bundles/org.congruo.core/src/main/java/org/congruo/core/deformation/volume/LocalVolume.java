package org.congruo.core.deformation.volume;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The volumes within one outline between two clouds in the heap, as a {@link VolumeSurvey} of that
 * polygon has them.
 */
public final class LocalVolume {

  private final VolumeSums sums;
  private final BitSet sharedSteps;

  /**
   * A net volume in cubic metres.
   *
   * @param errorVariance from noise, and from the survey error that the ground around it shows; NaN
   *     where nothing was seen
   * @param unseenVariance from gaps, steps and the edge of the scans
   */
  public record Net(double value, double errorVariance, double unseenVariance) {}

  LocalVolume(VolumeSums sums, BitSet sharedSteps) {

    this.sums = sums;
    this.sharedSteps = sharedSteps;
  }

  /** The outline lies in the coordinates of the flat. Its polygons may touch. */
  public static LocalVolume of(
      Flat flat, Geometry outline, StoredScan before, StoredScan after, Workers workers) {
    try (VolumeSurvey survey =
        new VolumeSurvey(
            siteOf(flat, outline),
            new Base.Reference(new Terrain(before, EpochForm.SCAN, true)),
            List.of(new Terrain(after, EpochForm.SCAN, true)),
            null,
            workers,
            Progress.NONE)) {
      return survey.within(
          outline,
          new Judging(
              Judging.Stable.UNKNOWN,
              List.of(),
              Optional.empty(),
              TestRule.DEFAULT,
              Double.POSITIVE_INFINITY));
    }
  }

  /** Returns the box in which the points for an outline are wanted. */
  public static Envelope surroundingsOf(Geometry outline) {
    return siteOf(Flat.PLAN, outline).box();
  }

  /** Takes a polygon within the outline. */
  public Net over(Geometry polygon) {
    return sums.netOver(polygon, sharedSteps);
  }

  /** The same quickly, and without an uncertainty. */
  public double roughlyOver(Geometry polygon) {
    return sums.roughNetOver(polygon);
  }

  private static Site siteOf(Flat flat, Geometry outline) {
    return new Site(flat, List.of(new Site.Area("", outline)), Double.POSITIVE_INFINITY, List.of());
  }
}
