package org.congruo.io.crs;

import java.util.Objects;
import javax.measure.UnitConverter;
import org.congruo.core.BadInputException;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.jspecify.annotations.Nullable;

/**
 * Between degrees on a system's own datum and its map coordinates in metres. Heights pass through.
 */
public final class MapProjection {
  private final ProjectedCRS system;
  private final GeographicCRS degrees;
  private final MathTransform forward;
  private final SpatialReference reference;

  private MapProjection(ProjectedCRS system) {
    this.system = system;
    degrees =
        new DefaultGeographicCRS(system.getBaseCRS().getDatum(), DefaultEllipsoidalCS.GEODETIC_2D);
    forward = GeoToolsCrs.between(degrees, system);
    reference = GeoToolsCrs.describe(system);
  }

  /** Returns the projected system that the user names with --crs. */
  public static MapProjection named(String crs) {
    if (systemNamed(crs) instanceof ProjectedCRS projected) {
      return new MapProjection(projected);
    }
    throw new BadInputException(
        "--crs "
            + crs
            + " is not a projected system. Give one with eastings and northings, such as EPSG:25832.");
  }

  /** Returns a trajectory's own projected system, or else the UTM zone of a place on its datum. */
  public static MapProjection near(Geodetic place, @Nullable String trajectoryCrs) {
    CoordinateReferenceSystem own =
        systemNamed(Objects.requireNonNullElse(trajectoryCrs, "EPSG:4326"));
    return new MapProjection(
        own instanceof ProjectedCRS projected
            ? projected
            : (ProjectedCRS) GeoToolsCrs.utm(inDegrees(own), place.longitude(), place.latitude()));
  }

  public static boolean isProjected(String crs) {
    return systemNamed(crs) instanceof ProjectedCRS;
  }

  public SpatialReference reference() {
    return reference;
  }

  public String datum() {
    return system.getBaseCRS().getName().getCode();
  }

  public Ellipsoid ellipsoid() {
    var own = system.getDatum().getEllipsoid();
    UnitConverter toMetres = own.getAxisUnit().getConverterTo(own.getAxisUnit().getSystemUnit());
    return new Ellipsoid(
        toMetres.convert(own.getSemiMajorAxis()), toMetres.convert(own.getSemiMinorAxis()));
  }

  public Vector3 toMap(Geodetic place) {
    return GeoToolsCrs.transform(
        forward,
        new Vector3(place.longitude(), place.latitude(), place.height()),
        1,
        reference.metresPerUnit());
  }

  /** Turns coordinates in this system's own unit into longitude, latitude and metres, in place. */
  public void toDegrees(PointCloud points) {
    double unit = reference.metresPerUnit();
    GeoToolsCrs.transform(GeoToolsCrs.between(system, degrees), points, 1, 1);
    points.transform(point -> new Vector3(point.x(), point.y(), point.z() * unit));
  }

  /**
   * Moves longitudes and latitudes from another system's datum to this one's, in place. Returns
   * whether they differ.
   */
  public boolean fromDatumOf(String otherCrs, PointCloud points) {
    GeographicCRS other = inDegrees(systemNamed(otherCrs));
    if (CRS.equalsIgnoreMetadata(other.getDatum(), degrees.getDatum())) {
      return false;
    }
    GeoToolsCrs.reproject(points, other, degrees);
    return true;
  }

  private static CoordinateReferenceSystem systemNamed(String crs) {
    return Objects.requireNonNull(DeclaredCrs.ofUser(crs).system()).full();
  }

  private static GeographicCRS inDegrees(CoordinateReferenceSystem system) {
    if (system instanceof GeocentricCRS geocentric) {
      return new DefaultGeographicCRS(geocentric.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D);
    }
    return system instanceof ProjectedCRS projected
        ? new DefaultGeographicCRS(projected.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D)
        : (GeographicCRS) system;
  }
}
