package org.congruo.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;

/** Recognises one system under another code or spelling, such as ESRI's. */
final class SameSystems {
  /** Maximum coordinate difference between equivalent systems, in metres. */
  private static final double TOLERANCE = 0.001;

  /**
   * Systems without an area of use are compared at two points: the projection's origin, and a point
   * this many degrees away in both longitude and latitude.
   */
  private static final double PROBE_DEGREES = 1.5;

  private record Named(int code, String name) {}

  private SameSystems() {}

  /** Returns the EPSG system whose name and coordinates match those of a system without a code. */
  static Optional<CoordinateReferenceSystem> listedAs(ProjectedCRS unlisted) {
    String name = Names.key(unlisted.getName().getCode());
    KnownSystem own = KnownSystem.of(unlisted);
    List<CoordinateReferenceSystem> found =
        EpsgTables.query(
                "SELECT coord_ref_sys_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem"
                    + " WHERE coord_ref_sys_kind = 'projected'",
                row -> new Named(row.getInt(1), row.getString(2)))
            .stream()
            .filter(
                listed ->
                    Names.key(listed.name).equals(name)
                        || Names.key(listed.name.substring(listed.name.lastIndexOf('/') + 1))
                            .equals(name))
            .flatMap(listed -> GeoToolsCrs.decode(listed.code).stream())
            .filter(listed -> areAlike(KnownSystem.of(listed), own))
            .map(Deprecation::current)
            .distinct()
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Returns whether two systems have the same datum, and give each place the same coordinates. */
  static boolean areAlike(KnownSystem first, KnownSystem second) {
    return haveSameNumbers(first.full(), second.full())
        && (first.datum().isSameAs(second.datum()) || mayShareDatum(first, second));
  }

  /**
   * Returns whether two systems give a latitude and longitude the same coordinates, whatever their
   * datums and the order of their axes.
   */
  static boolean haveSameNumbers(
      CoordinateReferenceSystem first, CoordinateReferenceSystem second) {
    boolean projected = first instanceof ProjectedCRS && second instanceof ProjectedCRS;
    if (!projected && !(first instanceof GeographicCRS && second instanceof GeographicCRS)) {
      return first instanceof GeocentricCRS && second instanceof GeocentricCRS;
    }
    if (!projected) {
      Vector3 probe = new Vector3(10, 50, 0);
      Vector3 one = GeoToolsCrs.toDegrees(first).apply(probe);
      return one.minus(GeoToolsCrs.toDegrees(second).apply(probe)).length() < 1e-8;
    }
    try {
      MapProjection one = new MapProjection(KnownSystem.of(first));
      MapProjection other = new MapProjection(KnownSystem.of(second));
      return Math.abs(one.reference().metresPerUnit() / other.reference().metresPerUnit() - 1)
              < 1e-9
          && GeoToolsCrs.areaOf(first)
              .or(() -> GeoToolsCrs.areaOf(second))
              .map(area -> Stream.of(0.25, 0.8).map(area::along))
              .orElseGet(() -> around(one.origin()))
              .map(place -> new Geodetic(place.y(), place.x(), 0))
              .allMatch(place -> one.toMap(place).minus(other.toMap(place)).length() < TOLERANCE);
    } catch (BadInputException outside) {
      return false;
    }
  }

  private static Stream<Vector3> around(Vector3 origin) {
    return Stream.of(
        origin, origin.plus(new Vector3(1, -Math.signum(origin.y() - 1), 0).times(PROBE_DEGREES)));
  }

  /**
   * Returns whether a datum unknown to EPSG may equal the other one: both have the same ellipsoid,
   * and the same year in their names.
   */
  private static boolean mayShareDatum(KnownSystem first, KnownSystem second) {
    Datum one = first.datum();
    Datum other = second.datum();
    return Stream.of(one, other).anyMatch(datum -> datum.code() == null && datum.toWgs84() == null)
        && one.hasEllipsoid(other.ellipsoid())
        && years(first).equals(years(second));
  }

  private static List<String> years(KnownSystem system) {
    return Pattern.compile("\\d\\d(?!\\d)")
        .matcher(GeoToolsCrs.datumOf(system.full()).getName().getCode())
        .results()
        .map(MatchResult::group)
        .toList();
  }
}
