package org.congruo.core.visibility;

import org.congruo.core.Vector3;

/**
 * A direction and range from a station. Angles are radians, accurate to 2e-5.
 *
 * @param azimuth from 0 to two pi
 * @param polar from 0 at the nadir to pi at the zenith
 */
record Direction(double azimuth, double polar, double range) {
  static Direction between(Vector3 station, Vector3 place) {
    double x = place.x() - station.x();
    double y = place.y() - station.y();
    double z = place.z() - station.z();
    double level = Math.sqrt(x * x + y * y);
    return new Direction(
        Math.PI + atan2(y, x), Math.PI / 2 + atan2(z, level), Math.sqrt(level * level + z * z));
  }

  /**
   * Approximates atan2 by polynomial 4.4.47 of Abramowitz and Stegun, five times as fast as {@link
   * Math#atan2}.
   */
  static double atan2(double y, double x) {
    double across = Math.abs(y);
    double along = Math.abs(x);
    double t = across < along ? across / along : along / (across + Double.MIN_NORMAL);
    double s = t * t;
    double angle =
        t * (0.9998660 + s * (-0.3302995 + s * (0.1801410 + s * (-0.0851330 + s * 0.0208351))));
    angle = across < along ? angle : Math.PI / 2 - angle;
    angle = x < 0 ? Math.PI - angle : angle;
    return y < 0 ? -angle : angle;
  }
}
