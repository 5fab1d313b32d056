package org.congruo.io.crs;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/**
 * The coordinate system and units that a file or the user declares. Each component is null if it is
 * not declared.
 *
 * @param unit metres per unit of x and y, where it is stated apart from the system
 * @param heightUnit metres per unit of z
 */
record DeclaredCrs(
    @Nullable KnownSystem system,
    @Nullable Double unit,
    @Nullable Double heightUnit,
    @Nullable HeightSystem heights) {

  static final double US_FOOT = 1200 / 3937.0;
  static final int PROJECTED_KEY = 3072;

  private static final int GEOGRAPHIC_KEY = 2048;
  private static final int UNIT_KEY = 3076;
  private static final int UNIT_SIZE_KEY = 3077;
  private static final int VERTICAL_KEY = 4096;
  private static final int VERTICAL_UNIT_KEY = 4099;
  private static final int USER_DEFINED = 32767;
  private static final Map<Integer, Double> UNITS =
      Map.of(9001, 1.0, 9002, 0.3048, 9003, US_FOOT, 1025, 0.001, 1033, 0.01);
  private static final Pattern CODES =
      Pattern.compile("(?i)(?:EPSG:+)?(\\d{4,6})(?:\\+(?:EPSG:)?(\\d{4,6}))?");
  private static final DeclaredCrs NOTHING = new DeclaredCrs(null, null, null, null);

  /**
   * Reads the system that a file declares. WKT takes precedence, and GeoTIFF keys fill in what it
   * omits.
   */
  static DeclaredCrs of(CrsTag tag, Consumer<Notice> warn) {
    DeclaredCrs declared = ofText(tag.wkt()).orElse(ofKeys(tag));
    boolean named =
        tag.geoKeys().getOrDefault(PROJECTED_KEY, 0) != 0
            || ProjectionText.isSpeltOut(tag)
            || tag.wkt().matches("(?is).*((PROJ|PROJECTED|GEOG)C|proj=|EPSG:).*");
    if (declared.system == null && named) {
      warn.accept(
          Notice.caution(
                  "its coordinate system is not one that Congruo knows, so it is taken as a local frame.")
              .withRemedy("Name the system with {}.", Setting.CRS));
    }
    return declared;
  }

  /** Reads what the user typed: "EPSG:25832", "EPSG:2991+6360" or WKT. */
  static DeclaredCrs ofUser(String text) {
    return ofUser(text, Setting.CRS);
  }

  static DeclaredCrs ofUser(String text, Setting setting) {
    DeclaredCrs declared = ofText(text);
    if (declared.system == null) {
      throw new BadInputException(
          Message.of(
              setting,
              " "
                  + text
                  + " is not a coordinate system that Congruo knows. Give an EPSG code such as EPSG:25832, or WKT."));
    }
    return declared;
  }

  /**
   * Returns the system for a {@link SpatialReference}, by its EPSG code or else its WKT; null if it
   * is unknown.
   */
  static @Nullable KnownSystem systemOf(SpatialReference crs) {
    KnownSystem system = (crs.epsg() == null ? ofWkt(crs.wkt()) : ofCode(crs.epsg())).system;
    return system == null || crs.epsg() == null
        ? system
        : system.boundBy(Helmert.toWgs84In(WktNode.parse(crs.wkt())).orElse(null));
  }

  /** Returns a copy with the units that a file states for its columns. */
  DeclaredCrs in(StatedUnits stated) {
    return new DeclaredCrs(
        system,
        stated.plan() != null ? stated.plan() : unit,
        stated.height() != null ? stated.height() : heightUnit,
        heights);
  }

  private static DeclaredCrs ofText(String text) {
    Matcher codes = CODES.matcher(text.strip());
    if (!codes.matches()) {
      return ofWkt(text);
    }
    DeclaredCrs plan = ofCode(Integer.parseInt(codes.group(1)));
    if (codes.group(2) == null) {
      return plan;
    }
    DeclaredCrs vertical = ofCode(Integer.parseInt(codes.group(2)));
    return vertical.heights == null ? NOTHING : plan.orElse(vertical);
  }

  /** Fills the missing parts from another declaration for the same file. */
  DeclaredCrs orElse(DeclaredCrs other) {
    return new DeclaredCrs(
        system != null ? system : other.system,
        system != null || unit != null ? unit : other.unit,
        heightUnit != null ? heightUnit : other.heightUnit,
        heights != null ? heights : other.heights);
  }

  static DeclaredCrs ofCode(int code) {
    Optional<KnownSystem> zone = KnownSystem.ofUtmCode(code);
    if (zone.isPresent()) {
      return new DeclaredCrs(zone.get(), null, null, null);
    }
    CoordinateReferenceSystem whole =
        code < 1024 || code == USER_DEFINED ? null : GeoToolsCrs.decode(code).orElse(null);
    if (whole == null) {
      return NOTHING;
    }
    VerticalCRS vertical = whole instanceof GeographicCRS ? null : CRS.getVerticalCRS(whole);
    KnownSystem system =
        Optional.ofNullable(whole instanceof GeocentricCRS ? whole : CRS.getHorizontalCRS(whole))
            .filter(GeoToolsCrs::isGeodetic)
            .map(Deprecation::current)
            .map(KnownSystem::of)
            .orElse(null);
    return vertical == null
        ? new DeclaredCrs(system, null, null, null)
        : new DeclaredCrs(
            system,
            null,
            GeoToolsCrs.metresPerUnit(vertical, 0),
            new HeightSystem(
                vertical.getName().getCode(), vertical.getDatum().getName().getCode()));
  }

  private static DeclaredCrs ofKeys(CrsTag tag) {
    Map<Integer, Integer> keys = tag.geoKeys();
    int projected = keys.getOrDefault(PROJECTED_KEY, 0);
    DeclaredCrs horizontal =
        ofCode(projected != 0 ? projected : keys.getOrDefault(GEOGRAPHIC_KEY, 0));
    DeclaredCrs vertical = ofCode(keys.getOrDefault(VERTICAL_KEY, 0));
    int unitCode = keys.getOrDefault(UNIT_KEY, 0);
    Double unit =
        unitCode == USER_DEFINED && tag.geoNumbers().getOrDefault(UNIT_SIZE_KEY, 0.0) > 0
            ? tag.geoNumbers().get(UNIT_SIZE_KEY)
            : UNITS.get(unitCode);
    if ((projected == 0 || projected == USER_DEFINED) && ProjectionText.isSpeltOut(tag)) {
      horizontal =
          new DeclaredCrs(
              ProjectionText.ofKeys(tag, unit == null ? 1 : unit)
                  .flatMap(GeoToolsCrs::parse)
                  .map(KnownSystem::of)
                  .orElse(null),
              null,
              null,
              null);
    }
    Double heightUnit = UNITS.get(keys.getOrDefault(VERTICAL_UNIT_KEY, 0));
    return new DeclaredCrs(horizontal.system, unit, heightUnit, null)
        .orElse(new DeclaredCrs(null, null, vertical.heightUnit, vertical.heights))
        .orElse(horizontal);
  }

  private static DeclaredCrs ofWkt(String text) {
    WktNode root = WktNode.parse(text);
    Optional<WktNode> horizontal =
        root.find(
            "PROJCS",
            "PROJCRS",
            "PROJECTEDCRS",
            "GEOGCS",
            "GEOGCRS",
            "GEOGRAPHICCRS",
            "GEODCRS",
            "GEOCCS",
            "LOCAL_CS",
            "ENGCRS");
    Optional<WktNode> vertical = root.find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");
    KnownSystem system =
        horizontal
            .flatMap(DeclaredCrs::systemOf)
            .filter(
                known ->
                    known.projected() != null
                        || known.full() instanceof GeographicCRS
                        || known.full() instanceof GeocentricCRS)
            .map(known -> known.boundBy(Helmert.toWgs84In(root).orElse(null)))
            .orElse(null);
    return new DeclaredCrs(
            system,
            horizontal
                .filter(
                    node ->
                        !node.keyword().startsWith("GEOG") && !node.keyword().startsWith("GEOD"))
                .flatMap(WktNode::unit)
                .orElse(null),
            vertical.flatMap(WktNode::unit).orElse(null),
            vertical
                .filter(node -> !node.value(0).equalsIgnoreCase(CompoundText.UNKNOWN))
                .map(
                    node ->
                        new HeightSystem(
                            node.value(0),
                            node.child("VERT_DATUM", "VDATUM", "VERTICALDATUM", "ENSEMBLE")
                                .map(datum -> datum.value(0))
                                .orElse(null)))
                .orElse(null))
        .orElse(
            root.find("COMPD_CS", "COMPOUNDCRS")
                .flatMap(WktNode::epsg)
                .map(DeclaredCrs::ofCode)
                .orElse(NOTHING));
  }

  private static Optional<KnownSystem> systemOf(WktNode node) {
    Optional<KnownSystem> listed = node.epsg().map(code -> ofCode(code).system);
    if (listed.isPresent()) {
      return listed;
    }
    Optional<String> wkt =
        node.keyword().endsWith("CRS")
            ? ProjectionText.ofWkt2(node)
            : Optional.of(node.toPlainText());
    boolean esri = node.find("DATUM").filter(datum -> datum.value(0).startsWith("D_")).isPresent();
    return wkt.flatMap(GeoToolsCrs::parse)
        .map(
            own ->
                esri && own instanceof ProjectedCRS projected
                    ? SameSystems.listedAs(projected).orElse(own)
                    : own)
        .map(KnownSystem::of);
  }
}
