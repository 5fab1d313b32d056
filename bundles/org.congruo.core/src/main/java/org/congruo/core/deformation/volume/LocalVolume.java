package org.congruo.core.deformation.volume;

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
 * The net volume in cubic metres between two in-memory clouds within one outline, computed by a
 * {@link VolumeSurvey}.
 *
 * @param errorVariance the variance from noise and from the survey error, which is estimated on the
 *     ground around the outline; NaN if nothing was observed
 * @param unseenVariance the variance from gaps, steps and the edge of the scans
 */
public record LocalVolume(double value, double errorVariance, double unseenVariance) {
  /**
   * Measures the volume within an outline given in the 2-D coordinates of {@code flat}. The
   * outline's polygons may touch.
   */
  public static LocalVolume of(
      Flat flat, Geometry outline, StoredScan before, StoredScan after, Workers workers) {
    try (VolumeSurvey survey =
        new VolumeSurvey(
            siteOf(flat, outline),
            new Base.Reference(new Terrain(before, EpochForm.SCAN, Terrain.Points.CUT_OUT)),
            List.of(new Terrain(after, EpochForm.SCAN, Terrain.Points.CUT_OUT)),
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

  /** Returns the box around an outline whose points {@link #of} needs. */
  public static Envelope surroundingsOf(Geometry outline) {
    return siteOf(Flat.PLAN, outline).box();
  }

  private static Site siteOf(Flat flat, Geometry outline) {
    return new Site(flat, List.of(new Site.Area("", outline)), Double.POSITIVE_INFINITY, List.of());
  }
}
