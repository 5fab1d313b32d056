package org.congruo.core.network.spatial;

import org.ejml.simple.SimpleMatrix;

/**
 * The standard ellipse of a point in plan.
 *
 * @param azimuth of the major axis, in degrees clockwise from north, below 180
 */
public record ErrorEllipse(double major, double minor, double azimuth) {
  /** Returns the ellipse of a covariance of east, north and up. */
  public static ErrorEllipse of(SimpleMatrix covariance) {
    double mean = (covariance.get(0, 0) + covariance.get(1, 1)) / 2;
    double excess = (covariance.get(1, 1) - covariance.get(0, 0)) / 2;
    double radius = Math.hypot(excess, covariance.get(0, 1));
    return new ErrorEllipse(
        Math.sqrt(Math.max(0, mean + radius)),
        Math.sqrt(Math.max(0, mean - radius)),
        (Math.toDegrees(Math.atan2(covariance.get(0, 1), excess)) / 2 + 180) % 180);
  }
}
