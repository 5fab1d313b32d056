package org.congruo.io.crs;

import java.util.List;
import java.util.Optional;
import org.congruo.core.SpatialReference;
import org.jspecify.annotations.Nullable;

/**
 * The UTM zones on WGS 84, ETRS89 and NAD83, with exactly the WKT that GeoTools gives them. Most
 * scans lie in one of these, so this saves the half second that opening the EPSG database takes.
 */
final class UtmZones {
  private static final String GRS_80 =
      "SPHEROID[\"GRS 1980\", 6378137.0, 298.257222101, AUTHORITY[\"EPSG\",\"7019\"]]";
  private static final Base WGS_84 =
      new Base(
          "WGS 84",
          4326,
          "World Geodetic System 1984",
          "SPHEROID[\"WGS 84\", 6378137.0, 298.257223563, AUTHORITY[\"EPSG\",\"7030\"]]");
  private static final Base ETRS_89 =
      new Base("ETRS89", 4258, "European Terrestrial Reference System 1989", GRS_80);
  private static final Base NAD_83 = new Base("NAD83", 4269, "North American Datum 1983", GRS_80);
  private static final List<Series> SERIES =
      List.of(
          new Series(WGS_84, true, 32600, 1, 60),
          new Series(WGS_84, false, 32700, 1, 60),
          new Series(ETRS_89, true, 25800, 28, 37),
          new Series(NAD_83, true, 26900, 1, 23));

  /**
   * A geographic system with the EPSG code {@code code}. Its datum has the EPSG code {@code code +
   * 2000}.
   */
  private record Base(String name, int code, String datum, String ellipsoid) {
    String wkt() {
      return ("GEOGCS[\"" + name + "\", DATUM[\"" + datum + "\", " + ellipsoid + ", ")
          + (authority(code + 2000) + "], PRIMEM[\"Greenwich\", 0.0, " + authority(8901) + "], ")
          + "UNIT[\"degree\", 0.017453292519943295], AXIS[\"Geodetic longitude\", EAST], "
          + ("AXIS[\"Geodetic latitude\", NORTH], " + authority(code) + "]");
    }
  }

  /** A series of zones whose EPSG codes are an offset plus the zone number. */
  private record Series(Base base, boolean north, int offset, int firstZone, int lastZone) {
    boolean has(int zone) {
      return zone >= firstZone && zone <= lastZone;
    }

    SpatialReference describe(int zone) {
      String name = base.name + " / UTM zone " + zone + (north ? "N" : "S");
      String wkt =
          ("PROJCS[\"" + name + "\", " + base.wkt() + ", ")
              + ("PROJECTION[\"Transverse_Mercator\", " + authority(9807) + "], ")
              + ("PARAMETER[\"central_meridian\", " + (6 * zone - 183) + ".0], ")
              + "PARAMETER[\"latitude_of_origin\", 0.0], PARAMETER[\"scale_factor\", 0.9996], "
              + "PARAMETER[\"false_easting\", 500000.0], "
              + ("PARAMETER[\"false_northing\", " + (north ? 0 : 10_000_000) + ".0], ")
              + "UNIT[\"m\", 1.0], AXIS[\"Easting\", EAST], AXIS[\"Northing\", NORTH], "
              + (authority(offset + zone) + "]");
      return new SpatialReference(name, offset + zone, wkt, 1);
    }
  }

  private UtmZones() {}

  /** Describes a UTM zone by its EPSG code; empty for any other system. */
  static Optional<SpatialReference> describe(int epsg) {
    return SERIES.stream()
        .filter(series -> series.has(epsg - series.offset))
        .findFirst()
        .map(series -> series.describe(epsg - series.offset));
  }

  /**
   * Returns whether an EPSG code is one of these UTM zones. Their datums all agree with GNSS
   * positions to within 3 m.
   */
  static boolean has(@Nullable Integer epsg) {
    return epsg != null && SERIES.stream().anyMatch(series -> series.has(epsg - series.offset));
  }

  /**
   * Returns the EPSG code of a UTM zone, given the code of its geographic system. The result is
   * empty for a zone that this class does not list.
   */
  static Optional<Integer> codeOf(int geographic, int zone, boolean north) {
    return SERIES.stream()
        .filter(series -> series.base.code == geographic)
        .filter(series -> series.north == north && series.has(zone))
        .findFirst()
        .map(series -> series.offset + zone);
  }

  private static String authority(int code) {
    return "AUTHORITY[\"EPSG\",\"" + code + "\"]";
  }
}
