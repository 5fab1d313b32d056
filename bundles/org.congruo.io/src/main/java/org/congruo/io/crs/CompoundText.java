package org.congruo.io.crs;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.congruo.core.SpatialReference;

/** Writes a system together with the name and unit of its heights, as WKT 1. */
public final class CompoundText {
  /** GDAL's name for a height system of which only the unit is known. */
  static final String UNKNOWN = "unknown";

  private static final Map<String, String> SUFFIXES =
      Map.of("US survey foot", " (ftUS)", "foot", " (ft)");

  private static final String UNIT_IN_NAME =
      "(?i)\\s*\\((ft|ftUS|m|meters?|metres?|[a-z ]*feet)\\)";

  private CompoundText() {}

  /**
   * Returns a system's label without the unit in its height system's name, since the output unit
   * may differ.
   */
  public static String labelOf(SpatialReference crs) {
    return crs.heightSystem() == null
        ? crs.label()
        : crs.label().replaceAll(UNIT_IN_NAME + "$", "");
  }

  /**
   * Returns the WKT of the compound (horizontal and vertical) system. If the heights are in metres
   * and have no named height system, returns only the horizontal WKT.
   */
  public static String of(SpatialReference crs, double metresPerHeight) {
    String plan = planOf(crs);
    if (crs.heightSystem() == null && metresPerHeight == 1) {
      return plan;
    }
    // Drop the unit from the height system's name, since the output may use another unit than the
    // input.
    String heights =
        Objects.requireNonNullElse(crs.heightSystem(), UNKNOWN)
            .replaceAll(UNIT_IN_NAME, "")
            .replace('"', '\'');
    String unit =
        metresPerHeight == 1
            ? "metre"
            : Math.abs(metresPerHeight - DeclaredCrs.US_FOOT) < 1e-9
                ? "US survey foot"
                : Math.abs(metresPerHeight - 0.3048) < 1e-9 ? "foot" : UNKNOWN;
    return String.format(
        Locale.ROOT,
        "COMPD_CS[\"%s + %s\",%s,VERT_CS[\"%2$s\",VERT_DATUM[\"%s\",2005],UNIT[\"%s\",%s],AXIS[\"Up\",UP]]]",
        crs.name().replace('"', '\''),
        // EPSG distinguishes height systems in feet from those in metres by name.
        crs.heightSystem() == null ? heights : heights + SUFFIXES.getOrDefault(unit, ""),
        plan,
        Objects.requireNonNullElse(crs.heightDatum(), heights).replace('"', '\''),
        unit,
        metresPerHeight);
  }

  /**
   * Returns the horizontal WKT in a form that PROJ identifies by its EPSG code: without TOWGS84,
   * and with the axes in EPSG's order (WKT 1 implies easting first). In LAS and GeoPackage, x is
   * the easting in either order.
   */
  private static String planOf(SpatialReference crs) {
    Integer epsg = crs.epsg();
    if (epsg == null) {
      return crs.wkt();
    }
    return ProjectionText.withoutToWgs84(crs.wkt())
        .replaceFirst(
            "(, AXIS\\[\"Easting\", EAST\\])(, AXIS\\[\"Northing\", NORTH\\])",
            !UtmZones.has(epsg) && isNorthingFirst(epsg) ? "$2$1" : "");
  }

  private static boolean isNorthingFirst(int epsg) {
    return EpsgTables.query(
            """
            SELECT coord_axis_orientation FROM epsg_coordinatereferencesystem s
            JOIN epsg_coordinateaxis a ON a.coord_sys_code = s.coord_sys_code
            WHERE coord_ref_sys_code = ? AND coord_axis_order = 1
            """,
            row -> row.getString(1),
            epsg)
        .contains("north");
  }
}
