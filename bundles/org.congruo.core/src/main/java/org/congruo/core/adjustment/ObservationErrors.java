package org.congruo.core.adjustment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;

/** The stochastic model of a Gauss-Helmert adjustment with one condition per point. */
public interface ObservationErrors {
  /** Returns the stochastic model of the misclosures, given each condition's unit normal. */
  Misclosures across(Vector3[] normals);

  /** Returns independent errors of one variance in every direction. */
  static ObservationErrors isotropic(double variance) {
    return normals ->
        new Misclosures() {
          @Override
          public double[] weigh(double[] values) {
            return Arrays.stream(values).map(value -> value / variance).toArray();
          }

          @Override
          public Vector3[] errors(double[] misclosures) {
            return IntStream.range(0, normals.length)
                .mapToObj(i -> normals[i].times(misclosures[i]))
                .toArray(Vector3[]::new);
          }
        };
  }

  /**
   * The stochastic model of the misclosures, which are the errors along the normals. Their
   * covariance is S = B C B', for the condition matrix B and the points' covariance C.
   */
  interface Misclosures {
    /** Multiplies a vector with one value per point by the misclosures' inverse covariance S^-1. */
    double[] weigh(double[] values);

    /** Returns A' S^-1 A, where A has the given columns and S is the misclosures' covariance. */
    default double[][] products(double[][] columns) {
      double[][] products = new double[columns.length][columns.length];
      for (int k = 0; k < columns.length; k++) {
        double[] weighted = weigh(columns[k]);
        for (int j = 0; j < columns.length; j++) {
          products[k][j] = Columns.dot(weighted, columns[j]);
        }
      }
      return products;
    }

    /** Returns the points' likeliest errors C B' S^-1 w, for misclosures w. */
    Vector3[] errors(double[] misclosures);
  }
}
