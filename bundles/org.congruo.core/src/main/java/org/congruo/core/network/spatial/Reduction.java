package org.congruo.core.network.spatial;

import org.congruo.core.Vector3;

/**
 * Relates measured distances and angles to map coordinates, on a spherical earth.
 *
 * @param radius the earth's radius in metres; infinite for a flat earth
 * @param refraction the coefficient of refraction, k
 * @param scale the map's scale factor at {@code origin}
 * @param gradient the change of the scale factor per metre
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
