package org.congruo.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.geodesy.Ellipsoid;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.util.GenericName;
import org.jspecify.annotations.Nullable;

/**
 * A geodetic datum.
 *
 * @param code the EPSG code; null for an unlisted datum
 * @param meridian the prime meridian, in degrees from Greenwich
 * @param toWgs84 the TOWGS84 of its WKT, if any
 */
record Datum(
    @Nullable Integer code,
    String name,
    Ellipsoid ellipsoid,
    double meridian,
    @Nullable Helmert toWgs84) {
  static final int WGS_84_SYSTEM = 4326;
  static final int WGS_84_CODE = 6326;
  static final Datum WGS_84 = new Datum(WGS_84_CODE, "WGS 84", Ellipsoid.WGS84, 0, null);

  /** Tolerance for comparing ellipsoid axes, in metres, since writers round them differently. */
  private static final double AXIS_TOLERANCE = 0.01;

  /** The names and aliases of datums, and the names of the geographic systems on them. */
  private static final String NAMES =
      """
      SELECT datum_code, datum_name FROM epsg_datum
      WHERE datum_type IN ('geodetic', 'dynamic geodetic', 'ensemble')
      UNION ALL SELECT datum_code, alias FROM epsg_datum JOIN epsg_alias ON object_code = datum_code
      WHERE object_table_name = 'epsg_datum' AND datum_type <> 'vertical' AND ellipsoid_code > 0
      UNION ALL SELECT datum_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem
      WHERE coord_ref_sys_kind = 'geographic 2D' AND datum_code > 0 AND coord_ref_sys_code < 99999
      """;

  private record Named(int code, String name) {}

  /**
   * Identifies the datum of a system by its EPSG code, else by the code of the base geographic
   * system, else by name.
   */
  static Datum of(CoordinateReferenceSystem system, @Nullable Helmert toWgs84) {
    GeodeticDatum own = GeoToolsCrs.datumOf(system);
    CoordinateReferenceSystem base =
        system instanceof ProjectedCRS projected ? projected.getBaseCRS() : system;
    Datum unlisted = describe(own, null, base.getName().getCode(), toWgs84);
    return describe(
        own,
        GeoToolsCrs.epsgOf(own)
            .or(() -> GeoToolsCrs.epsgOf(base).flatMap(Datum::ofSystemCode))
            .map(Deprecation::currentDatum)
            .or(() -> unlisted.byName(namesOf(own, base)))
            .orElse(null),
        unlisted.name,
        toWgs84);
  }

  static Optional<Datum> listed(int code) {
    return GeoToolsCrs.decodeDatum(code)
        .map(datum -> describe(datum, code, datum.getName().getCode(), null));
  }

  /**
   * Returns whether two datums are the same, by PROJ's rules. TOWGS84 parameters are compared only
   * if both datums have them.
   */
  boolean isSameAs(Datum other) {
    if (toWgs84 != null && other.toWgs84 != null) {
      return toWgs84.equals(other.toWgs84) && hasFigureOf(other);
    }
    return code != null
        ? code.equals(other.code)
        : other.code == null && Names.key(name).equals(Names.key(other.name)) && hasFigureOf(other);
  }

  boolean hasEllipsoid(Ellipsoid other) {
    return Math.abs(ellipsoid.semiMajor() - other.semiMajor()) < AXIS_TOLERANCE
        && Math.abs(ellipsoid.semiMinor() - other.semiMinor()) < AXIS_TOLERANCE;
  }

  private boolean hasFigureOf(Datum other) {
    return hasEllipsoid(other.ellipsoid) && Math.abs(meridian - other.meridian) < 1e-6;
  }

  /**
   * Tries the names in order, and returns the first that identifies exactly one EPSG datum with
   * this ellipsoid and prime meridian.
   */
  private Optional<Integer> byName(List<String> names) {
    List<Named> listed =
        EpsgTables.query(NAMES, row -> new Named(row.getInt(1), Names.key(row.getString(2))));
    return names.stream()
        .map(Names::key)
        .map(
            key ->
                listed.stream()
                    .filter(named -> named.name.equals(key))
                    .map(Named::code)
                    .distinct()
                    .flatMap(found -> Stream.of(found, meridianTwinOf(found)).distinct())
                    .filter(found -> listed(found).filter(this::hasFigureOf).isPresent())
                    .map(Deprecation::currentDatum)
                    .distinct()
                    .toList())
        .filter(codes -> codes.size() == 1)
        .map(codes -> codes.get(0))
        .findFirst();
  }

  /**
   * Returns the variant of a datum for this prime meridian. ESRI uses one name for the Greenwich
   * and Paris variants.
   */
  private int meridianTwinOf(int greenwich) {
    return meridian == 0
        ? greenwich
        : Transformation.at(greenwich).stream()
            .filter(Transformation::onlyMovesMeridian)
            .map(rotation -> rotation.otherEnd(greenwich))
            .findFirst()
            .orElse(greenwich);
  }

  private static List<String> namesOf(GeodeticDatum datum, CoordinateReferenceSystem base) {
    return Stream.concat(
            Stream.of(datum.getName().getCode(), base.getName().getCode()),
            datum.getAlias().stream().map(GenericName::tip).map(Object::toString))
        .toList();
  }

  static Optional<Integer> ofSystemCode(int system) {
    return GeoToolsCrs.decode(system)
        .filter(GeoToolsCrs::isGeodetic)
        .flatMap(listed -> GeoToolsCrs.epsgOf(GeoToolsCrs.datumOf(listed)));
  }

  private static Datum describe(
      GeodeticDatum datum, @Nullable Integer code, String name, @Nullable Helmert toWgs84) {
    return new Datum(
        code, name, GeoToolsCrs.ellipsoidOf(datum), GeoToolsCrs.primeMeridianOf(datum), toWgs84);
  }
}
