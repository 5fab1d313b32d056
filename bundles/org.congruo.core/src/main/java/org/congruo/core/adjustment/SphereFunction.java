package org.congruo.core.adjustment;

import org.congruo.core.Vector3;

/** Spheres, by their centre's x, y and z and their radius. */
public record SphereFunction() implements ShapeFunction {
  public static Vector3 centre(double[] parameters) {
    return new Vector3(parameters[0], parameters[1], parameters[2]);
  }

  /** Returns the sphere through four points. It is not finite if they lie in a plane. */
  public static double[] through(Vector3[] points) {
    Vector3 a = points[1].minus(points[0]);
    Vector3 b = points[2].minus(points[0]);
    Vector3 c = points[3].minus(points[0]);
    Vector3 toCentre =
        b.cross(c)
            .times(a.dot(a))
            .plus(c.cross(a).times(b.dot(b)))
            .plus(a.cross(b).times(c.dot(c)))
            .times(0.5 / a.dot(b.cross(c)));
    Vector3 centre = points[0].plus(toCentre);
    return new double[] {centre.x(), centre.y(), centre.z(), toCentre.length()};
  }

  @Override
  public int unknowns() {
    return 4;
  }

  @Override
  public double distance(double[] parameters, Vector3 point) {
    return point.minus(centre(parameters)).length() - parameters[3];
  }

  @Override
  public Vector3 normal(double[] parameters, Vector3 point) {
    return point.minus(centre(parameters)).unit();
  }

  @Override
  public double[] derivatives(double[] parameters, Vector3 point) {
    Vector3 normal = normal(parameters, point);
    return new double[] {-normal.x(), -normal.y(), -normal.z(), -1};
  }
}
