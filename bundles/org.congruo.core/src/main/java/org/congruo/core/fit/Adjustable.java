package org.congruo.core.fit;

import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** A functional model that the EM algorithm adjusts again and again, each time from the last. */
interface Adjustable {
  /**
   * One adjustment under fixed errors and weights.
   *
   * @param errors one array per axis
   * @param hidden the covariance of what the conditions do not show; null if they show everything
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
     * Returns, at [gap][k][m], the covariance of axis k of e(t - gap) with axis m of e(t), for so
     * many t from the first on. It is 0 where either lies before the series.
     */
    double[][][][] covariances(int first, int count);
  }

  int size();

  Step adjust(VarProcess process, double[] weights);

  /** Returns the same model on some of its epochs, from its present parameters. */
  Adjustable select(int[] epochs);
}
