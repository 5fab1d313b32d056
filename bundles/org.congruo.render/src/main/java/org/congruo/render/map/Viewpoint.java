package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The direction and projection in which a map is seen. A map position is (u, v) in metres, along
 * {@code right} and {@code up}.
 *
 * @param lining the tunnel or shaft that is unrolled; null for any other view
 * @param eye the centre of perspective; null for a parallel projection
 */
public record Viewpoint(
    Vector3 right, Vector3 up, Vector3 towardsViewer, @Nullable Lining lining, @Nullable Eye eye) {
  /**
   * The camera position of a perspective view, {@code distance} metres in front of the {@code
   * target} point. The map's scale is exact at the target's depth.
   */
  public record Eye(Vector3 target, double distance) {
    /**
     * Distance from the eye to the near clipping plane, as a fraction of the distance from the eye
     * to the target. Nearer points are not drawn.
     */
    static final double NEAR = 0.02;
  }

  /**
   * The tunnel or shaft that a map shows unrolled.
   *
   * @param radius the median radius, in metres
   * @param facesAxis whether the patch normals point towards the axis, as in a scan from inside
   */
  public record Lining(double radius, boolean shaft, boolean facesAxis) {}

  public Viewpoint(Vector3 right, Vector3 up, Vector3 towardsViewer) {
    this(right, up, towardsViewer, null, null);
  }

  static Viewpoint unrolled(Lining lining) {
    return new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP, lining, null);
  }

  public static final Viewpoint ABOVE = new Viewpoint(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  /** The view from below, mirrored so that it is oriented like the plan. */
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

  /**
   * Returns a plan rotated so that the horizontal unit vector {@code ahead} points to the right.
   */
  public static Viewpoint planAlong(Vector3 ahead) {
    return new Viewpoint(ahead, Vector3.UP.cross(ahead), Vector3.UP);
  }

  /** Returns whether this is a plan whose top is not north. */
  boolean isTurnedPlan() {
    return isPlan() && right.x() != 1;
  }

  /** Returns the x-y bounding box of an extent in a plan view. */
  Envelope groundOf(Extent shown) {
    Envelope ground = new Envelope();
    for (double u : new double[] {shown.minU(), shown.maxU()}) {
      for (double v : new double[] {shown.minV(), shown.maxV()}) {
        ground.expandToInclude(Flat.PLAN.project(place(u, v, 0)));
      }
    }
    return ground;
  }

  /** Faces a wall whose normal has this azimuth, in degrees clockwise from north. */
  public static Viewpoint facing(double azimuth) {
    double angle = Math.toRadians(azimuth);
    Vector3 normal = new Vector3(exact(Math.sin(angle)), exact(Math.cos(angle)), 0);
    return new Viewpoint(Vector3.UP.cross(normal), Vector3.UP, normal);
  }

  /**
   * Returns this viewpoint with its azimuth changed by {@code around} and its elevation angle by
   * {@code raise}, both in degrees.
   */
  public Viewpoint turned(double around, double raise) {
    Viewpoint level = facing(Math.toDegrees(Math.atan2(right.y(), -right.x())) + around);
    double tilt =
        Math.toRadians(
            Math.max(-89, Math.min(89, Math.toDegrees(Math.asin(towardsViewer.z())) + raise)));
    Vector3 towards =
        level.towardsViewer.times(Math.cos(tilt)).plus(Vector3.UP.times(Math.sin(tilt)));
    return new Viewpoint(level.right, towards.cross(level.right), towards);
  }

  /** Returns this viewpoint in perspective, from {@code distance} metres in front of a target. */
  public Viewpoint seenFrom(Vector3 target, double distance) {
    return new Viewpoint(right, up, towardsViewer, null, new Eye(target, distance));
  }

  /** Returns this viewpoint in parallel projection. */
  public Viewpoint parallel() {
    return new Viewpoint(right, up, towardsViewer, lining, null);
  }

  /** Returns the 3-D point at a map position and a depth towards the viewer. */
  public Vector3 place(double u, double v, double depth) {
    Vector3 plain = right.times(u).plus(up.times(v)).plus(towardsViewer.times(depth));
    if (eye == null) {
      return plain;
    }
    Vector3 onAxis = eye.target().plus(towardsViewer.times(depth - focalDepth()));
    return onAxis.plus(plain.minus(onAxis).times(1 / magnificationAt(plain)));
  }

  /**
   * Returns the depth towards the viewer, in metres, at which the map's scale is exact in
   * perspective; 0 in a parallel projection.
   */
  public double focalDepth() {
    return eye == null ? 0 : eye.target().dot(towardsViewer);
  }

  /** Returns whether a point lies in front of the eye, and so can be drawn. */
  public boolean sees(Vector3 point) {
    return eye == null || point.dot(towardsViewer) - focalDepth() < (1 - Eye.NEAR) * eye.distance();
  }

  /** Returns the perspective magnification at a point, relative to the map's scale. */
  double magnificationAt(Vector3 point) {
    return eye == null
        ? 1
        : 1 / Math.max(Eye.NEAR, 1 - (point.dot(towardsViewer) - focalDepth()) / eye.distance());
  }

  private double along(Vector3 axis, Vector3 point) {
    return eye == null
        ? point.dot(axis)
        : eye.target().dot(axis) + point.minus(eye.target()).dot(axis) * magnificationAt(point);
  }

  /** Formats a map position in the coordinates of the map's axes; empty in an oblique view. */
  public String describePlace(double u, double v, double origin) {
    return isOblique()
        ? ""
        : horizontalAxis(origin).describe(u) + ", " + verticalAxis().describe(v);
  }

  public boolean isPlan() {
    return eye == null && Math.abs(towardsViewer.z()) == 1;
  }

  /**
   * Returns the map's horizontal axis. For a wall parallel to neither x nor y, it gives the
   * distance along the wall from {@code origin}.
   */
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

  /** Replaces a NaN height with 0, so that the point can be drawn in plan. */
  public static Vector3 withHeight(Vector3 place) {
    return Double.isNaN(place.z()) ? new Vector3(place.x(), place.y(), 0) : place;
  }

  /**
   * Rounds a tiny component, such as the computed sin(180°), to exactly 0. Otherwise the rounding
   * error would be multiplied by northings of millions of metres.
   */
  private static double exact(double component) {
    return Math.abs(component) < 1e-12 ? 0 : component;
  }

  public double u(Vector3 point) {
    return along(right, point);
  }

  public double v(Vector3 point) {
    return along(up, point);
  }

  public boolean isElevation() {
    return eye == null && towardsViewer.z() == 0;
  }

  /**
   * Returns whether this view is neither a plan nor an elevation, and so has no coordinate axes.
   */
  public boolean isOblique() {
    return !isPlan() && !isElevation();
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
    if (isOblique()) {
      return "3-D view looking " + compassAt(lookingAzimuth());
    }
    if (isPlan()) {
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
