package org.congruo.io.crs;

import java.util.Map;

/**
 * A coordinate system as a file states it, not yet interpreted.
 *
 * @param wkt empty if the file has none
 * @param geoKeys the GeoTIFF keys with whole-number values, by key number
 */
public record CrsTag(String wkt, Map<Integer, Integer> geoKeys) {
  public static final CrsTag NONE = new CrsTag("", Map.of());

  public static CrsTag ofEpsg(int code) {
    return new CrsTag("", Map.of(DeclaredCrs.PROJECTED_KEY, code));
  }
}
