package org.congruo.io.crs;

import org.congruo.core.Vector3;

/**
 * The bounding box, in degrees, in which EPSG declares a coordinate system or a transformation
 * valid. It may span the date line.
 */
record AreaOfUse(String name, double west, double east, double south, double north) {
  /** Returns a position's distance outside the box, in degrees of a great circle. */
  double gapTo(Vector3 place) {
    double across = Math.abs(Math.IEEEremainder(place.x() - west - width() / 2, 360)) - width() / 2;
    return Math.hypot(
        Math.max(0, across) * Math.cos(Math.toRadians(place.y())),
        Math.max(0, Math.max(south - place.y(), place.y() - north)));
  }

  /**
   * Returns the longitude and latitude at a fraction of the diagonal from south-west to north-east.
   */
  Vector3 along(double share) {
    return new Vector3(
        Math.IEEEremainder(west + share * width(), 360), south + share * (north - south), 0);
  }

  /** Returns a number proportional to the box's area on the sphere. */
  double size() {
    return width() * (Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south)));
  }

  /**
   * Returns whether the area is offshore. Its box then includes land for which the parameters are
   * not valid.
   */
  boolean isOffshore() {
    return name.contains("offshore") && !name.contains("onshore");
  }

  private double width() {
    return east - west + (east < west ? 360 : 0);
  }
}
