package org.congruo.core.trajectory.collocation;

import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * The normal equations of a trend, accumulated from rows that hold an observed value followed by
 * its design coefficients.
 */
public final class TrendSums {
  private final int size;
  private final double[] sums;

  public TrendSums(int terms) {
    size = terms + 1;
    sums = new double[size * size];
  }

  void add(double[] row, double weight) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sums[i * size + j] += weight * row[i] * row[j];
      }
    }
  }

  /**
   * Adds another set of normal equations for the same trend. The two sets must come from
   * independent observations.
   */
  public void add(TrendSums other) {
    Columns.add(sums, 1, other.sums);
  }

  public SimpleMatrix normals() {
    return all().extractMatrix(1, size, 1, size);
  }

  /** Returns the coefficients' covariance, as a pseudo-inverse if terms are undetermined. */
  public SimpleMatrix covariance() {
    SimpleMatrix scale = normals().diag().plus(Double.MIN_NORMAL).elementPower(-0.5).diag();
    SimpleMatrix scaled = scale.mult(normals()).mult(scale);
    return scaled.hasUncountable() ? scaled : scale.mult(scaled.pseudoInverse()).mult(scale);
  }

  public double[] coefficients() {
    return covariance().mult(all().extractMatrix(1, size, 0, 1)).getDDRM().getData();
  }

  /** Returns the trend's part of minus twice the restricted log-likelihood. */
  double restrictedDeviance() {
    // Eliminate the trend's coefficients by Gaussian elimination; the remaining pivot is the
    // residual sum of squares.
    double[] work = sums.clone();
    double logDeterminant = 0;
    for (int k = size - 1; k > 0; k--) {
      double pivot = work[k * size + k];
      if (pivot > 1e-13 * sums[k * size + k]) {
        logDeterminant += Math.log(pivot);
        for (int i = 0; i < k; i++) {
          for (int j = 0; j < k; j++) {
            work[i * size + j] -= work[i * size + k] * work[k * size + j] / pivot;
          }
        }
      }
    }
    return logDeterminant + work[0];
  }

  private SimpleMatrix all() {
    return new SimpleMatrix(size, size, true, sums);
  }
}
