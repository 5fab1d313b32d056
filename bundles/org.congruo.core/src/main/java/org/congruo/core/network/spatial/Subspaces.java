package org.congruo.core.network.spatial;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** The range and the null space of small symmetric matrices that have no negative eigenvalue. */
final class Subspaces {
  private Subspaces() {}

  /** Returns the unit eigenvectors whose eigenvalues exceed a limit. */
  static List<SimpleMatrix> basisOf(SimpleMatrix matrix, double limit) {
    SimpleSVD<SimpleMatrix> parts = matrix.svd();
    return IntStream.range(0, matrix.getNumRows())
        .filter(k -> parts.getSingleValue(k) > limit)
        .mapToObj(parts.getV()::getColumn)
        .toList();
  }

  static SimpleMatrix projectorOnNull(SimpleMatrix matrix, double limit) {
    return basisOf(matrix, limit).stream()
        .map(way -> way.mult(way.transpose()))
        .reduce(SimpleMatrix.identity(matrix.getNumRows()), SimpleMatrix::minus);
  }

  /** Returns the pseudo-inverse, in which eigenvalues up to the limit count as zero. */
  static SimpleMatrix inverseOf(SimpleMatrix matrix, double limit) {
    return basisOf(matrix, limit).stream()
        .map(way -> way.mult(way.transpose()).divide(way.dot(matrix.mult(way))))
        .reduce(new SimpleMatrix(matrix.getNumRows(), matrix.getNumRows()), SimpleMatrix::plus);
  }
}
