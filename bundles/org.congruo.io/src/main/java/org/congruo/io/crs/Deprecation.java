package org.congruo.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/**
 * EPSG's record of a withdrawn code.
 *
 * @param replacement 0 if there is none
 */
record Deprecation(int replacement, String reason) {
  private static final String SYSTEMS = "epsg_coordinatereferencesystem";

  /**
   * Returns the successor of a deprecated system, if exactly one successor gives the same
   * coordinates everywhere. Otherwise returns the given system, since the file's coordinates may
   * have been computed with the deprecated parameters.
   */
  static CoordinateReferenceSystem current(CoordinateReferenceSystem system) {
    return GeoToolsCrs.epsgOf(system)
        .flatMap(
            code ->
                only(
                    SYSTEMS,
                    code,
                    other ->
                        GeoToolsCrs.decode(other)
                            .filter(
                                listed ->
                                    SameSystems.haveSameNumbers(listed, system)
                                        || onlyBaseDiffers(listed, system))
                            .isPresent()))
        .flatMap(GeoToolsCrs::decode)
        .orElse(system);
  }

  static int currentDatum(int code) {
    return only("epsg_datum", code, other -> true).orElse(code);
  }

  /**
   * Returns a warning if an EPSG code is deprecated and has successors. Call it for a system that
   * {@link #current} did not replace.
   */
  static Optional<Notice> warningFor(int code) {
    List<Deprecation> records = of(SYSTEMS, code);
    String replacements =
        replacementsOf(SYSTEMS, code)
            .map(other -> "EPSG:" + other)
            .collect(Collectors.joining(" or "));
    return replacements.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Notice.caution(
                    ("the system EPSG:" + code + " is deprecated (" + records.get(0).reason + "). ")
                        + ("It was used as it is defined, since " + replacements)
                        + " cannot simply take its place.")
                .withRemedy("If that is the true system, name it with {}.", Setting.CRS));
  }

  /**
   * Returns whether two projected systems differ only in their geographic base system. An example
   * is Italy's zones, which were defined with the Rome meridian by mistake.
   */
  private static boolean onlyBaseDiffers(
      CoordinateReferenceSystem one, CoordinateReferenceSystem other) {
    var projection = CRS.getMapProjection(one);
    return projection != null
        && projection.equals(CRS.getMapProjection(other))
        && CRS.equalsIgnoreMetadata(one.getCoordinateSystem(), other.getCoordinateSystem());
  }

  private static Optional<Integer> only(String table, int code, IntPredicate fits) {
    List<Integer> fitting = replacementsOf(table, code).filter(fits::test).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  /** Returns a code's replacements, following chains of replacement. */
  private static Stream<Integer> replacementsOf(String table, int code) {
    return of(table, code).stream()
        .map(Deprecation::replacement)
        .filter(other -> other != 0 && other != code)
        .flatMap(
            other -> of(table, other).isEmpty() ? Stream.of(other) : replacementsOf(table, other))
        .distinct();
  }

  private static List<Deprecation> of(String table, int code) {
    return EpsgTables.query(
        "SELECT replaced_by, COALESCE(deprecation_reason, '') FROM epsg_deprecation"
            + (" WHERE object_code = ? AND object_table_name = '" + table + "'"),
        row -> new Deprecation(row.getInt(1), row.getString(2).replaceFirst("\\.$", "")),
        code);
  }
}
