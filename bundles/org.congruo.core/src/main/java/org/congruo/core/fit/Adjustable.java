package org.congruo.core.fit;

import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** A functional model that the EM algorithm adjusts repeatedly, each time from the last result. */
interface Adjustable {
  /**
   * One adjustment under fixed errors and weights.
   *
   * @param errors one array per axis
   * @param hidden the conditional covariance of the unobserved error components; null if there are
   *     none
   * @param covariance of the parameters, from the weighted normal equations
   * @param moved how far the parameters moved, squared and in standard deviations
   */
  record Step(
      double[] parameters,
      SimpleMatrix covariance,
      double[][] errors,
      @Nullable Hidden hidden,
      double moved) {}

  /** The conditional covariance of the errors. */
  interface Hidden {
    /**
     * Returns, at [gap][k][m], the covariance of axis k of e(t - gap) with axis m of e(t), for
     * {@code count} epochs t from {@code first}. It is 0 before the start of the series.
     */
    double[][][][] covariances(int first, int count);
  }

  int size();

  Step adjust(VarProcess process, double[] weights);

  /** Returns the model restricted to the given epochs, starting from its current parameters. */
  Adjustable select(int[] epochs);
}
