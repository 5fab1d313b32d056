package org.congruo.io.crs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.measure.Unit;
import javax.measure.UnitConverter;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeodeticCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.measure.Units;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import org.geotools.referencing.wkt.Formattable;

/**
 * The calls into GeoTools. Easting or longitude always comes first. The first call takes seconds.
 */
final class GeoToolsCrs {
  /**
   * The loggers that are silenced. They are held here because a garbage-collected logger loses its
   * level.
   */
  private static final List<Logger> SILENCED_LOGGERS =
      Stream.of("org.geotools.referencing", "org.geotools.util.factory", "hsqldb.db")
          .map(Logger::getLogger)
          .toList();

  static {
    SILENCED_LOGGERS.forEach(logger -> logger.setLevel(Level.SEVERE));
  }

  private GeoToolsCrs() {}

  static synchronized Optional<CoordinateReferenceSystem> decode(int epsg) {
    try {
      return Optional.of(CRS.decode("EPSG:" + epsg, true));
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  static synchronized Optional<CoordinateReferenceSystem> parse(String wkt) {
    try {
      return Optional.of(CRS.parseWKT(ProjectionText.forGeoTools(wkt)));
    } catch (FactoryException | RuntimeException e) {
      return Optional.empty();
    }
  }

  static synchronized Optional<GeodeticDatum> decodeDatum(int epsg) {
    try {
      return Optional.of(
          ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
              .createGeodeticDatum(String.valueOf(epsg)));
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  static boolean isGeodetic(CoordinateReferenceSystem system) {
    return system instanceof GeodeticCRS || system instanceof ProjectedCRS;
  }

  static GeodeticDatum datumOf(CoordinateReferenceSystem system) {
    return (GeodeticDatum) ((SingleCRS) system).getDatum();
  }

  static Ellipsoid ellipsoidOf(GeodeticDatum datum) {
    var own = datum.getEllipsoid();
    UnitConverter toMetres = own.getAxisUnit().getConverterTo(own.getAxisUnit().getSystemUnit());
    return new Ellipsoid(
        toMetres.convert(own.getSemiMajorAxis()), toMetres.convert(own.getSemiMinorAxis()));
  }

  static Optional<AreaOfUse> areaOf(CoordinateReferenceSystem system) {
    return Optional.ofNullable(CRS.getGeographicBoundingBox(system))
        .map(
            box ->
                new AreaOfUse(
                    system.getName().getCode(),
                    box.getWestBoundLongitude(),
                    box.getEastBoundLongitude(),
                    box.getSouthBoundLatitude(),
                    box.getNorthBoundLatitude()));
  }

  /** Returns the longitude of a datum's prime meridian in degrees. */
  static double primeMeridianOf(GeodeticDatum datum) {
    return ((DefaultPrimeMeridian) datum.getPrimeMeridian())
        .getGreenwichLongitude(Units.DEGREE_ANGLE);
  }

  /** Returns the length of an axis' unit in metres, or 1 if it is an angle. */
  static double metresPerUnit(CoordinateReferenceSystem crs, int axis) {
    Unit<?> unit = crs.getCoordinateSystem().getAxis(axis).getUnit();
    return unit.getSystemUnit().getSymbol() != null && unit.getSystemUnit().getSymbol().equals("m")
        ? Units.getConverterToAny(unit, unit.getSystemUnit()).convert(1.0)
        : 1;
  }

  static SpatialReference describe(CoordinateReferenceSystem crs) {
    return new SpatialReference(
        crs.getName().getCode(), epsgOf(crs).orElse(null), wktOf(crs), metresPerUnit(crs, 0));
  }

  /**
   * Returns the UTM zone that contains {@code place}, on the datum of {@code system}. The place is
   * longitude from Greenwich and latitude, in degrees.
   */
  static CoordinateReferenceSystem utm(CoordinateReferenceSystem system, Vector3 place) {
    GeographicCRS base =
        system instanceof GeographicCRS own
                && own.getCoordinateSystem().getDimension() == 2
                && toDegrees(own).apply(Vector3.NORTH).y() == 1
            ? own
            : degreesOf(system);
    int zone = Math.floorMod((int) Math.floor(place.x() / 6) + 30, 60) + 1;
    boolean north = place.y() >= 0;
    int datum = epsgOf(datumOf(base)).map(code -> code - 2000).or(() -> epsgOf(base)).orElse(0);
    Optional<CoordinateReferenceSystem> listed =
        UtmZones.codeOf(datum, zone, north).flatMap(GeoToolsCrs::decode);
    String wkt =
        String.format(
            Locale.ROOT,
            "PROJCS[\"%s / UTM zone %d%s\",%s,PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"central_meridian\",%s],"
                + "PARAMETER[\"latitude_of_origin\",0],PARAMETER[\"scale_factor\",0.9996],PARAMETER[\"false_easting\",500000],"
                + "PARAMETER[\"false_northing\",%d],UNIT[\"metre\",1]]",
            base.getName().getCode(),
            zone,
            north ? "N" : "S",
            wktOf(base),
            6 * zone - 183 - primeMeridianOf(datumOf(base)),
            north ? 0 : 10_000_000);
    return listed
        .or(() -> parse(wkt))
        .orElseThrow(
            () ->
                new BadInputException(
                    "No UTM zone can be built on "
                        + base.getName().getCode()
                        + ". Project the cloud first."));
  }

  /**
   * Returns the conversion from a system's coordinates to longitude from Greenwich and latitude, in
   * degrees.
   */
  static UnaryOperator<Vector3> toDegrees(CoordinateReferenceSystem system) {
    MathTransform conversion = onOneDatum(system, degreesOf(system));
    Vector3 meridian = Vector3.EAST.times(primeMeridianOf(datumOf(system)));
    return point -> transform(conversion, point).plus(meridian);
  }

  static UnaryOperator<Vector3> fromDegrees(CoordinateReferenceSystem system) {
    MathTransform conversion = onOneDatum(degreesOf(system), system);
    Vector3 meridian = Vector3.EAST.times(primeMeridianOf(datumOf(system)));
    return place -> transform(conversion, place.minus(meridian));
  }

  /**
   * Returns the geographic system on the same datum, in degrees from that datum's prime meridian.
   */
  private static GeographicCRS degreesOf(CoordinateReferenceSystem system) {
    GeodeticDatum datum = datumOf(system);
    return new DefaultGeographicCRS(
        system instanceof ProjectedCRS ? datum.getName().getCode() : system.getName().getCode(),
        datum,
        DefaultEllipsoidalCS.GEODETIC_2D);
  }

  /**
   * Returns a transform within one datum. GeoTools' datum shifts are avoided: they ignore the
   * location, and may invert a rotation's sign.
   */
  private static synchronized MathTransform onOneDatum(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
    Optional<SwissProjection> leaving = SwissProjection.of(from);
    if (leaving.isPresent()) {
      return leaving.get().inverse();
    }
    Optional<SwissProjection> entering = SwissProjection.of(to);
    if (entering.isPresent()) {
      return entering.get();
    }
    try {
      return CRS.findMathTransform(from, to, true);
    } catch (FactoryException e) {
      throw new BadInputException(
          "There is no transformation from "
              + from.getName().getCode()
              + " to "
              + to.getName().getCode()
              + ". Reproject the files to one system first.",
          e);
    }
  }

  private static Vector3 transform(MathTransform transform, Vector3 point) {
    double[] pair = {point.x(), point.y()};
    try {
      transform.transform(pair, 0, pair, 0, 1);
      return new Vector3(pair[0], pair[1], point.z());
    } catch (TransformException | AssertionError e) {
      throw new BadInputException(
          Message.of(
              "Points lie outside the area of their coordinate system. Give the true one with ",
              Setting.CRS,
              "."),
          e);
    }
  }

  static Optional<Integer> epsgOf(IdentifiedObject object) {
    return object.getIdentifiers().stream()
        .filter(
            id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{4,6}"))
        .map(id -> Integer.valueOf(id.getCode()))
        .findFirst();
  }

  private static String wktOf(CoordinateReferenceSystem crs) {
    String text = ProjectionText.forProj(((Formattable) crs).toWKT(Formattable.SINGLE_LINE, false));
    // Drop GeoTools' TOWGS84: it may be for another area, or have the wrong signs.
    return ProjectionText.withoutToWgs84(text);
  }
}
