package org.congruo.core.fit;

import java.util.Arrays;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * A vector autoregression with multivariate t innovations u.
 *
 * <p>e(t) = A(1) e(t - 1) + ... + A(p) e(t - p) + u(t)
 *
 * <p>This is the stochastic model of Kargoll and others (2021), section 2.2.
 *
 * @param coefficients the block matrix [A(1) ... A(p)], with one row per dimension
 * @param scale the innovations' scale matrix Psi
 * @param nu the innovations' degrees of freedom; infinite for normal innovations
 */
public record VarProcess(double[][] coefficients, SimpleMatrix scale, double nu) {
  /** Returns a vector process that repeats this scalar process on each axis. */
  VarProcess onEachOf(int dimensions) {
    double[][] rows = new double[dimensions][dimensions * order()];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int lag = 0; lag < order(); lag++) {
        rows[axis][lag * dimensions + axis] = coefficients[0][lag];
      }
    }
    return new VarProcess(rows, SimpleMatrix.identity(dimensions).scale(scale.get(0)), nu);
  }

  /** Returns this process at another order, truncated or padded with zero lags. */
  public VarProcess withOrder(int order) {
    return new VarProcess(
        Arrays.stream(coefficients)
            .map(row -> Arrays.copyOf(row, dimensions() * order))
            .toArray(double[][]::new),
        scale,
        nu);
  }

  public int dimensions() {
    return coefficients.length;
  }

  public int order() {
    return coefficients[0].length / dimensions();
  }

  /** Returns the coefficient matrix A of a lag, counted from 1. */
  public double[][] matrix(int lag) {
    return Arrays.stream(coefficients)
        .map(row -> Arrays.copyOfRange(row, (lag - 1) * dimensions(), lag * dimensions()))
        .toArray(double[][]::new);
  }

  /**
   * Returns the filter matrix F that maps the lagged errors [e(t), e(t - 1), ...] to the innovation
   * u(t).
   */
  SimpleMatrix filter() {
    SimpleMatrix filter = new SimpleMatrix(dimensions(), dimensions() * (order() + 1));
    for (int axis = 0; axis < dimensions(); axis++) {
      filter.set(axis, axis, 1);
      filter.setRow(axis, dimensions(), Arrays.stream(coefficients[axis]).map(a -> -a).toArray());
    }
    return filter;
  }

  /**
   * Returns the weight matrix F' Psi^-1 F of the lagged errors, where F is the {@link #filter} and
   * Psi the innovations' scale matrix.
   */
  double[][] precision() {
    return filter().transpose().mult(scale.solve(filter())).toArray2();
  }

  /** Multiplies errors by the inverse covariance, with a weight on each epoch's innovation. */
  double[][] weigh(double[][] errors, double[] weights) {
    int size = weights.length;
    double[][] weighted = overScale(innovations(errors));
    double[][] pull = new double[dimensions()][size];
    for (int axis = 0; axis < dimensions(); axis++) {
      Columns.addProducts(pull[axis], weighted[axis], weights);
      System.arraycopy(pull[axis], 0, weighted[axis], 0, size);
    }
    double[] later = new double[size];
    for (int other = 0; other < dimensions(); other++) {
      for (int lag = 1; lag <= Math.min(order(), size); lag++) {
        System.arraycopy(weighted[other], lag, later, 0, size - lag);
        Arrays.fill(later, size - lag, size, 0);
        for (int axis = 0; axis < dimensions(); axis++) {
          Columns.add(pull[axis], -coefficients[other][(lag - 1) * dimensions() + axis], later);
        }
      }
    }
    return pull;
  }

  /** Returns the squared Mahalanobis length u' Psi^-1 u of each epoch's innovation u. */
  double[] squares(double[][] errors) {
    double[][] innovations = innovations(errors);
    double[][] scaled = overScale(innovations);
    double[] squares = new double[errors[0].length];
    for (int axis = 0; axis < dimensions(); axis++) {
      Columns.addProducts(squares, innovations[axis], scaled[axis]);
    }
    return squares;
  }

  /**
   * Returns the innovations of errors, both as one array per axis. Errors before the first epoch
   * are taken as 0.
   */
  public double[][] innovations(double[][] errors) {
    int size = errors[0].length;
    double[][] innovations = Arrays.stream(errors).map(double[]::clone).toArray(double[][]::new);
    double[] earlier = new double[size];
    for (int k = 0; k < dimensions() * Math.min(order(), size); k++) {
      int lag = k / dimensions() + 1;
      earlier[lag - 1] = 0;
      System.arraycopy(errors[k % dimensions()], 0, earlier, lag, size - lag);
      for (int axis = 0; axis < dimensions(); axis++) {
        Columns.add(innovations[axis], -coefficients[axis][k], earlier);
      }
    }
    return innovations;
  }

  private double[][] overScale(double[][] innovations) {
    SimpleMatrix inverse = scale.invert();
    double[][] scaled = new double[dimensions()][innovations[0].length];
    for (int axis = 0; axis < dimensions(); axis++) {
      for (int other = 0; other < dimensions(); other++) {
        Columns.add(scaled[axis], inverse.get(axis, other), innovations[other]);
      }
    }
    return scaled;
  }
}
