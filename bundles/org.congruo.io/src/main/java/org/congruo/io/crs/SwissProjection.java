package org.congruo.io.crs;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.projection.HotineObliqueMercator;
import org.geotools.referencing.operation.projection.ObliqueMercator;
import org.geotools.referencing.operation.transform.AbstractMathTransform;
import org.jspecify.annotations.Nullable;

/**
 * The oblique Mercator projection of Switzerland and Hungary, from longitude and latitude in
 * degrees to metres. It goes by way of Gauss's sphere, after swisstopo's "Formulas and constants
 * for the calculation of the Swiss conformal cylindrical projection". GeoTools uses Hotine's
 * formulas instead, which differ by centimetres.
 */
final class SwissProjection extends AbstractMathTransform {
  private final ProjectedCRS system;
  private final boolean forwards;
  private final double eccentricity;
  private final double radius;
  private final double alpha;
  private final double originOnSphere;
  private final double constant;
  private final double meridian;
  private final double falseEasting;
  private final double falseNorthing;

  private SwissProjection(ProjectedCRS system, boolean forwards) {
    this.system = system;
    this.forwards = forwards;
    double axis = system.getDatum().getEllipsoid().getSemiMajorAxis();
    double squared = 1 - Math.pow(system.getDatum().getEllipsoid().getSemiMinorAxis() / axis, 2);
    double origin = Math.toRadians(parameter(system, "latitude_of_center"));
    eccentricity = Math.sqrt(squared);
    radius =
        parameter(system, "scale_factor")
            * axis
            * Math.sqrt(1 - squared)
            / (1 - squared * Math.pow(Math.sin(origin), 2));
    alpha = Math.sqrt(1 + squared / (1 - squared) * Math.pow(Math.cos(origin), 4));
    originOnSphere = Math.asin(Math.sin(origin) / alpha);
    constant = atanh(Math.sin(originOnSphere)) - alpha * isometric(origin);
    meridian = parameter(system, "longitude_of_center");
    falseEasting = parameter(system, "false_easting");
    falseNorthing = parameter(system, "false_northing");
  }

  /** Returns the projection, if the system uses this method. */
  static Optional<SwissProjection> of(CoordinateReferenceSystem system) {
    return system instanceof ProjectedCRS projected
            && CRS.getMapProjection(projected) instanceof ObliqueMercator oblique
            && !(oblique instanceof HotineObliqueMercator)
            && Math.abs(parameter(projected, "azimuth") - 90) < 1e-9
            && GeoToolsCrs.metresPerUnit(projected, 0) == 1
        ? Optional.of(new SwissProjection(projected, true))
        : Optional.empty();
  }

  @Override
  public int getSourceDimensions() {
    return 2;
  }

  @Override
  public int getTargetDimensions() {
    return 2;
  }

  @Override
  public SwissProjection inverse() {
    return new SwissProjection(system, !forwards);
  }

  @Override
  public void transform(double[] source, int from, double[] target, int to, int count) {
    double[] pairs = Arrays.copyOfRange(source, from, from + 2 * count);
    for (int i = 0; i < pairs.length; i += 2) {
      System.arraycopy(
          forwards ? project(pairs[i], pairs[i + 1]) : unproject(pairs[i], pairs[i + 1]),
          0,
          target,
          to + i,
          2);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SwissProjection swiss
        && swiss.forwards == forwards
        && swiss.system.equals(system);
  }

  @Override
  public int hashCode() {
    return Objects.hash(system, forwards);
  }

  private double[] project(double longitude, double latitude) {
    double[] turned =
        turn(
            alpha * Math.toRadians(longitude - meridian),
            Math.atan(Math.sinh(alpha * isometric(Math.toRadians(latitude)) + constant)),
            originOnSphere);
    return new double[] {
      falseEasting + radius * turned[0], falseNorthing + radius * atanh(Math.sin(turned[1]))
    };
  }

  private double[] unproject(double east, double north) {
    double[] turned =
        turn(
            (east - falseEasting) / radius,
            Math.atan(Math.sinh((north - falseNorthing) / radius)),
            -originOnSphere);
    double wanted = (atanh(Math.sin(turned[1])) - constant) / alpha;
    double latitude = turned[1];
    for (int step = 0; step < 8; step++) {
      latitude =
          Math.atan(Math.sinh(wanted + eccentricity * atanh(eccentricity * Math.sin(latitude))));
    }
    return new double[] {meridian + Math.toDegrees(turned[0]) / alpha, Math.toDegrees(latitude)};
  }

  /**
   * Rotates the sphere so that the point at latitude {@code origin} on the central meridian lies on
   * the equator.
   */
  private static double[] turn(double longitude, double latitude, double origin) {
    return new double[] {
      Math.atan2(
          Math.sin(longitude),
          Math.sin(origin) * Math.tan(latitude) + Math.cos(origin) * Math.cos(longitude)),
      Math.asin(
          Math.cos(origin) * Math.sin(latitude)
              - Math.sin(origin) * Math.cos(latitude) * Math.cos(longitude))
    };
  }

  private double isometric(double latitude) {
    return atanh(Math.sin(latitude)) - eccentricity * atanh(eccentricity * Math.sin(latitude));
  }

  private static double parameter(ProjectedCRS system, String name) {
    return Objects.requireNonNull(CRS.getMapProjection(system))
        .getParameterValues()
        .parameter(name)
        .doubleValue();
  }

  private static double atanh(double value) {
    return Math.log1p(2 * value / (1 - value)) / 2;
  }
}
