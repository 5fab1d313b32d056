package org.congruo.io.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;

/**
 * Rewrites systems that have no EPSG code, from GeoTIFF keys or WKT 2, as the WKT 1 that GeoTools
 * reads.
 */
final class ProjectionText {
  private static final int CONVERSION_KEY = 3074;
  private static final int METHOD_KEY = 3075;
  private static final int DEGREE_CODE = 9102;
  private static final String POLAR =
      "PROJECTION[\"Polar Stereographic (variant B)\", AUTHORITY[\"EPSG\",\"9829\"]]";
  private static final String POLAR_IN_PROJ = "PROJECTION[\"Polar_Stereographic\"]";
  private static final String OBLIQUE = "PROJECTION[\"Oblique_Mercator\"";
  private static final String OBLIQUE_IN_PROJ =
      "PROJECTION[\"Hotine_Oblique_Mercator_Azimuth_Center\"";
  private static final Map<Integer, String> METHODS =
      Map.of(
          1,
          "Transverse_Mercator",
          8,
          "Lambert_Conformal_Conic_2SP",
          9,
          "Lambert_Conformal_Conic_1SP",
          11,
          "Albers_Conic_Equal_Area",
          16,
          "Oblique_Stereographic",
          18,
          "Cassini_Soldner");

  /**
   * A WKT projection parameter, and the GeoTIFF keys under which writers store it, in order of
   * preference.
   */
  private record Key(String name, List<Integer> numbers) {}

  private static final List<Key> KEYS =
      List.of(
          new Key("standard_parallel_1", List.of(3078)),
          new Key("standard_parallel_2", List.of(3079)),
          new Key("central_meridian", List.of(3084, 3080, 3088)),
          new Key("latitude_of_origin", List.of(3085, 3081, 3089)),
          new Key("false_easting", List.of(3086, 3082, 3090)),
          new Key("false_northing", List.of(3087, 3083, 3091)),
          new Key("scale_factor", List.of(3092, 3093)));

  private ProjectionText() {}

  /** Returns GeoTools' WKT with the names under which PROJ knows its methods. */
  static String forProj(String wkt) {
    // Rename the polar and oblique methods. Also drop axes such as "South along 45 deg East", which
    // WKT 1 does not allow.
    String polar =
        wkt.contains(POLAR)
            ? wkt.replace(POLAR, POLAR_IN_PROJ)
                .replaceFirst("(?i)standard_parallel_1", "latitude_of_origin")
            : wkt;
    return polar
        .replace(OBLIQUE, OBLIQUE_IN_PROJ)
        .replaceAll(", AXIS\\[[^\\]]* along [^\\]]*\\]", "");
  }

  static String withoutToWgs84(String wkt) {
    return wkt.replaceAll(",\\s*TOWGS84\\[[^\\]]*\\]", "");
  }

  /** Puts a TOWGS84 into the WKT that GeoTools wrote, after the ellipsoid. */
  static String withToWgs84(String wkt, double[] numbers) {
    return wkt.replaceFirst(
        "SPHEROID\\[\"[^\"]*\"[^\\[\\]]*(\\[[^\\]]*\\])?\\]",
        "$0, TOWGS84" + Arrays.toString(Arrays.copyOf(numbers, 7)));
  }

  /**
   * Adapts WKT for GeoTools. It restores GeoTools' name for the oblique Mercator, and converts the
   * Paris meridian to grads where ESRI gives it in degrees.
   */
  static String forGeoTools(String wkt) {
    String own = wkt.replace(OBLIQUE_IN_PROJ, OBLIQUE);
    return own.matches("(?is).*UNIT\\[\"(grad|gon).*")
        ? own.replaceFirst("(PRIMEM\\[\"Paris\",\\s*)2\\.3372\\d*", "$12.5969213")
        : own;
  }

  /** Returns whether the GeoTIFF keys describe a user-defined projection. */
  static boolean isSpeltOut(CrsTag tag) {
    return tag.geoKeys().containsKey(METHOD_KEY) || tag.geoKeys().containsKey(CONVERSION_KEY);
  }

  /** Builds WKT 1 from GeoTIFF keys. {@code unit} is the x-y unit in metres. */
  static Optional<String> ofKeys(CrsTag tag, double unit) {
    Map<Integer, Integer> keys = tag.geoKeys();
    int conversion = keys.getOrDefault(CONVERSION_KEY, 0);
    int zone = conversion % 100;
    boolean utm = (conversion / 100 == 160 || conversion / 100 == 161) && zone >= 1 && zone <= 60;
    Map<Integer, Double> numbers =
        utm
            ? Map.of(
                3080,
                6.0 * zone - 183,
                3082,
                500_000 / unit,
                3083,
                conversion / 100 == 160 ? 0 : 1e7 / unit,
                3092,
                0.9996)
            : tag.geoNumbers();
    int code = utm ? 1 : keys.getOrDefault(METHOD_KEY, 0);
    String method = METHODS.get(code);
    if (method == null
        || numbers.isEmpty()
        || keys.getOrDefault(2054, DEGREE_CODE) != DEGREE_CODE) {
      return Optional.empty();
    }
    boolean twoParallels = code == 8 || code == 11;
    String parameters =
        KEYS.stream()
            .filter(
                key ->
                    key.name().startsWith("standard")
                        ? twoParallels
                        : !key.name().startsWith("scale") || (!twoParallels && code != 18))
            .flatMap(
                key ->
                    key.numbers().stream()
                        .filter(numbers::containsKey)
                        .limit(1)
                        .map(number -> parameter(key.name(), numbers.getOrDefault(number, 0.0))))
            .collect(Collectors.joining());
    // Look up the geographic system by its GeoTIFF key. If that fails, derive its EPSG code: first
    // as the datum code minus 2000, then as the ellipsoid code minus 3000.
    return base(keys.getOrDefault(2048, 0))
        .or(() -> base(keys.getOrDefault(2050, 0) - 2000))
        .or(() -> base(keys.getOrDefault(2056, 0) - 3000))
        .or(
            () ->
                Optional.ofNullable(tag.geoNumbers().get(2057))
                    .map(
                        axis ->
                            base(
                                "unknown",
                                axis,
                                tag.geoNumbers()
                                    .getOrDefault(
                                        2059,
                                        axis
                                            / (axis
                                                - tag.geoNumbers().getOrDefault(2058, Double.NaN))),
                                tag.geoNumbers().getOrDefault(2061, 0.0))))
        .map(
            base ->
                projected(
                    utm
                        ? "UTM zone " + zone + (conversion / 100 == 160 ? "N" : "S")
                        : "user-defined " + method.replace('_', ' '),
                    base,
                    method,
                    parameters,
                    unit));
  }

  /** Converts a projected or geographic system from WKT 2 to WKT 1. */
  static Optional<String> ofWkt2(WktNode system) {
    WktNode geographic = system.child("BASEGEOGCRS", "BASEGEODCRS").orElse(system);
    Optional<String> base =
        geographic
            .epsg()
            .flatMap(ProjectionText::base)
            .or(
                () ->
                    geographic
                        .find("ELLIPSOID")
                        .map(
                            ellipsoid ->
                                base(
                                    geographic.value(0),
                                    ellipsoid.number(1) * ellipsoid.unit().orElse(1.0),
                                    ellipsoid.number(2),
                                    geographic
                                        .child("PRIMEM")
                                        .map(ProjectionText::degrees)
                                        .orElse(0.0))));
    Optional<WktNode> conversion = system.child("CONVERSION");
    if (conversion.isEmpty()) {
      return system
          .child("CS")
          .filter(axes -> axes.value(0).equalsIgnoreCase("ellipsoidal"))
          .flatMap(axes -> base);
    }
    double unit = system.unit().orElse(1.0);
    String parameters =
        conversion.get().children().stream()
            .filter(node -> node.keyword().equals("PARAMETER"))
            .map(
                node ->
                    parameter(
                        node.value(0),
                        node.child("LENGTHUNIT").isPresent()
                            ? node.number(1) * node.unit().orElse(unit) / unit
                            : degrees(node)))
            .collect(Collectors.joining());
    return conversion
        .get()
        .child("METHOD", "PROJECTION")
        .flatMap(
            method ->
                base.map(
                    text -> projected(system.value(0), text, method.value(0), parameters, unit)));
  }

  /** Returns a node's value, in degrees if it is an angle. */
  private static double degrees(WktNode node) {
    return node.number(1)
        * node.child("ANGLEUNIT")
            .map(unit -> Math.toDegrees(unit.number(1)))
            .filter(factor -> Math.abs(factor - 1) > 1e-9)
            .orElse(1.0);
  }

  private static Optional<String> base(int epsg) {
    return Optional.of(epsg)
        .filter(code -> code > 1024 && code < 10_000)
        .flatMap(GeoToolsCrs::decode)
        .filter(GeographicCRS.class::isInstance)
        .map(crs -> GeoToolsCrs.describe(CRS.getHorizontalCRS(crs)).wkt())
        .filter(wkt -> wkt.contains("UNIT[\"degree"));
  }

  private static String base(String name, double axis, double inverseFlattening, double meridian) {
    return "GEOGCS[\""
        + name
        + "\",DATUM[\""
        + name
        + "\",SPHEROID[\""
        + name
        + "\","
        + axis
        + ","
        + inverseFlattening
        + "]],PRIMEM[\"meridian\","
        + meridian
        + "],UNIT[\"degree\",0.017453292519943295]]";
  }

  private static String parameter(String name, double value) {
    return "PARAMETER[\"" + name + "\"," + value + "],";
  }

  private static String projected(
      String name, String base, String method, String parameters, double unit) {
    return "PROJCS[\""
        + name
        + "\","
        + base
        + ",PROJECTION[\""
        + method
        + "\"],"
        + parameters
        + "UNIT[\""
        + (unit == 1 ? "metre" : "unit")
        + "\","
        + unit
        + "]]";
  }
}
