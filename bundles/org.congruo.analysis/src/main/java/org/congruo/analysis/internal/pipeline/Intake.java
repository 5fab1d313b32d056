package org.congruo.analysis.internal.pipeline;

import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.classify.Clutter;
import org.congruo.core.scans.ScanMotion;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.crs.MetricFrame;
import org.jspecify.annotations.Nullable;

/**
 * A description of the epochs that were read, without their points. Bounds are in the reference's
 * frame.
 *
 * @param design whether the reference is a mesh
 */
public record Intake(MetricFrame frame, List<Entry> epochs, boolean design) {
  /** The extent, files, removed points and warnings of one epoch. */
  public record Entry(
      String name,
      Bounds bounds,
      List<Content> files,
      Clutter.LeftOut leftOut,
      List<Notice> warnings) {}

  /** What a cloud file held, and how its scans were corrected. */
  public record Content(
      String format, long points, @Nullable String crs, List<ScanMotion> motions) {
    public Content moved(List<ScanMotion> by) {
      return new Content(format, points, crs, by);
    }

    public static Content of(CloudFacts facts) {
      SpatialReference own = facts.frame().reference();
      return new Content(
          facts.format(), facts.points(), own == null ? null : own.identifier(), List.of());
    }
  }
}
