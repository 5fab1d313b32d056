package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The side from which a map is seen. A place on the map is (u, v) in metres, along {@code right}
 * and {@code up}.
 */
public record Viewpoint(Vector3 right, Vector3 up, Vector3 towardsViewer, @Nullable Lining lining) {
  /** The tube that a map shows laid flat, with its usual radius in metres. */
  public record Lining(double radius, boolean shaft, boolean facesAxis) {}

  public Viewpoint(Vector3 right, Vector3 up, Vector3 towardsViewer) {
    this(right, up, towardsViewer, null);
  }

  static Viewpoint unrolled(Lining lining) {
    return new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP, lining);
  }

  public static final Viewpoint ABOVE = new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  /** As in a mirror on the floor, so that it lies like the plan. */
  static final Viewpoint BELOW = new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP.times(-1));

  private static final List<String> COMPASS_POINTS =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

  /** Returns the nearest of the eight points of the compass, for a direction in plan. */
  public static String compassOf(Vector3 way) {
    return compassAt(Math.toDegrees(Math.atan2(way.x(), way.y())));
  }

  private static String compassAt(double azimuthDeg) {
    return COMPASS_POINTS.get(Math.floorMod(Math.round(azimuthDeg / 45), 8));
  }

  /** Faces a wall whose normal has this azimuth, in degrees clockwise from north. */
  public static Viewpoint facing(double azimuth) {
    double angle = Math.toRadians(azimuth);
    Vector3 normal = new Vector3(exact(Math.sin(angle)), exact(Math.cos(angle)), 0);
    return new Viewpoint(Vector3.UP.cross(normal), Vector3.UP, normal);
  }

  /** Returns this viewpoint swung around the vertical and raised, by angles in degrees. */
  public Viewpoint turned(double around, double raise) {
    Viewpoint level = facing(Math.toDegrees(Math.atan2(right.y(), -right.x())) + around);
    double tilt =
        Math.toRadians(
            Math.max(-89, Math.min(89, Math.toDegrees(Math.asin(towardsViewer.z())) + raise)));
    Vector3 towards =
        level.towardsViewer.times(Math.cos(tilt)).plus(Vector3.UP.times(Math.sin(tilt)));
    return new Viewpoint(level.right, towards.cross(level.right), towards);
  }

  /** Returns the point at a map place, so far towards the viewer. */
  public Vector3 place(double u, double v, double depth) {
    return right.times(u).plus(up.times(v)).plus(towardsViewer.times(depth));
  }

  /**
   * Returns the coordinates of a map place, as the map's edges count them; nothing in a turned
   * view.
   */
  public String describePlace(double u, double v, double origin) {
    return isPlan() || isElevation()
        ? horizontalAxis(origin).describe(u) + ",  " + verticalAxis().describe(v)
        : "";
  }

  public boolean isPlan() {
    return Math.abs(towardsViewer.z()) == 1;
  }

  /** Along a slanting wall, distances are counted from an origin. */
  MapAxis horizontalAxis(double origin) {
    if (lining != null) {
      return new MapAxis("chainage", 0, 1);
    }
    return right.y() == 0
        ? new MapAxis("x", 0, right.x())
        : right.x() == 0
            ? new MapAxis("y", 0, right.y())
            : new MapAxis("along the wall", origin, 1);
  }

  MapAxis verticalAxis() {
    return lining != null
        ? new MapAxis("angle", 0, -Math.toDegrees(1 / lining.radius()))
        : new MapAxis(isElevation() ? "z" : "y", 0, 1);
  }

  /** Puts a place without a height at height 0, so that it can be drawn in plan. */
  static Vector3 withHeight(Vector3 place) {
    return Double.isNaN(place.z()) ? new Vector3(place.x(), place.y(), 0) : place;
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

  public boolean isElevation() {
    return towardsViewer.z() == 0;
  }

  /** Returns the direction in which an elevation looks, in degrees clockwise from north. */
  double lookingAzimuth() {
    return (Math.toDegrees(Math.atan2(towardsViewer.x(), towardsViewer.y())) + 180) % 360;
  }

  public String title() {
    if (lining != null) {
      return "Unrolled, with angles clockwise from "
          + (lining.shaft() ? "north" : "the crown")
          + " when looking along the axis";
    }
    if (!isElevation()) {
      return towardsViewer.z() > 0 ? "Plan" : "Undersides, as a reflected plan";
    }
    String point = compassAt(lookingAzimuth());
    return "Elevation looking " + point + " (" + Math.round(lookingAzimuth()) % 360 + "°)";
  }

  public String directionToViewer() {
    if (lining != null) {
      return lining.facesAxis() ? "towards the axis" : "away from the axis";
    }
    if (isElevation()) {
      return "towards the viewer";
    }
    return towardsViewer.z() > 0 ? "up" : "down";
  }
}
