package org.congruo.analysis.volume;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.volume.Islands;
import org.congruo.core.deformation.volume.Site;
import org.congruo.core.deformation.volume.Terrain;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.vector.NamedFace;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Groups the user's polygons into sites, each measured on its own grid: one per connected surveyed
 * area for polygons in plan, and one per vertical polygon.
 */
final class Sites {
  /**
   * Default depth in front of and behind a vertical polygon within which points count, as a
   * fraction of its diagonal.
   */
  private static final double DEPTH_SHARE = 0.25;

  /** Lower bound of the default search depth at a vertical polygon, in metres. */
  private static final double MIN_DEPTH = 0.5;

  /** Number of points sampled to decide which side of a vertical polygon is open air. */
  private static final int POINTS_FOR_SIDE = 100_000;

  /** A site (one measuring grid) with the user's original polygons on it. */
  record Drawn(Site site, List<NamedFace> polygons) {}

  private final VolumeSettings settings;
  private final List<Terrain> terrains;
  private final Places places;
  private final Consumer<Notice> warn;

  Sites(VolumeSettings settings, List<Terrain> terrains, Places places, Consumer<Notice> warn) {
    this.settings = settings;
    this.terrains = terrains;
    this.places = places;
    this.warn = warn;
  }

  List<Drawn> of(List<NamedFace> polygons, Progress progress) {
    List<List<NamedFace>> inPlan = new ArrayList<>();
    List<Drawn> upright = new ArrayList<>();
    for (NamedFace polygon : polygons) {
      Zone zone = new Zone(polygon.name(), polygon.face());
      Require.that(
          zone.polygon().isValid(),
          settings.ground().area()
              + ": polygon "
              + polygon.name()
              + " crosses itself. Repair it in your GIS, or draw it again.");
      if (zone.flat().equals(Flat.PLAN)) {
        inPlan.stream()
            .filter(group -> fits(zone, group))
            .findFirst()
            .ifPresentOrElse(
                group -> group.add(polygon), () -> inPlan.add(new ArrayList<>(List.of(polygon))));
      } else {
        double depth =
            Objects.requireNonNullElse(
                settings.maxDistance(),
                Math.max(
                    MIN_DEPTH, DEPTH_SHARE * zone.polygon().getEnvelopeInternal().getDiameter()));
        upright.add(
            drawn(
                Flat.across(zone.flat().origin(), openSide(zone, depth, progress)),
                List.of(polygon),
                depth,
                Site.EVERYWHERE));
      }
    }
    List<Drawn> sites = new ArrayList<>();
    if (polygons.isEmpty()) {
      islands(progress)
          .forEach(
              window -> sites.add(drawn(Flat.PLAN, List.of(), Double.POSITIVE_INFINITY, window)));
    } else if (!inPlan.isEmpty()) {
      List<Envelope> windows = islands(progress);
      inPlan.forEach(
          group ->
              byWindow(group, windows)
                  .forEach(
                      (window, own) ->
                          sites.add(drawn(Flat.PLAN, own, Double.POSITIVE_INFINITY, window))));
    }
    sites.addAll(upright);
    return sites;
  }

  private List<Envelope> islands(Progress progress) {
    Islands islands =
        Islands.of(
            terrains.stream()
                .filter(terrain -> !(terrain.form() instanceof EpochForm.Triangles))
                .map(Terrain::epoch)
                .toList(),
            progress);
    if (islands.strays() > 0) {
      warn.accept(
          Notice.routine(
              "Stray points that lie apart from all ground, and were left out: "
                  + Numbers.count(islands.strays())
                  + "."));
    }
    return islands.windows();
  }

  /**
   * Groups polygons by the surveyed areas ({@code windows}) that they overlap. A polygon that
   * overlaps no surveyed area is assigned to the nearest area. Each key of the result is the
   * bounding box of one group's areas.
   */
  private static Map<Envelope, List<NamedFace>> byWindow(
      List<NamedFace> polygons, List<Envelope> windows) {
    return polygons.stream()
        .collect(
            Collectors.groupingBy(
                polygon -> {
                  Envelope box = Flat.PLAN.project(polygon.face()).getEnvelopeInternal();
                  Envelope reached =
                      Collections.min(windows, Comparator.comparingDouble(box::distance)).copy();
                  windows.stream().filter(box::intersects).forEach(reached::expandToInclude);
                  return reached;
                },
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /**
   * Returns whether a polygon can share a grid with a group. When the base is interpolated from
   * each polygon's rim, overlapping polygons need separate grids.
   */
  private boolean fits(Zone zone, List<NamedFace> group) {
    return settings.base() != VolumeSettings.Base.RIM
        || group.stream()
            .noneMatch(
                other -> Flat.PLAN.project(other.face()).relate(zone.polygon(), "T********"));
  }

  private Drawn drawn(Flat flat, List<NamedFace> polygons, double depth, Envelope window) {
    Places.Stable stable = places.stable();
    List<Geometry> marked = stable == null ? List.of() : seenFaceOn(stable.polygons(), flat);
    if (stable != null && stable.outside()) {
      Geometry all = flat.boxAround(terrains.get(0).epoch().points().bounds());
      marked = List.of(Site.without(all, marked));
    }
    return new Drawn(
        new Site(
            flat,
            polygons.stream()
                .map(polygon -> new Site.Area(polygon.name(), flat.project(polygon.face())))
                .toList(),
            depth,
            marked,
            seenFaceOn(places.excluded(), flat),
            window),
        polygons);
  }

  private static List<Geometry> seenFaceOn(List<NamedFace> polygons, Flat flat) {
    return polygons.stream()
        .filter(
            polygon ->
                Math.abs(new Zone("", polygon.face()).flat().normal().dot(flat.normal()))
                    > Math.sqrt(0.5))
        .<Geometry>map(polygon -> flat.project(polygon.face()))
        .toList();
  }

  /**
   * Returns the outward normal of a vertical polygon, oriented as {@code compare} would orient it.
   */
  private Vector3 openSide(Zone zone, double depth, Progress progress) {
    Terrain scan =
        terrains.stream()
            .filter(terrain -> !(terrain.form() instanceof EpochForm.Triangles))
            .findFirst()
            .orElse(terrains.get(0));
    Envelope around = zone.planBox(2 * depth);
    StoredScan near =
        Thinning.of(
            scan.epoch(),
            place -> around.contains(place.x(), place.y()),
            POINTS_FOR_SIDE,
            progress);
    Vector3 normal = zone.flat().normal();
    double vote = 0;
    Sides sides = Sides.AXIS;
    if (near.points().size() > 0) {
      try (VoxelStore sorted = VoxelStore.taking(near, DefaultCell.of(near.points()), progress)) {
        PatchLayout layout = PatchLayout.of(sorted, new Workers(settings.threads()), progress);
        vote =
            layout.patches().stream()
                .filter(patch -> zone.contains(patch.centre()))
                .mapToDouble(patch -> patch.normal().dot(normal))
                .sum();
        sides = layout.sides();
      }
    }
    Vector3 side = normal.times(vote < 0 ? -1 : 1);
    if (sides == Sides.AXIS || sides == Sides.OUTSIDE || vote == 0) {
      warn.accept(
          Notice.serious(
                  "Nothing shows which side of polygon "
                      + zone.name()
                      + " is open air, so fill is taken to lie towards ("
                      + Numbers.point(side)
                      + ").")
              .withRemedy("Give {} to choose the side.", Setting.STATION));
    }
    return side;
  }
}
