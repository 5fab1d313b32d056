package org.congruo.io.crs;

import java.util.Optional;
import java.util.function.Supplier;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal or geocentric system, looked up in GeoTools lazily.
 *
 * @param projected its description, or null if it is not a projected system
 * @param toWgs84 the TOWGS84 of its WKT, if any
 */
record KnownSystem(
    Supplier<CoordinateReferenceSystem> lookUp,
    @Nullable SpatialReference projected,
    double @Nullable [] toWgs84) {

  /**
   * A position within this many metres of a UTM zone's central meridian is accepted without looking
   * up the zone's area of use.
   */
  private static final double MAX_UNCHECKED_OFFSET_METRES = 450_000;

  static KnownSystem of(CoordinateReferenceSystem system) {
    return new KnownSystem(
        () -> system, system instanceof ProjectedCRS ? GeoToolsCrs.describe(system) : null, null);
  }

  static Optional<KnownSystem> ofUtmCode(int epsg) {
    return UtmZones.describe(epsg)
        .map(zone -> new KnownSystem(() -> GeoToolsCrs.decode(epsg).orElseThrow(), zone, null));
  }

  /** Returns a copy with these TOWGS84 parameters, which are also added to its WKT. */
  KnownSystem boundBy(double @Nullable [] numbers) {
    return numbers == null
        ? this
        : new KnownSystem(
            lookUp,
            projected == null
                ? null
                : new SpatialReference(
                    projected.name(),
                    projected.epsg(),
                    ProjectionText.withToWgs84(projected.wkt(), numbers),
                    projected.metresPerUnit()),
            numbers);
  }

  /**
   * Returns the UTM zone that contains {@code place}, on this system's datum. The place is
   * longitude from Greenwich and latitude, in degrees.
   */
  KnownSystem utmAt(Vector3 place) {
    return of(GeoToolsCrs.utm(full(), place)).boundBy(toWgs84);
  }

  Datum datum() {
    return Datum.of(full(), toWgs84 == null ? null : Helmert.ofToWgs84(toWgs84));
  }

  /** Returns a warning if its code is deprecated. */
  Optional<Notice> deprecation() {
    return projected != null && UtmZones.has(projected.epsg())
        ? Optional.empty()
        : GeoToolsCrs.epsgOf(full()).flatMap(Deprecation::warningFor);
  }

  CoordinateReferenceSystem full() {
    return lookUp.get();
  }

  String name() {
    return projected != null ? projected.name() : full().getName().getCode();
  }

  /**
   * Returns whether two systems are the same. Equal codes match, whatever TOWGS84 their writers
   * added.
   */
  boolean isSameAs(@Nullable KnownSystem other) {
    if (other == null) {
      return false;
    }
    boolean sameText =
        projected != null
            && other.projected != null
            && (projected.equals(other.projected)
                || (projected.epsg() != null && projected.epsg().equals(other.projected.epsg())));
    return sameText || SameSystems.areAlike(this, other);
  }

  /** Returns whether a position in metres is far outside the system's area of use. */
  boolean isFarFrom(Vector3 place) {
    return projectionToCheckAt(place).filter(map -> map.isFarFrom(place)).isPresent();
  }

  /** Returns the ratio of map area to ground area at a position. */
  double areaScaleAt(Vector3 place) {
    return projectionToCheckAt(place)
        .filter(map -> !map.isFarFrom(place))
        .map(map -> map.areaScaleAt(place))
        .orElse(1.0);
  }

  /**
   * Returns the projection with which to check a position against the area of use. It is empty well
   * inside a common UTM zone, which saves opening the EPSG database.
   */
  private Optional<MapProjection> projectionToCheckAt(Vector3 place) {
    boolean inZone =
        projected != null
            && UtmZones.has(projected.epsg())
            && Math.abs(place.x() - 500_000) < MAX_UNCHECKED_OFFSET_METRES
            && place.y() > 0
            && place.y() < 1e7;
    return !inZone && projected != null ? Optional.of(new MapProjection(this)) : Optional.empty();
  }
}
