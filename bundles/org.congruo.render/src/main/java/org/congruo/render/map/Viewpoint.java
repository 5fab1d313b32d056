package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * The side from which a map is seen. A place on the map is (u, v) in metres, along {@code right}
 * and {@code up}.
 */
public record Viewpoint(Vector3 right, Vector3 up, Vector3 towardsViewer) {
  static final Viewpoint ABOVE = new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  /** As in a mirror on the floor, so that it lies like the plan. */
  static final Viewpoint BELOW = new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP.times(-1));

  private static final List<String> COMPASS_POINTS =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

  /** Faces a wall whose normal has this azimuth, in degrees clockwise from north. */
  static Viewpoint facing(double azimuth) {
    double angle = Math.toRadians(azimuth);
    Vector3 normal = new Vector3(exact(Math.sin(angle)), exact(Math.cos(angle)), 0);
    return new Viewpoint(Vector3.UP.cross(normal), Vector3.UP, normal);
  }

  /** Against a northing of millions, even the rounding of sin(180°) would show. */
  private static double exact(double component) {
    return Math.abs(component) < 1e-12 ? 0 : component;
  }

  public double u(Vector3 point) {
    return point.dot(right);
  }

  public double v(Vector3 point) {
    return point.dot(up);
  }

  boolean isElevation() {
    return towardsViewer.z() == 0;
  }

  /** Returns the direction in which an elevation looks, in degrees clockwise from north. */
  double lookingAzimuth() {
    return (Math.toDegrees(Math.atan2(towardsViewer.x(), towardsViewer.y())) + 180) % 360;
  }

  String title() {
    if (!isElevation()) {
      return towardsViewer.z() > 0 ? "Plan" : "Undersides, as a reflected plan";
    }
    String point = COMPASS_POINTS.get((int) (Math.round(lookingAzimuth() / 45) % 8));
    return "Elevation looking " + point + " (" + Math.round(lookingAzimuth()) % 360 + "°)";
  }

  String directionToViewer() {
    if (isElevation()) {
      return "towards the viewer";
    }
    return towardsViewer.z() > 0 ? "up" : "down";
  }
}
