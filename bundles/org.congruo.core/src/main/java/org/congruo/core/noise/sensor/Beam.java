package org.congruo.core.noise.sensor;

import org.congruo.core.Vector3;

/**
 * The ray from a levelled scanner to a point, and how errors of its polar readings move the point.
 */
public record Beam(Vector3 ray) {
  public static Beam between(Vector3 station, Vector3 point) {
    return new Beam(point.minus(station));
  }

  /** Returns the azimuth, counter-clockwise from +x, in radians. */
  public double azimuth() {
    return Math.atan2(ray.y(), ray.x());
  }

  /** Returns the elevation above the horizon, in radians. */
  public double elevation() {
    return Math.atan2(ray.z(), level());
  }

  /** Returns the azimuth counted from another beam's, between -pi and pi. */
  public double azimuthFrom(Beam other) {
    return Math.atan2(other.ray.cross(ray).z(), other.ray.x() * ray.x() + other.ray.y() * ray.y());
  }

  public Vector3 perRange() {
    return ray.times(1 / Math.max(ray.length(), Double.MIN_NORMAL));
  }

  public Vector3 perAzimuth() {
    return new Vector3(-ray.y(), ray.x(), 0);
  }

  public Vector3 perElevation() {
    double level = level();
    return level == 0
        ? new Vector3(-ray.z(), 0, 0)
        : new Vector3(-ray.z() * ray.x() / level, -ray.z() * ray.y() / level, level);
  }

  /**
   * Returns the factor that converts the range variance into the point's variance along a surface
   * normal.
   */
  public double rangeGain(Vector3 normal) {
    double along = ray.dot(normal);
    return along * along / Math.max(ray.dot(ray), Double.MIN_NORMAL);
  }

  /**
   * Returns the factor that converts the angle variance into the point's variance along a surface
   * normal. Azimuth and elevation are assumed to have the same variance.
   */
  public double angleGain(Vector3 normal) {
    double sideways = perAzimuth().dot(normal);
    double upwards = perElevation().dot(normal);
    return sideways * sideways + upwards * upwards;
  }

  /**
   * Returns the factor that converts the covariance between azimuth and elevation into additional
   * variance along a surface normal.
   */
  public double crossGain(Vector3 normal) {
    return 2 * perAzimuth().dot(normal) * perElevation().dot(normal);
  }

  private double level() {
    return Math.sqrt(ray.x() * ray.x() + ray.y() * ray.y());
  }
}
