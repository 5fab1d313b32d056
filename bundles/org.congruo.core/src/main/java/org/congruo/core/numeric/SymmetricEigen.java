package org.congruo.core.numeric;

import org.congruo.core.Vector3;

/**
 * The eigenvalues and unit eigenvectors of a symmetric 3 by 3 matrix, the largest first, by
 * Jacobi's rotations.
 */
public record SymmetricEigen(double[] values, Vector3[] vectors) {
  private static final int MAX_ROTATIONS = 60;

  /** Angle, in radians, below which the cosine rounds to 1. */
  private static final double SMALL_ANGLE = 1e-8;

  /**
   * Decomposes a matrix, overwriting it. This avoids a general eigensolver, whose overhead would
   * dominate for 3 by 3.
   */
  public static SymmetricEigen of(double[][] matrix) {
    double[] vectors = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    for (int step = 0;
        step < MAX_ROTATIONS
            && matrix[0][1] * matrix[0][1]
                    + matrix[0][2] * matrix[0][2]
                    + matrix[1][2] * matrix[1][2]
                > 0;
        step++) {
      rotate(matrix, vectors, step % 3, (step + 1) % 3);
    }
    int first = matrix[1][1] > matrix[0][0] ? 1 : 0;
    first = matrix[2][2] > matrix[first][first] ? 2 : first;
    int second = first == 0 ? 1 : 0;
    int other = 3 - first - second;
    second = matrix[other][other] > matrix[second][second] ? other : second;
    int third = 3 - first - second;
    return new SymmetricEigen(
        new double[] {matrix[first][first], matrix[second][second], matrix[third][third]},
        new Vector3[] {row(vectors, first), row(vectors, second), row(vectors, third)});
  }

  private static Vector3 row(double[] vectors, int row) {
    return new Vector3(vectors[3 * row], vectors[3 * row + 1], vectors[3 * row + 2]);
  }

  private static void rotate(double[][] m, double[] vectors, int p, int q) {
    double coupling = m[p][q];
    m[p][q] = 0;
    m[q][p] = 0;
    if (Math.abs(coupling) <= 1e-17 * (Math.abs(m[p][p]) + Math.abs(m[q][q]))) {
      return;
    }
    double gap = m[q][q] - m[p][p];
    double tangent;
    double cosine;
    if (Math.abs(coupling) < SMALL_ANGLE * Math.abs(gap)) {
      tangent = coupling / gap;
      cosine = 1;
    } else {
      double ratio = gap / (2 * coupling);
      double root = Math.sqrt(ratio * ratio + 1);
      tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + root);
      cosine = Math.sqrt((Math.abs(ratio) + root) / (2 * root));
    }
    double sine = tangent * cosine;
    int r = 3 - p - q;
    double withP = m[r][p];
    m[p][p] -= tangent * coupling;
    m[q][q] += tangent * coupling;
    m[r][p] = cosine * withP - sine * m[r][q];
    m[r][q] = sine * withP + cosine * m[r][q];
    m[p][r] = m[r][p];
    m[q][r] = m[r][q];
    for (int k = 0; k < 3; k++) {
      double first = vectors[3 * p + k];
      vectors[3 * p + k] = first * cosine - vectors[3 * q + k] * sine;
      vectors[3 * q + k] = first * sine + vectors[3 * q + k] * cosine;
    }
  }
}
