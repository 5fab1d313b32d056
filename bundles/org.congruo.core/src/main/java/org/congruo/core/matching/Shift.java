package org.congruo.core.matching;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.SymmetricEigen;
import org.ejml.simple.SimpleMatrix;

/**
 * A displacement vector determined in one, two or three directions. Its other ("open") components
 * are 0.
 *
 * @param axes the semi-axes of its one-sigma error ellipsoid, the longest first; one for each
 *     determined direction
 */
public record Shift(Vector3 vector, List<Vector3> axes) {
  /** Creates a shift from a covariance of rank {@code dimensions}. */
  static Shift of(Vector3 vector, SimpleMatrix covariance, int dimensions) {
    SymmetricEigen eigen =
        SymmetricEigen.of(covariance.plus(covariance.transpose()).scale(0.5).toArray2());
    return new Shift(
        vector,
        IntStream.range(0, dimensions)
            .mapToObj(k -> eigen.vectors()[k].times(Math.sqrt(Math.max(eigen.values()[k], 1e-16))))
            .toList());
  }

  public int dimensions() {
    return axes.size();
  }

  /**
   * Returns the projection of another vector onto the directions in which this shift is determined.
   */
  public Vector3 known(Vector3 other) {
    return axes.stream()
        .map(axis -> axis.times(axis.dot(other) / axis.dot(axis)))
        .reduce(Vector3.ZERO, Vector3::plus);
  }

  public Shift minus(Vector3 other) {
    return new Shift(vector.minus(known(other)), axes);
  }

  /** Returns the test statistic: the squared Mahalanobis length of the vector. */
  public double statistic() {
    return axes.stream().mapToDouble(axis -> Math.pow(vector.dot(axis) / axis.dot(axis), 2)).sum();
  }

  public Shift timesVariance(double factor) {
    return new Shift(vector, axes.stream().map(axis -> axis.times(Math.sqrt(factor))).toList());
  }

  /**
   * Returns this shift with a 3 by 3 covariance added, projected onto its determined directions.
   */
  public Shift widened(SimpleMatrix added) {
    SimpleMatrix projection = outer(axes.stream().map(Vector3::unit).toList());
    return of(vector, covariance().plus(projection.mult(added).mult(projection)), dimensions());
  }

  public SimpleMatrix covariance() {
    return outer(axes);
  }

  /** Returns the covariance, with the sigma {@code open} in each undetermined direction. */
  public SimpleMatrix covariance(double open) {
    return covariance().plus(open * open, outer(openDirections()));
  }

  public List<Vector3> openDirections() {
    return List.of(
            SymmetricEigen.of(outer(axes.stream().map(Vector3::unit).toList()).toArray2())
                .vectors())
        .subList(dimensions(), 3);
  }

  private static SimpleMatrix outer(List<Vector3> vectors) {
    double[][] sums = new double[3][3];
    vectors.forEach(vector -> addOuter(sums, 1, vector, vector));
    return new SimpleMatrix(sums);
  }

  /** Adds a multiple of the symmetric part of a times b transposed. */
  static void addOuter(double[][] sums, double factor, Vector3 a, Vector3 b) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        sums[row][column] += factor * (a.get(row) * b.get(column) + b.get(row) * a.get(column)) / 2;
      }
    }
  }
}
