package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.congruo.core.Vector3;
import org.ejml.simple.SimpleMatrix;

/**
 * A plane of heights, fitted by least squares.
 *
 * @param centre the weighted mean of the points
 * @param inverse the inverse of the weighted 2 by 2 scatter matrix of the positions about the
 *     centre
 * @param weight the sum of the weights
 */
record TiltedLevel(
    Vector3 centre, double alongX, double alongY, SimpleMatrix inverse, double weight) {
  static final TiltedLevel ZERO =
      new TiltedLevel(Vector3.ZERO, 0, 0, new SimpleMatrix(2, 2), Double.POSITIVE_INFINITY);

  /** Relative ridge regularisation, which keeps the tilt at 0 across collinear points. */
  private static final double RIDGE = 1e-4;

  static TiltedLevel through(List<Vector3> places, IntToDoubleFunction weightOf) {
    Vector3 sum = Vector3.ZERO;
    double weight = 0;
    for (int i = 0; i < places.size(); i++) {
      sum = sum.plus(places.get(i).times(weightOf.applyAsDouble(i)));
      weight += weightOf.applyAsDouble(i);
    }
    Vector3 centre = sum.times(1 / weight);
    SimpleMatrix scatter = new SimpleMatrix(3, 3);
    for (int i = 0; i < places.size(); i++) {
      Vector3 offset = places.get(i).minus(centre);
      SimpleMatrix column = new SimpleMatrix(new double[] {offset.x(), offset.y(), offset.z()});
      scatter = scatter.plus(weightOf.applyAsDouble(i), column.mult(column.transpose()));
    }
    SimpleMatrix plan = scatter.extractMatrix(0, 2, 0, 2);
    SimpleMatrix inverse =
        plan.plus(RIDGE * plan.trace() + 1e-12, SimpleMatrix.identity(2)).invert();
    SimpleMatrix slopes = inverse.mult(scatter.extractMatrix(0, 2, 2, 3));
    return new TiltedLevel(centre, slopes.get(0), slopes.get(1), inverse, weight);
  }

  double at(double x, double y) {
    return centre.z() + alongX * (x - centre.x()) + alongY * (y - centre.y());
  }

  /**
   * Returns how much the fitted plane rises at position {@code on} if an observed height of weight
   * 1 at position {@code from} rises by 1.
   */
  double influence(Vector3 from, Vector3 on) {
    Vector3 a = from.minus(centre);
    Vector3 b = on.minus(centre);
    return 1 / weight
        + a.x() * (inverse.get(0, 0) * b.x() + inverse.get(0, 1) * b.y())
        + a.y() * (inverse.get(1, 0) * b.x() + inverse.get(1, 1) * b.y());
  }
}
