package org.congruo.core.simulation;

import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Vector3;

/**
 * An upright rectangle that faces along +x, from y = 0 and z = 0.
 *
 * @param x the x coordinate of its plane
 * @param relief the surface's offset from that plane towards +x, at each (y, z); gentle slopes only
 */
public record Wall(double x, double width, double height, DoubleBinaryOperator relief)
    implements Scene {
  private static final int MAX_STEPS = 50;

  public static Wall flat(double x, double width, double height) {
    return new Wall(x, width, height, (y, z) -> 0);
  }

  /** Returns this wall moved along x. */
  public Wall moved(double distance) {
    return new Wall(x + distance, width, height, relief);
  }

  @Override
  public double range(Vector3 origin, Vector3 direction) {
    double range = (x - origin.x()) / direction.x();
    Vector3 hit = origin.plus(direction.times(range));
    for (int step = 0; step < MAX_STEPS; step++) {
      double gap = x + relief.applyAsDouble(hit.y(), hit.z()) - hit.x();
      if (Math.abs(gap) < 1e-8) {
        boolean inside =
            range > 0 && hit.y() >= 0 && hit.y() < width && hit.z() >= 0 && hit.z() < height;
        return inside ? range : Double.POSITIVE_INFINITY;
      }
      range += gap / direction.x();
      hit = origin.plus(direction.times(range));
    }
    return Double.POSITIVE_INFINITY;
  }
}
