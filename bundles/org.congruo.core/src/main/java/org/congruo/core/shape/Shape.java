package org.congruo.core.shape;

import java.util.List;
import java.util.function.Function;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ShapeFunction;

/**
 * A type of surface that can be fitted, such as a plane or a sphere. Its parameters are relative to
 * a reference position, and point coordinates are relative to a nearby origin. To add a type,
 * implement this interface and provide a {@link Family} for starting values.
 */
public interface Shape extends ShapeFunction {
  /**
   * Returns an orthonormal basis of the directions in which a coordinate error can change a point's
   * distance from the shape.
   */
  List<Vector3> errorAxes(double[] parameters);

  /**
   * Returns the names of the values from {@link #reported}. To draw a shape, reports look for the
   * names cx, cy, cz (position), nx, ny, nz (direction) and r (radius).
   */
  List<String> names();

  /** Returns the values to report, given the origin to which the points were reduced. */
  double[] reported(double[] parameters, Vector3 origin);

  /** Returns the radius's index among the parameters, or -1 if no radius is estimated. */
  default int radiusIndex() {
    return -1;
  }

  /** A shape with specific parameters. */
  record Member(Shape shape, double[] parameters) {
    public double distance(Vector3 point) {
      return shape.distance(parameters, point);
    }
  }

  /**
   * Generates trial shapes of one type for the robust search.
   *
   * @param through fits a shape exactly through {@code sampleSize} points; a degenerate sample may
   *     give non-finite parameters
   */
  record Family(String name, int sampleSize, Function<Vector3[], Member> through) {}

  /**
   * Returns a unit vector normal to a direction: horizontal, or roughly east for a nearly vertical
   * direction.
   */
  static Vector3 across(Vector3 direction) {
    return (Math.abs(direction.z()) > 0.9 ? Vector3.NORTH : Vector3.UP).cross(direction).unit();
  }

  /**
   * Gives an axis a reproducible sign: returns the direction or its reverse, whichever points up. A
   * nearly horizontal one is made to point towards +x or +y.
   */
  static Vector3 upwards(Vector3 direction) {
    double lead =
        Math.abs(direction.z()) > 0.05
            ? direction.z()
            : Math.abs(direction.x()) >= 0.85 * Math.abs(direction.y())
                ? direction.x()
                : direction.y();
    return lead < 0 ? direction.times(-1) : direction;
  }

  /** Returns the centre of the circle through three points. */
  static Vector3 circumcentre(Vector3 first, Vector3 second, Vector3 third) {
    Vector3 a = second.minus(first);
    Vector3 b = third.minus(first);
    Vector3 normal = a.cross(b);
    return first.plus(
        b.times(a.dot(a)).minus(a.times(b.dot(b))).cross(normal).times(0.5 / normal.dot(normal)));
  }
}
