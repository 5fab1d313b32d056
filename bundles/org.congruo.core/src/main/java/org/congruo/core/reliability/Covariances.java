package org.congruo.core.reliability;

import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Checks of covariance matrices that users give. */
public final class Covariances {

  /**
   * Maximum difference between mirror entries, divided by the product of their sigmas. It tolerates
   * a matrix printed with six digits.
   */
  private static final double MAX_ASYMMETRY = 1e-6;

  private Covariances() {}

  /**
   * Returns the lower Cholesky factor. If the matrix is not symmetric positive definite, throws a
   * {@link BadInputException} that names the faulty row, counted from 1.
   */
  public static SimpleMatrix factor(SimpleMatrix covariance) {
    int size = covariance.getNumRows();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(covariance.get(i, j) - covariance.get(j, i))
            > MAX_ASYMMETRY * Math.sqrt(covariance.get(i, i) * covariance.get(j, j))) {
          throw new BadInputException(
              "the covariance is not symmetric in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + ". Give the whole matrix.");
        }
      }
    }
    return attempt(covariance, size)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the covariance is not positive definite from row "
                        + firstBadRow(covariance)
                        + " on. Check that row's variance and correlations."));
  }

  private static int firstBadRow(SimpleMatrix covariance) {
    int good = 0;
    int bad = covariance.getNumRows();
    while (bad - good > 1) {
      int middle = (good + bad) / 2;
      if (attempt(covariance, middle).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return bad;
  }

  private static Optional<SimpleMatrix> attempt(SimpleMatrix covariance, int rows) {
    var cholesky = DecompositionFactory_DDRM.chol(rows, true);
    if (!cholesky.decompose(covariance.extractMatrix(0, rows, 0, rows).getDDRM())) {
      return Optional.empty();
    }
    // Also reject tiny positive pivots, which rounding can give a singular matrix.
    return Optional.of(SimpleMatrix.wrap(cholesky.getT(null)))
        .filter(
            factor ->
                IntStream.range(0, rows)
                    .allMatch(i -> Math.pow(factor.get(i, i), 2) > 1e-13 * covariance.get(i, i)));
  }
}
