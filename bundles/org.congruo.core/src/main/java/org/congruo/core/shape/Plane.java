package org.congruo.core.shape;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * Planes near a reference plane through the origin, parametrised by their offset and slopes along u
 * and v.
 */
public record Plane(Vector3 u, Vector3 v, Vector3 up) implements Shape {
  public static final Family FAMILY =
      new Family(
          "plane",
          3,
          points ->
              through(
                  points[0], points[1].minus(points[0]).cross(points[2].minus(points[0])).unit()));

  public static Plane facing(Vector3 normal) {
    return new Plane(Shape.across(normal), normal.cross(Shape.across(normal)), normal);
  }

  public static Member through(Vector3 point, Vector3 normal) {
    return new Member(
        facing(Shape.upwards(normal)), new double[] {Shape.upwards(normal).dot(point), 0, 0});
  }

  @Override
  public int unknowns() {
    return 3;
  }

  @Override
  public double distance(double[] parameters, Vector3 point) {
    Vector3 gradient = gradient(parameters);
    return (gradient.dot(point) - parameters[0]) / gradient.length();
  }

  @Override
  public Vector3 normal(double[] parameters, Vector3 point) {
    return gradient(parameters).unit();
  }

  @Override
  public double[] derivatives(double[] parameters, Vector3 point) {
    double scale = -1 / gradient(parameters).length();
    return new double[] {scale, scale * u.dot(point), scale * v.dot(point)};
  }

  @Override
  public List<Vector3> errorAxes(double[] parameters) {
    return List.of(gradient(parameters).unit());
  }

  @Override
  public List<String> names() {
    return List.of("nx", "ny", "nz", "d", "cx", "cy", "cz");
  }

  /**
   * Returns the unit normal n and the offset d of the plane n.p = d, then the plane's point c
   * nearest to {@code origin}.
   */
  @Override
  public double[] reported(double[] parameters, Vector3 origin) {
    Vector3 normal = gradient(parameters).unit();
    Vector3 foot = origin.minus(normal.times(distance(parameters, Vector3.ZERO)));
    return new double[] {
      normal.x(), normal.y(), normal.z(), normal.dot(foot), foot.x(), foot.y(), foot.z()
    };
  }

  private Vector3 gradient(double[] parameters) {
    return up.minus(u.times(parameters[1])).minus(v.times(parameters[2]));
  }
}
