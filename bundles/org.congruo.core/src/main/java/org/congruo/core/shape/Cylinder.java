package org.congruo.core.shape;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.surface.PrincipalAxes;
import org.jspecify.annotations.Nullable;

/**
 * A cylinder whose axis is close to the direction {@code up}. The parameters are the axis's u and v
 * coordinates in the u-v plane, the axis's two slopes, and the radius. A circle is modelled as a
 * cylinder whose axis cannot tilt.
 */
public record Cylinder(
    Vector3 u, Vector3 v, Vector3 up, boolean tilts, @Nullable Double knownRadius)
    implements Shape {
  /** Returns circles in a plane through the origin. */
  public static Family circles(Vector3 normal, @Nullable Double knownRadius) {
    return new Family("circle", 3, points -> along(normal, false, knownRadius).through(points));
  }

  /**
   * Returns the family of cylinders for the robust search. A trial's axis is perpendicular to the
   * surface normals at two sample points. Every second trial uses a principal axis of the cloud
   * instead, since rings and thin pipes give poor normals.
   */
  public static Family family(
      UnaryOperator<Vector3> normalAt, PrincipalAxes cloud, @Nullable Double knownRadius) {
    List<Vector3> own = List.of(cloud.along(), cloud.across(), cloud.normal());
    AtomicInteger tries = new AtomicInteger();
    return new Family(
        "cylinder",
        3,
        points -> {
          int turn = tries.getAndIncrement();
          Vector3 axis =
              turn % 2 == 0
                  ? own.get(turn % 3)
                  : normalAt.apply(points[0]).cross(normalAt.apply(points[1])).unit();
          return along(Shape.upwards(axis), true, knownRadius).through(points);
        });
  }

  private static Cylinder along(Vector3 axis, boolean tilts, @Nullable Double knownRadius) {
    return new Cylinder(
        Shape.across(axis), axis.cross(Shape.across(axis)), axis, tilts, knownRadius);
  }

  private Member through(Vector3[] points) {
    List<Vector3> flat =
        Stream.of(points).map(point -> new Vector3(u.dot(point), v.dot(point), 0)).toList();
    Vector3 centre = Shape.circumcentre(flat.get(0), flat.get(1), flat.get(2));
    double[] parameters = new double[unknowns()];
    if (knownRadius == null) {
      parameters[radiusIndex()] = centre.minus(flat.get(0)).length();
    } else {
      Vector3 middle = flat.get(0).plus(flat.get(1)).times(0.5);
      centre =
          middle.plus(
              centre
                  .minus(middle)
                  .unit()
                  .times(
                      Math.sqrt(
                          knownRadius * knownRadius
                              - Math.pow(middle.minus(flat.get(0)).length(), 2))));
    }
    parameters[0] = centre.x();
    parameters[1] = centre.y();
    return new Member(this, parameters);
  }

  @Override
  public int unknowns() {
    return (tilts ? 4 : 2) + (knownRadius == null ? 1 : 0);
  }

  @Override
  public double distance(double[] parameters, Vector3 point) {
    return point.minus(centre(parameters)).cross(axis(parameters)).length() - radius(parameters);
  }

  @Override
  public Vector3 normal(double[] parameters, Vector3 point) {
    Vector3 axis = axis(parameters);
    return axis.cross(point.minus(centre(parameters))).cross(axis).unit();
  }

  @Override
  public double[] derivatives(double[] parameters, Vector3 point) {
    Vector3 normal = normal(parameters, point);
    Vector3 axis = axis(parameters);
    double height = point.minus(centre(parameters)).dot(axis) * axis.dot(up);
    double[] all = {
      -normal.dot(u),
      -normal.dot(v),
      tilts ? -height * normal.dot(u) : -1,
      -height * normal.dot(v),
      -1
    };
    return Arrays.copyOf(all, unknowns());
  }

  @Override
  public List<Vector3> errorAxes(double[] parameters) {
    Vector3 first = v.cross(axis(parameters)).unit();
    return List.of(first, axis(parameters).cross(first));
  }

  @Override
  public List<String> names() {
    return List.of("cx", "cy", "cz", "r", "nx", "ny", "nz");
  }

  /** Returns the axis point c nearest to {@code origin}, the radius r, and the axis direction n. */
  @Override
  public double[] reported(double[] parameters, Vector3 origin) {
    Vector3 axis = axis(parameters);
    Vector3 foot = origin.plus(centre(parameters).minus(axis.times(axis.dot(centre(parameters)))));
    return new double[] {
      foot.x(), foot.y(), foot.z(), radius(parameters), axis.x(), axis.y(), axis.z()
    };
  }

  @Override
  public int radiusIndex() {
    return knownRadius == null ? unknowns() - 1 : -1;
  }

  private double radius(double[] parameters) {
    return knownRadius != null ? knownRadius : parameters[radiusIndex()];
  }

  private Vector3 centre(double[] parameters) {
    return u.times(parameters[0]).plus(v.times(parameters[1]));
  }

  private Vector3 axis(double[] parameters) {
    return tilts ? up.plus(u.times(parameters[2])).plus(v.times(parameters[3])).unit() : up;
  }
}
