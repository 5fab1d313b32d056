package org.congruo.analysis.internal.epochs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The polygons that a user gives a job. */
public final class Polygons {
  private Polygons() {}

  /**
   * Reads a file's polygons, of which at least one must overlap the reference. Empty for a null
   * file.
   */
  public static List<NamedFace> read(
      @Nullable Path file,
      MetricFrame frame,
      String reference,
      Bounds site,
      Consumer<Notice> warn) {
    List<NamedFace> polygons = read(file, frame, warn);
    missing(file, polygons, reference, site)
        .ifPresent(
            fault -> {
              throw new BadInputException(
                  frame.reference() == null
                      ? Message.of(
                          fault + " The scan names none, so give it with ", Setting.CRS, ".")
                      : Message.of(fault));
            });
    return polygons;
  }

  /** Reads a file's polygons, without checking for overlap. */
  public static List<NamedFace> read(
      @Nullable Path file, MetricFrame frame, Consumer<Notice> warn) {
    return file == null ? List.of() : VectorFile.of(file).polygons(frame, warn);
  }

  /** Returns a message if no polygon of a file overlaps the reference. */
  public static Optional<String> missing(
      @Nullable Path file, List<NamedFace> polygons, String reference, Bounds site) {
    List<Zone> zones = zones(polygons);
    if (zones.isEmpty()
        || zones.stream().anyMatch(zone -> zone.planBox(0).intersects(inPlan(site)))) {
      return Optional.empty();
    }
    return Optional.of(
        "No polygon of "
            + file
            + " lies on "
            + reference
            + ": the first is at ("
            + Numbers.point(Flat.PLAN.place(zones.get(0).planBox(0).centre()))
            + "), and the scan around ("
            + Numbers.point(site.centre())
            + "). Check the coordinate systems of both.");
  }

  public static List<Zone> zones(List<NamedFace> polygons) {
    return polygons.stream().map(polygon -> new Zone(polygon.name(), polygon.face())).toList();
  }

  public static Envelope inPlan(Bounds box) {
    return new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
  }

  /** Returns a predicate for points inside any of the polygons. The list may be empty. */
  public static Predicate<Vector3> anyOf(List<NamedFace> polygons) {
    return polygons.isEmpty() ? place -> false : Zone.inside(zones(polygons));
  }
}
