package org.congruo.core.reliability;

/**
 * The matrix M = W - W A (A'WA)^-1 A'W of a linear model with design matrix A and weight matrix W.
 * It maps the observations y to the weighted residuals. Baarda's w of observation i is (M y)(i) /
 * sqrt(M(i, i)).
 *
 * <p>That is equation 9 of Rofatto and others (2020), and 1 / M(i, i) is the variance of their
 * equation 14.
 */
public interface TestMatrix {
  /**
   * Returns the diagonal of M, which may be approximate. It is 0 for an uncontrolled observation.
   */
  double[] diagonal();

  /** Returns an exact column of M. The caller must not change it. */
  double[] column(int observation);
}
