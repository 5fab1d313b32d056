package org.congruo.io.crs;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.work.Numbers;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/**
 * Converts between degrees on a system's own datum and its map coordinates in metres. Heights are
 * unchanged.
 */
public final class MapProjection {
  /** Projection methods for which GeoTools and PROJ are not known to agree. */
  private static final Pattern UNTRUSTED =
      Pattern.compile("Equal Earth|Azimuthal Equidistant|Krovak|.*\\((Spherical|2SP Belgium)\\)");

  /**
   * Tolerated distance outside the area of use, in degrees. Countries use a zone well beyond its
   * edges.
   */
  private static final double MAX_DEGREES_OUTSIDE = 4;

  /** Maximum offset from WGS 84 of GNSS-based frames such as NAD83 and GDA94, in metres. */
  private static final double MAX_GNSS_FRAME_SHIFT = 3;

  private final KnownSystem system;
  private final UnaryOperator<Vector3> forward;
  private final UnaryOperator<Vector3> inverse;
  private final SpatialReference reference;
  private final @Nullable HeightSystem heights;

  MapProjection(KnownSystem system) {
    this(system, null);
  }

  MapProjection(KnownSystem system, @Nullable HeightSystem heights) {
    this.heights = heights;
    this.system = system;
    forward = GeoToolsCrs.fromDegrees(system.full());
    inverse = GeoToolsCrs.toDegrees(system.full());
    reference = HeightSystem.label(Objects.requireNonNull(system.projected()), heights);
  }

  /** Returns the projected system that the user names with --crs. */
  public static MapProjection named(String crs) {
    return named(crs, Setting.CRS);
  }

  static MapProjection named(String crs, Setting setting) {
    DeclaredCrs declared = DeclaredCrs.ofUser(crs, setting);
    KnownSystem system = Objects.requireNonNull(declared.system());
    if (system.projected() != null) {
      return trusted(system, declared.heights());
    }
    throw new BadInputException(
        Message.of(
            setting,
            " "
                + crs
                + " is not a projected system. Give one with eastings and northings, such as EPSG:25832."));
  }

  /** Returns the projection of a {@link SpatialReference}, such as that of a saved result. */
  public static MapProjection of(SpatialReference crs) {
    return new MapProjection(Objects.requireNonNull(DeclaredCrs.systemOf(crs)));
  }

  /**
   * Returns the trajectory's coordinate system if it is projected. Otherwise returns the UTM zone
   * that contains {@code place}, on the trajectory's datum.
   */
  public static MapProjection near(Geodetic place, @Nullable String trajectoryCrs) {
    KnownSystem own = systemNamed(Objects.requireNonNullElse(trajectoryCrs, "EPSG:4326"));
    return trusted(own.projected() != null ? own : own.utmAt(degreesOf(place)), null);
  }

  private static MapProjection trusted(KnownSystem known, @Nullable HeightSystem heights) {
    ProjectedCRS system = (ProjectedCRS) known.full();
    String method = system.getConversionFromBase().getMethod().getName().getCode();
    if (UNTRUSTED.matcher(method).matches()) {
      throw new BadInputException(
          system.getName().getCode()
              + " uses the projection "
              + method
              + ", which Congruo cannot compute to a millimetre. Give another system, such as the UTM zone.");
    }
    return new MapProjection(known, heights);
  }

  public static boolean isProjected(String crs) {
    return systemNamed(crs).projected() != null;
  }

  public SpatialReference reference() {
    return reference;
  }

  public String datum() {
    return ((ProjectedCRS) system.full()).getBaseCRS().getName().getCode();
  }

  public Ellipsoid ellipsoid() {
    return GeoToolsCrs.ellipsoidOf(GeoToolsCrs.datumOf(system.full()));
  }

  public Vector3 toMap(Geodetic place) {
    return metresAt(degreesOf(place));
  }

  /**
   * Converts points in place from this system's unit to longitude and latitude in degrees, and
   * height in metres.
   */
  public void toDegrees(PointCloud points) {
    points.transform(point -> degreesAt(point.times(reference.metresPerUnit())));
  }

  /**
   * Returns the conversion of a geographic system's angles, such as grads from Paris, to degrees
   * from Greenwich. For other systems it is the identity.
   */
  public static UnaryOperator<Vector3> anglesOf(String crs) {
    CoordinateReferenceSystem system = systemNamed(crs).full();
    return system instanceof GeographicCRS
        ? GeoToolsCrs.toDegrees(system)
        : UnaryOperator.identity();
  }

  /**
   * Returns the datum transformation from another system to this system, chosen for a location. The
   * result is empty if both systems have the same datum.
   */
  public Optional<DatumShift> shiftFrom(String otherCrs, Geodetic place) {
    KnownSystem other = systemNamed(otherCrs);
    return other.projected() != null && other.isSameAs(system)
        ? Optional.empty()
        : DatumShift.between(other.datum(), system.datum(), degreesOf(place));
  }

  /**
   * Returns a warning if this system's datum is noticeably offset from WGS 84 at a location, or if
   * the offset is unknown. GNSS positions would then be misplaced.
   */
  public Optional<Notice> doubtAboutGnss(Geodetic place) {
    if (UtmZones.has(reference.epsg())) {
      return Optional.empty();
    }
    Datum own = system.datum();
    String taken = "The trajectory is taken to be in the datum " + datum() + ". ";
    String foreign = taken + "GNSS positions are not, and would land ";
    return DatumShift.between(Datum.WGS_84, own, degreesOf(place))
        .filter(shift -> !shift.isKnown() || shift.size() > MAX_GNSS_FRAME_SHIFT)
        .map(
            shift ->
                shift.isKnown()
                    ? Notice.serious(foreign + Numbers.length(shift.size()) + " off.")
                    : own.hasEllipsoid(Ellipsoid.WGS84)
                        ? Notice.caution(taken + "How far that lies from WGS 84 is not published.")
                        : Notice.serious(foreign + "up to hundreds of metres off."));
  }

  /** An output coordinate system, with the height conversion into it. */
  public record Delivery(MapProjection map, Optional<HeightShift> heights) {}

  /**
   * Finds the conversion from a trajectory's heights to this system's height system. Heights stay
   * unchanged unless a height system is named or the user supplied a geoid.
   *
   * @param trajectoryCrs null if the trajectory has this datum
   * @param sameHeights whether the trajectory is known to be in this system's height system;
   *     ignored if the user gave a geoid
   */
  public Delivery from(@Nullable String trajectoryCrs, boolean sameHeights, Geodetic place) {
    HeightSystem own =
        trajectoryCrs != null
            ? DeclaredCrs.ofUser(trajectoryCrs).heights()
            : sameHeights && !HeightShift.isAskedFor() ? heights : null;
    HeightSystem wanted = HeightShift.wanted(own, heights);
    Datum datum = (trajectoryCrs == null ? system : systemNamed(trajectoryCrs)).datum();
    try {
      return new Delivery(under(wanted), HeightShift.between(datum, own, wanted, degreesOf(place)));
    } catch (BadInputException missing) {
      throw own != null
          ? missing
          : new BadInputException(
              Message.of(
                  missing.message(),
                  " If the trajectory has those heights already, name them in ",
                  Setting.TRAJECTORY_CRS,
                  "."),
              missing);
    }
  }

  /** Returns this system as a horizontal-only output, which leaves heights unconverted. */
  public Delivery inPlan() {
    return new Delivery(under(null), Optional.empty());
  }

  /** Returns this system with another height system, or with none for null. */
  MapProjection under(@Nullable HeightSystem others) {
    return new MapProjection(system, others);
  }

  @Nullable HeightSystem heights() {
    return heights;
  }

  /**
   * Returns a warning if the system's EPSG code is deprecated, and could not be replaced by an
   * equivalent successor.
   */
  public Optional<Notice> deprecation() {
    return system.deprecation();
  }

  KnownSystem system() {
    return system;
  }

  /** Projects a longitude from Greenwich and a latitude, in degrees, to metres. */
  Vector3 metresAt(Vector3 degrees) {
    Vector3 own = forward.apply(degrees);
    double unit = reference.metresPerUnit();
    return new Vector3(own.x() * unit, own.y() * unit, degrees.z());
  }

  Vector3 degreesAt(Vector3 metres) {
    double unit = reference.metresPerUnit();
    return inverse.apply(new Vector3(metres.x() / unit, metres.y() / unit, metres.z()));
  }

  /**
   * Returns whether a place in metres lies far outside the area that the registry gives the system.
   */
  public boolean isFarFrom(Vector3 place) {
    try {
      return GeoToolsCrs.areaOf(system.full())
          .filter(area -> !(area.gapTo(degreesAt(place)) < MAX_DEGREES_OUTSIDE))
          .isPresent();
    } catch (BadInputException outside) {
      return true;
    }
  }

  /**
   * Returns the longitude and latitude of the point whose coordinates are the false easting and
   * northing.
   */
  Vector3 origin() {
    var parameters =
        Objects.requireNonNull(CRS.getMapProjection(system.full())).getParameterValues();
    return degreesAt(
        new Vector3(
            parameters.parameter("false_easting").doubleValue(),
            parameters.parameter("false_northing").doubleValue(),
            0));
  }

  private static KnownSystem systemNamed(String crs) {
    return Objects.requireNonNull(DeclaredCrs.ofUser(crs).system());
  }

  private static Vector3 degreesOf(Geodetic place) {
    return new Vector3(place.longitude(), place.latitude(), place.height());
  }

  /** Returns the point scale factor of a conformal projection. */
  public double scaleAt(Vector3 place) {
    return Math.sqrt(areaScaleAt(place));
  }

  /** Returns the ratio of map area to ground area, or 1 outside the projection's domain. */
  double areaScaleAt(Vector3 place) {
    try {
      List<Vector3> probe =
          Stream.of(Vector3.ZERO, Vector3.EAST, Vector3.NORTH)
              .map(step -> degreesAt(place.plus(step)))
              .map(at -> ellipsoid().toCartesian(new Geodetic(at.y(), at.x(), 0)))
              .toList();
      return 1 / probe.get(1).minus(probe.get(0)).cross(probe.get(2).minus(probe.get(0))).length();
    } catch (BadInputException outside) {
      return 1;
    }
  }
}
