package org.congruo.io.crs;

import java.util.Optional;
import java.util.function.Supplier;
import org.congruo.core.SpatialReference;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal or geocentric system, which GeoTools may not have been asked about yet.
 *
 * @param projected its description, or null if it is not a projected system
 */
record KnownSystem(
    Supplier<CoordinateReferenceSystem> lookUp, @Nullable SpatialReference projected) {

  static KnownSystem of(CoordinateReferenceSystem system) {
    return new KnownSystem(
        () -> system, system instanceof ProjectedCRS ? GeoToolsCrs.describe(system) : null);
  }

  static Optional<KnownSystem> ofUtmCode(int epsg) {
    return UtmZones.describe(epsg)
        .map(zone -> new KnownSystem(() -> GeoToolsCrs.decode(epsg).orElseThrow(), zone));
  }

  CoordinateReferenceSystem full() {
    return lookUp.get();
  }

  String name() {
    return projected != null ? projected.name() : full().getName().getCode();
  }

  boolean isSameAs(@Nullable KnownSystem other) {
    return other != null
        && ((projected != null && projected.equals(other.projected))
            || CRS.equalsIgnoreMetadata(full(), other.full()));
  }
}
