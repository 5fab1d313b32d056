package org.congruo.core.fit;

import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** A functional model that the EM algorithm adjusts repeatedly, each time from the last result. */
interface Adjustable {
  /**
   * The result of one adjustment with the error process and the weights held fixed.
   *
   * @param errors one array per axis
   * @param hidden the conditional covariance of the unobserved error components; null if there are
   *     none
   * @param covariance of the parameters, from the weighted normal equations
   * @param moved the squared Mahalanobis length of the parameter update
   */
  record Step(
      double[] parameters,
      SimpleMatrix covariance,
      double[][] errors,
      @Nullable Hidden hidden,
      double moved) {}

  /** The covariance of the unobserved error components, conditional on the observed ones. */
  interface Hidden {
    /**
     * Returns the lagged covariances of the errors e, for {@code count} epochs t from {@code
     * first}. Entry [gap][k][m][t - first] pairs axis k of e(t - gap) with axis m of e(t), and is 0
     * before the start of the series.
     */
    double[][][][] covariances(int first, int count);
  }

  int size();

  Step adjust(VarProcess process, double[] weights);

  /** Returns the model restricted to the given epochs, starting from its current parameters. */
  Adjustable select(int[] epochs);
}
