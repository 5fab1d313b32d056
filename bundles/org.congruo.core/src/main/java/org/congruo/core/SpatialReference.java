package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * A projected coordinate system, described without GeoTools. Congruo always holds easting and
 * northing in metres. Divide them by {@code metresPerUnit} to get coordinates in the unit of this
 * system.
 *
 * @param epsg the EPSG code; null for a system that the EPSG registry does not list
 * @param wkt the horizontal system in WKT 1
 * @param heightSystem the name of the height system, or null if the input gave none. Congruo holds
 *     heights in metres, whatever the unit of the height system.
 * @param heightDatum the name of the vertical datum, by which other programs identify the height
 *     system
 */
public record SpatialReference(
    String name,
    @Nullable Integer epsg,
    String wkt,
    double metresPerUnit,
    @Nullable String heightSystem,
    @Nullable String heightDatum) {
  /** Makes a system whose vertical datum is not named. */
  public SpatialReference(
      String name,
      @Nullable Integer epsg,
      String wkt,
      double metresPerUnit,
      @Nullable String heightSystem) {
    this(name, epsg, wkt, metresPerUnit, heightSystem, null);
  }

  /** Creates a coordinate system without a named height system. */
  public SpatialReference(String name, @Nullable Integer epsg, String wkt, double metresPerUnit) {
    this(name, epsg, wkt, metresPerUnit, null);
  }

  /** Returns a copy that names a height system, or none. No height is transformed. */
  public SpatialReference withHeights(@Nullable String system) {
    return withHeights(system, null);
  }

  /** Returns a copy that names a height system and its vertical datum. No height is transformed. */
  public SpatialReference withHeights(@Nullable String system, @Nullable String datum) {
    return new SpatialReference(name, epsg, wkt, metresPerUnit, system, datum);
  }

  /** Returns "EPSG:25832", or the name of a system that has no code. */
  public String identifier() {
    return epsg == null ? name : "EPSG:" + epsg;
  }

  /** Returns a short name for people, such as "EPSG:25832 (ETRS89 / UTM zone 32N)". */
  public String label() {
    return (epsg == null ? name : "EPSG:" + epsg + " (" + name + ")")
        + (heightSystem == null ? "" : " + " + heightSystem);
  }
}
