package org.congruo.core.adjustment;

import org.congruo.core.Vector3;

/** Planes near one through the origin, by their offset there and their slopes along u and v. */
public record PlaneFunction(Vector3 u, Vector3 v, Vector3 up) implements ShapeFunction {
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

  private Vector3 gradient(double[] parameters) {
    return up.minus(u.times(parameters[1])).minus(v.times(parameters[2]));
  }
}
