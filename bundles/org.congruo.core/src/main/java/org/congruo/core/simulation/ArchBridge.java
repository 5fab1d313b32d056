package org.congruo.core.simulation;

import org.congruo.core.Vector3;

/**
 * The underside of an arch bridge, with its two abutments and the road below. The span runs along
 * x, and the origin is on the road under the crown.
 *
 * @param crownDeflection how far a load presses the crown down, in metres; the haunches rise a
 *     little
 */
public record ArchBridge(double crownDeflection) implements Scene {
  public static final double HALF_SPAN = 7;
  public static final double HALF_WIDTH = 4;

  /** Height above the road at which the arch starts, in metres. */
  private static final double SPRINGING = 3;

  /** Height of the crown above the springing, in metres. */
  private static final double RISE = 2.5;

  private static final double RADIUS = (HALF_SPAN * HALF_SPAN + RISE * RISE) / (2 * RISE);
  private static final double AXIS_HEIGHT = SPRINGING + RISE - RADIUS;

  /** Returns how far the soffit moves towards the arch's axis. The load is heavier on one lane. */
  public double deflectionAt(double x, double y) {
    double along = Math.PI * x / HALF_SPAN;
    double shape = (1 + Math.cos(along)) / 2 * (0.35 + 0.65 * Math.cos(1.6 * along));
    return crownDeflection * shape * (0.8 + 0.2 * y / HALF_WIDTH);
  }

  /**
   * Returns the distance along a beam to the bridge or the road. The beam's origin must be under
   * the bridge.
   */
  @Override
  public double range(Vector3 origin, Vector3 direction) {
    double road = direction.z() < 0 ? -origin.z() / direction.z() : Double.POSITIVE_INFINITY;
    double abutment =
        Math.abs((Math.copySign(HALF_SPAN, direction.x()) - origin.x()) / direction.x());
    Vector3 unloaded = origin.plus(direction.times(toCylinder(origin, direction, RADIUS)));
    double soffit =
        toCylinder(origin, direction, RADIUS - deflectionAt(unloaded.x(), unloaded.y()));
    double range = Math.min(road, Math.min(abutment, Double.isNaN(soffit) ? road : soffit));
    return Math.abs(origin.y() + range * direction.y()) < HALF_WIDTH
        ? range
        : Double.POSITIVE_INFINITY;
  }

  private static double toCylinder(Vector3 origin, Vector3 direction, double radius) {
    Vector3 from = new Vector3(origin.x(), 0, origin.z() - AXIS_HEIGHT);
    Vector3 along = new Vector3(direction.x(), 0, direction.z());
    double half = from.dot(along);
    return (Math.sqrt(half * half - along.dot(along) * (from.dot(from) - radius * radius)) - half)
        / along.dot(along);
  }
}
