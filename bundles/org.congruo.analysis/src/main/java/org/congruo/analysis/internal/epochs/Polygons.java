package org.congruo.analysis.internal.epochs;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The polygons that a user gives a job. */
public final class Polygons {
  private Polygons() {}

  /** Returns those of a file, of which one must lie on the first epoch; none for no file. */
  public static List<NamedFace> read(@Nullable Path file, EpochSet set, Consumer<Notice> warn) {
    StoredScan reference = set.epochs().get(0);
    return read(file, set.frame(), reference.name(), reference.points().bounds(), warn);
  }

  /** The same for a reference epoch of which only the name and the bounds are known. */
  public static List<NamedFace> read(
      @Nullable Path file,
      MetricFrame frame,
      String reference,
      Bounds site,
      Consumer<Notice> warn) {
    if (file == null) {
      return List.of();
    }
    List<NamedFace> polygons = VectorFile.of(file).polygons(frame, warn);
    List<Zone> zones = zones(polygons);

    Envelope scanned = new Envelope(site.min().x(), site.max().x(), site.min().y(), site.max().y());
    Require.that(
        zones.stream().anyMatch(zone -> zone.planBox(0).intersects(scanned)),
        "No polygon of "
            + file
            + " lies on "
            + reference
            + ": the first is at ("
            + Numbers.point(Flat.PLAN.place(zones.get(0).planBox(0).centre()))
            + "), and the scan around ("
            + Numbers.point(site.centre())
            + "). Check the coordinate systems of both.");
    return polygons;
  }

  public static List<Zone> zones(List<NamedFace> polygons) {
    return polygons.stream().map(polygon -> new Zone(polygon.name(), polygon.face())).toList();
  }
}
