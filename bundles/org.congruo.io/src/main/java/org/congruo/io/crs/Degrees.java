package org.congruo.io.crs;

import org.congruo.core.Bounds;
import org.congruo.core.Vector3;

/** Detects longitudes and latitudes in columns titled x and y. */
public final class Degrees {
  /**
   * If a cloud's z extent is more than this many times its x-y extent, x and y are taken to be
   * degrees. A degree is about 100 km, so a site in degrees looks extremely narrow.
   */
  private static final double MIN_HEIGHT_TO_WIDTH = 100;

  private Degrees() {}

  /**
   * Returns whether x and y are probably longitude and latitude, in either order. That is the case
   * if they lie in the range of degrees, and the box would be implausibly tall for its width
   * otherwise.
   */
  public static boolean explain(Bounds box) {
    return fit(box)
        && box.size().z() > MIN_HEIGHT_TO_WIDTH * Math.max(box.size().x(), box.size().y());
  }

  /** Returns whether x and y could be the longitude and latitude of a single site. */
  public static boolean fit(Bounds box) {
    Vector3 middle = box.centre();
    double width = Math.max(box.size().x(), box.size().y());
    return Math.max(Math.abs(middle.x()), Math.abs(middle.y())) <= 180
        && Math.min(Math.abs(middle.x()), Math.abs(middle.y())) <= 90
        && Math.hypot(middle.x(), middle.y()) > 1
        && width > 0
        && width < 1;
  }
}
