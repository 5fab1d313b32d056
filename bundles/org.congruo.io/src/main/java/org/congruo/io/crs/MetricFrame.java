package org.congruo.io.crs;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The coordinate system, always in metres, in which a file's points are processed. A projected file
 * keeps its system. A file in degrees is projected to its UTM zone. A file without a system gets a
 * local frame.
 */
public final class MetricFrame {
  /** Maximum relative area distortion without a warning. Continental grids stay within it. */
  private static final double MAX_AREA_DISTORTION = 0.05;

  private static final Pattern BACKWARD_AXIS =
      Pattern.compile("(?i)AXIS\\[\"[^\"]*\", *(SOUTH|WEST)\\]");

  private final @Nullable KnownSystem system;
  private final @Nullable SpatialReference reference;
  private final @Nullable UnaryOperator<Vector3> projection;
  private final double unit;
  private final double heightUnit;
  private final @Nullable HeightSystem heights;

  /**
   * A location within the data, in metres; may be null. Datum transformations into this frame are
   * chosen for this location, so that all files use the same transformation.
   */
  private final @Nullable Vector3 site;

  /** Cached reprojections into other frames; empty where the system is the same. */
  private final Map<MetricFrame, Optional<Reprojection>> ways = new ConcurrentHashMap<>();

  private final Map<MetricFrame, EpochHeights> heightWays = new ConcurrentHashMap<>();

  /**
   * A matrix transformation from other files' coordinates into this frame; null if there is none.
   * When it is set, those files' coordinate systems are ignored.
   */
  private final @Nullable UnaryOperator<Vector3> placing;

  private MetricFrame(
      @Nullable KnownSystem system,
      @Nullable UnaryOperator<Vector3> projection,
      double unit,
      DeclaredCrs declared,
      @Nullable Vector3 site) {
    this.site = site;
    this.system = system;
    this.projection = projection;
    this.unit = unit;
    SpatialReference plan = system == null ? null : system.projected();
    reference = plan == null ? null : HeightSystem.label(plan, declared.heights());
    heightUnit = Objects.requireNonNullElse(declared.heightUnit(), unit);
    heights = declared.heights();
    placing = null;
  }

  private MetricFrame(MetricFrame same, UnaryOperator<Vector3> placing) {
    system = same.system;
    reference = same.reference;
    projection = same.projection;
    unit = same.unit;
    heightUnit = same.heightUnit;
    heights = same.heights;
    site = same.site;
    this.placing = placing;
  }

  /** Returns a copy that transforms other files into this frame by a matrix, ignoring their CRS. */
  public MetricFrame through(FrameMatrix matrix) {
    return new MetricFrame(this, place -> inMetres(matrix.apply(place)));
  }

  /**
   * Converts a position from the file's length units to metres, without projecting it. For a file
   * in degrees, the position must already be in UTM coordinates.
   */
  public Vector3 inMetres(Vector3 place) {
    return new Vector3(place.x() * unit, place.y() * unit, place.z() * heightUnit);
  }

  /** Converts a box in plan to the file's units; empty if these are degrees. */
  public Optional<Envelope> inOwnUnits(Envelope metres) {
    return Optional.of(
            new Envelope(
                metres.getMinX() / unit,
                metres.getMaxX() / unit,
                metres.getMinY() / unit,
                metres.getMaxY() / unit))
        .filter(unused -> projection == null);
  }

  Vector3 inOwnUnits(Vector3 place) {
    return new Vector3(place.x() / unit, place.y() / unit, place.z() / heightUnit);
  }

  /**
   * Returns the frame for the coordinate system that a file declares.
   *
   * @param override the system that the user gave instead, if any
   * @param first a point in the file's own units, or zero if none is known
   */
  public static MetricFrame of(
      CrsTag tag, @Nullable String override, Vector3 first, Consumer<Notice> warn) {
    return of(tag, override, StatedUnits.NONE, first, warn);
  }

  /** Returns the frame for a file that states its coordinate units separately from its CRS. */
  public static MetricFrame of(
      CrsTag tag,
      @Nullable String override,
      StatedUnits stated,
      Vector3 first,
      Consumer<Notice> warn) {
    DeclaredCrs declared =
        (override == null ? DeclaredCrs.of(tag, warn) : overridden(tag, override, warn)).in(stated);
    KnownSystem known = declared.system();
    if (known != null) {
      known.deprecation().ifPresent(warn);
    }
    SpatialReference projected = known == null ? null : known.projected();
    CoordinateReferenceSystem system = known == null || projected != null ? null : known.full();
    if (known != null
        && system instanceof GeographicCRS
        && Math.abs(first.x()) <= 360
        && Math.abs(first.y()) <= 90) {
      UnaryOperator<Vector3> degrees = GeoToolsCrs.toDegrees(system);
      KnownSystem utm = known.utmAt(degrees.apply(first));
      warn.accept(
          Notice.routine(
              "its longitudes and latitudes ("
                  + system.getName().getCode()
                  + ") were projected to "
                  + utm.name()
                  + "."));
      UnaryOperator<Vector3> onMap = GeoToolsCrs.fromDegrees(utm.full());
      UnaryOperator<Vector3> projection = point -> onMap.apply(degrees.apply(point));
      return new MetricFrame(utm, projection, 1, declared, projection.apply(first));
    }
    if (system instanceof GeographicCRS) {
      String problem =
          system.getName().getCode() + " has degrees, but the coordinates are not degrees";
      if (override != null) {
        throw new BadInputException(
            Message.of(
                Setting.CRS,
                " " + override + ": " + problem + ". Give the system that the files are in."));
      }
      warn.accept(
          Notice.caution("its tag cannot be true: " + problem + ".")
              .withRemedy(
                  "It is taken as a local frame; name the true system with {}.", Setting.CRS));
    } else if (system != null) {
      warn.accept(
          Notice.caution(
              "its coordinates are earth-centred, and are taken as a local frame in which z is not up. Project it for a map."));
    }
    double unit =
        Objects.requireNonNullElse(
            declared.unit(), projected == null ? 1 : projected.metresPerUnit());
    if (projected != null
        && stated.plan() != null
        && Math.abs(unit / projected.metresPerUnit() - 1) > 1e-9) {
      warn.accept(
          Notice.caution(
              "its x and y are stated in another unit ("
                  + Numbers.significant(unit, 7)
                  + " m) than that of "
                  + projected.label()
                  + ", and were read in the stated one."));
    }
    warnOfDirections(projected, declared.heights(), warn);
    if (unit != 1 && declared.heightUnit() == null) {
      warn.accept(
          Notice.routine(
              "it does not state the unit of its heights, which is assumed to be that of x and y ("
                  + Numbers.significant(unit, 7)
                  + " m)."));
    }
    return new MetricFrame(
        projected == null ? null : known,
        null,
        unit,
        declared,
        first.equals(Vector3.ZERO) ? null : first.times(unit));
  }

  private static void warnOfDirections(
      @Nullable SpatialReference plan, @Nullable HeightSystem heights, Consumer<Notice> warn) {
    if (plan != null && BACKWARD_AXIS.matcher(plan.wkt()).find()) {
      warn.accept(
          Notice.serious(
              "the axes of "
                  + plan.label()
                  + " point west or south. Maps, north arrows and compass words take +x for east and +y for north, and so are turned."));
    }
    if (heights != null && heights.name().toLowerCase(Locale.ROOT).contains("depth")) {
      warn.accept(
          Notice.serious(
              "its z is a "
                  + heights.name()
                  + ", and was read as a height. If it grows downwards, gain and loss are swapped: export heights."));
    }
  }

  private static DeclaredCrs overridden(CrsTag tag, String override, Consumer<Notice> warn) {
    DeclaredCrs given = DeclaredCrs.ofUser(override);
    DeclaredCrs tagged = DeclaredCrs.of(tag, unknown -> {});
    if (tagged.system() != null && tagged.system().isSameAs(given.system())) {
      return new DeclaredCrs(given.system(), tagged.unit(), given.heightUnit(), given.heights())
          .orElse(tagged);
    }
    if (tagged.system() != null) {
      warn.accept(
          Notice.caution(
              "the given system replaces its own, "
                  + tagged.system().name()
                  + ". The points were relabelled, not reprojected."));
    }
    return given.orElse(tagged);
  }

  /** Returns the frame of a stored result, with the name of its height system. */
  public static MetricFrame of(@Nullable SpatialReference crs) {
    double unit = crs == null ? 1 : crs.metresPerUnit();
    return new Target(crs, unit, unit, crs == null ? null : crs.heightSystem(), null).frame();
  }

  /** A serialisable description of a frame, with enough detail to reproject other files into it. */
  public record Target(
      @Nullable SpatialReference crs,
      double unit,
      double heightUnit,
      @Nullable String heightSystem,
      @Nullable Vector3 site) {
    public MetricFrame frame() {
      KnownSystem system = crs == null ? null : DeclaredCrs.systemOf(crs);
      HeightSystem heights =
          heightSystem == null
              ? null
              : new HeightSystem(heightSystem, crs == null ? null : crs.heightDatum());
      return new MetricFrame(
          system, null, unit, new DeclaredCrs(system, unit, heightUnit, heights), site);
    }
  }

  /**
   * Returns a copy with the other frame's {@link #site}, so that both frames choose the same datum
   * transformations. Returns this frame unchanged if the two coordinate systems differ.
   */
  public MetricFrame atSiteOf(MetricFrame other) {
    return hasSystemOf(other)
        ? new Target(reference, unit, heightUnit, heightSystem(), other.site).frame()
        : this;
  }

  public Target asTarget() {
    return new Target(reference, unit, heightUnit, heightSystem(), site);
  }

  /**
   * Transforms the vertices of a vector layer or picture into this frame, in place. Data without a
   * system are assumed to have the epochs' system and unit.
   *
   * @param assumed true if the declared system is only the file format's default. Such a system is
   *     ignored if the coordinates cannot be degrees, or if this frame is local
   */
  public void adopt(PointCloud points, CrsTag tag, boolean assumed, Consumer<Notice> warn) {
    Vector3 first = points.point(0);
    boolean degrees = Math.abs(first.x()) <= 360 && Math.abs(first.y()) <= 90;
    MetricFrame own =
        assumed && (!degrees || system == null) ? of(null) : of(tag, null, first, unused -> {});
    if (own.system != null && system != null) {
      own.toMetres(points);
      Vector3 middle = points.bounds().centre();
      own.reprojectionTo(this, middle).ifPresent(points::transform);
      // Warn only if the shift matters. A null transformation, as from GeoJSON's WGS 84 to ETRS89,
      // moves no vertex.
      own.shiftInto(this, middle)
          .filter(said -> said.rank() != Notice.Rank.ROUTINE)
          .ifPresent(warn);
      return;
    }
    if (own.reference != null) {
      warn.accept(
          Notice.caution(
                  "the scans name no coordinate system, so the coordinates in this file are used as they are.")
              .withRemedy("If the systems differ, give that of the scans with {}.", Setting.CRS));
    } else if (reference != null) {
      warn.accept(
          Notice.caution(
              "it has no coordinate system that Congruo knows, and is assumed to be in "
                  + reference.label()
                  + "."));
    }
    if (projection == null || degrees) {
      toMetres(points);
    }
  }

  /** Returns the coordinate system, or null for a local frame. */
  public @Nullable SpatialReference reference() {
    return reference;
  }

  /**
   * Returns a warning if a place in metres lies far outside the area that its system is meant for.
   */
  public Optional<String> doubtAbout(Vector3 place) {
    return system == null || reference == null || !system.isFarFrom(place)
        ? distortionAt(place)
        : Optional.of(
            "its points around ("
                + Numbers.point(place)
                + ") lie far outside the area of "
                + reference.label()
                + ". Check the system, the units and the order of x and y.");
  }

  /**
   * Returns a warning if areas are strongly distorted at a position in metres, as in Web Mercator.
   */
  public Optional<String> distortionAt(Vector3 place) {
    double scale = system == null || reference == null ? 1 : system.areaScaleAt(place);
    return reference != null && Math.abs(scale - 1) > MAX_AREA_DISTORTION
        ? Optional.of(
            reference.label()
                + " shows areas here at "
                + Numbers.significant(scale, 3)
                + " times their size, and volumes would be distorted as much. Reproject the"
                + " files to UTM or a national grid.")
        : Optional.empty();
  }

  public boolean hasSystemOf(MetricFrame other) {
    return system == null ? other.system == null : system.isSameAs(other.system);
  }

  /** Returns whether equal coordinates denote the same position in both frames. */
  public boolean readsLike(MetricFrame other) {
    return hasSystemOf(other)
        && (projection == null) == (other.projection == null)
        && Math.abs(unit / other.unit - 1) < 1e-9
        && Math.abs(heightUnit / other.heightUnit - 1) < 1e-5
        && !HeightSystem.differ(heights, other.heights);
  }

  /** Returns the name of the height system, if the file gives one. */
  public @Nullable String heightSystem() {
    return heights == null ? null : heights.name();
  }

  @Nullable HeightSystem heights() {
    return heights;
  }

  @Nullable KnownSystem system() {
    return system;
  }

  /** Returns the length of the file's unit of x and y in metres. */
  public double unit() {
    return unit;
  }

  public double heightInMetres(double height) {
    return height * heightUnit;
  }

  /** Converts points from the file's units, in place. */
  public void toMetres(PointCloud chunk) {
    if (projection != null) {
      chunk.transform(projection);
    }
    for (int i = 0; i < chunk.size() && (unit != 1 || heightUnit != 1); i++) {
      chunk.x()[i] *= unit;
      chunk.y()[i] *= unit;
      chunk.z()[i] *= heightUnit;
    }
  }

  /**
   * Reprojects points into another frame in place, and warns of shifts that could be mistaken for
   * movement. Returns whether the points changed.
   */
  public boolean reproject(PointCloud cloud, MetricFrame target, Consumer<Notice> warn) {
    UnaryOperator<Vector3> placed = target.placing;
    if (placed != null) {
      cloud.transform(place -> placed.apply(inOwnUnits(place)));
      return true;
    }
    boolean raised =
        heightWays
            .computeIfAbsent(
                target,
                unused ->
                    EpochHeights.between(
                        this, target, Objects.requireNonNullElse(site, cloud.point(0))))
            .apply(cloud, warn);
    return reprojectInPlan(cloud, target, raised, warn) || raised;
  }

  private boolean reprojectInPlan(
      PointCloud cloud, MetricFrame target, boolean raised, Consumer<Notice> warn) {
    if (system == null || target.system == null || reference == null || target.reference == null) {
      if (!Objects.equals(reference, target.reference)) {
        SpatialReference known =
            reference != null ? reference : Objects.requireNonNull(target.reference);
        warn.accept(
            Notice.caution(
                    "only one of it and the reference has a coordinate system. Both are assumed to be in "
                        + known.label()
                        + ".")
                .withRemedy("If one is in feet, say so with {}.", Setting.CRS));
        if (unit != 1 && unit != known.metresPerUnit() && known.metresPerUnit() != 1) {
          warn.accept(
              Notice.caution(
                  "it was read in another foot ("
                      + Numbers.significant(unit, 7)
                      + " m) than that of "
                      + known.label()
                      + ", which shifts it by 2 mm for each km from the origin. If it is in US survey feet, title its columns [usft]."));
        }
      }
      return false;
    }
    Vector3 before = cloud.point(0);
    Optional<Reprojection> way = reprojectionTo(target, Objects.requireNonNullElse(site, before));
    if (way.isEmpty()) {
      return false;
    }
    cloud.transform(way.get());
    Optional<Notice> shift = shiftInto(target, before);
    String finding =
        "it was reprojected from "
            + reference.label()
            + " to "
            + target.reference.label()
            + ", which changed its coordinates by "
            + Numbers.length(cloud.point(0).minus(before).length())
            + shift
                .map(said -> "; " + said.finding() + " That error can look like movement.")
                .orElse(", on the same datum.")
            + (raised ? "" : " Heights were not transformed.");
    warn.accept(
        shift.filter(said -> said.rank() == Notice.Rank.SERIOUS).isPresent()
            ? Notice.serious(finding)
            : Notice.caution(finding));
    return true;
  }

  /**
   * Returns a notice that describes the datum transformation into another frame, if one is needed.
   */
  public Optional<Notice> shiftInto(MetricFrame target, Vector3 place) {
    return reprojectionTo(target, place).flatMap(Reprojection::shift).map(DatumShift::notice);
  }

  /**
   * Returns the reprojection into a target frame. The datum transformation is chosen at the
   * target's {@link #site}, or at {@code place} in this frame if the site is missing or
   * implausible.
   */
  private Optional<Reprojection> reprojectionTo(MetricFrame target, Vector3 place) {
    return ways.computeIfAbsent(
        target,
        unused -> {
          if (system == null || target.system == null || system.isSameAs(target.system)) {
            return Optional.empty();
          }
          MapProjection from = new MapProjection(system);
          MapProjection to = new MapProjection(target.system);
          Vector3 degrees =
              target.site == null || to.isFarFrom(target.site)
                  ? from.degreesAt(place)
                  : to.degreesAt(target.site);
          return Optional.of(Reprojection.at(degrees, from, to));
        });
  }
}
