package org.congruo.core.network.spatial;

import org.congruo.core.Vector3;

/**
 * Reductions between observations in space and map coordinates, with heights above a sphere.
 *
 * @param radius of the earth in metres; infinite for a flat one
 * @param refraction the coefficient k
 * @param scale of the map at an origin
 * @param gradient of that scale, per metre
 */
public record Reduction(
    double radius, double refraction, double scale, Vector3 origin, Vector3 gradient) {
  public static final double EARTH_RADIUS = 6_380_000;
  public static final Reduction NONE =
      new Reduction(Double.POSITIVE_INFINITY, 0, 1, Vector3.ZERO, Vector3.ZERO);

  /** Returns the horizontal distance at the mean height of the ends. */
  double distance(Vector3 from, Vector3 to) {
    return atHeightZero(from, to) * (1 + (from.z() + to.z()) / 2 / radius);
  }

  double slopeDistance(Vector3 from, Vector3 to) {
    return Math.hypot(distance(from, to), to.z() - from.z());
  }

  double zenith(Vector3 from, Vector3 to) {
    return Math.atan2(distance(from, to), to.z() - from.z())
        + (1 - refraction) * atHeightZero(from, to) / radius / 2;
  }

  /** Returns the grid azimuth of a sight, with the arc-to-chord correction of a conformal map. */
  double azimuth(Vector3 from, Vector3 to) {
    Vector3 way = to.minus(from);
    return Math.atan2(way.x(), way.y()) + gradient.dot(way.cross(Vector3.UP)) / 2;
  }

  private double atHeightZero(Vector3 from, Vector3 to) {
    return Math.hypot(to.x() - from.x(), to.y() - from.y())
        / (scale + gradient.dot(from.plus(to).times(0.5).minus(origin)));
  }
}
