package org.congruo.core.shape;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** Spheres, by their centre's x, y and z, and their radius unless that is known. */
public record Sphere(@Nullable Double knownRadius) implements Shape {
  public static Family family(@Nullable Double knownRadius) {
    Sphere shape = new Sphere(knownRadius);
    return new Family("sphere", 4, shape::through);
  }

  public double radius(double[] parameters) {
    return knownRadius != null ? knownRadius : parameters[3];
  }

  /**
   * Returns the sphere through four points. Its centre lies on the axis of the circle through the
   * first three; the fourth point decides where.
   */
  private Member through(Vector3[] points) {
    Vector3 middle = Shape.circumcentre(points[0], points[1], points[2]);
    Vector3 axis = points[1].minus(points[0]).cross(points[2].minus(points[0])).unit();
    double circle = points[0].minus(middle).length();
    Vector3 fourth = points[3].minus(middle);
    double along = (fourth.dot(fourth) - circle * circle) / (2 * fourth.dot(axis));
    Vector3 centre =
        middle.plus(
            axis.times(
                knownRadius == null
                    ? along
                    : Math.copySign(
                        Math.sqrt(knownRadius * knownRadius - circle * circle), along)));
    return new Member(
        this,
        Arrays.copyOf(
            new double[] {centre.x(), centre.y(), centre.z(), Math.hypot(circle, along)},
            unknowns()));
  }

  @Override
  public int unknowns() {
    return knownRadius == null ? 4 : 3;
  }

  @Override
  public double distance(double[] parameters, Vector3 point) {
    return point.minus(Vector3.of(parameters)).length() - radius(parameters);
  }

  @Override
  public Vector3 normal(double[] parameters, Vector3 point) {
    return point.minus(Vector3.of(parameters)).unit();
  }

  @Override
  public double[] derivatives(double[] parameters, Vector3 point) {
    Vector3 normal = normal(parameters, point);
    return Arrays.copyOf(new double[] {-normal.x(), -normal.y(), -normal.z(), -1}, unknowns());
  }

  @Override
  public List<Vector3> errorAxes(double[] parameters) {
    return List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP);
  }

  @Override
  public List<String> names() {
    return List.of("cx", "cy", "cz", "r");
  }

  @Override
  public double[] reported(double[] parameters, Vector3 origin) {
    Vector3 centre = origin.plus(Vector3.of(parameters));
    return new double[] {centre.x(), centre.y(), centre.z(), radius(parameters)};
  }

  @Override
  public int radiusIndex() {
    return knownRadius == null ? 3 : -1;
  }
}
