package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * A projected coordinate system, described without GeoTools. Congruo's own coordinates are always
 * easting and northing in metres; dividing by {@code metresPerUnit} gives the system's own.
 *
 * @param epsg null for a system that the EPSG registry does not list
 * @param wkt the horizontal system in WKT 1
 * @param heightSystem the name of the height system, if the input gave one. Congruo's heights are
 *     metres regardless of its unit
 * @param heightDatum the name of its vertical datum, by which other programs identify it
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
