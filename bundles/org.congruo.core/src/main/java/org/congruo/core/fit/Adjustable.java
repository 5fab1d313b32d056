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
     * Returns the lagged covariances of the errors e, for {@code count} epochs t starting at {@code
     * first}. Entry {@code [gap][k][m][t - first]} is the covariance between component k of e(t -
     * gap) and component m of e(t). The entry is 0 if t - gap lies before the start of the series.
     */
    double[][][][] covariances(int first, int count);
  }

  int size();

  Step adjust(VarProcess process, double[] weights);

  /** Returns the model restricted to the given epochs, starting from its current parameters. */
  Adjustable select(int[] epochs);
}
