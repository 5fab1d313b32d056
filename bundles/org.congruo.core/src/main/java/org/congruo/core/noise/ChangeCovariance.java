package org.congruo.core.noise;

import org.congruo.core.surface.PatchFit;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The 3 by 3 covariance matrix of a patch's change. The parameters are the offset, the slope along
 * u and the slope along v. If no slopes were measured, their rows are zero.
 *
 * @param degreesOfFreedom the degrees of freedom of the variance estimate; infinite if the variance
 *     was given
 */
public record ChangeCovariance(DMatrix3x3 matrix, double degreesOfFreedom) {

  /**
   * Maximum share of the offset variance that may be subtracted, to keep the matrix positive
   * definite.
   */
  private static final double MAX_SUBTRACTED_SHARE = 0.75;

  /**
   * Returns the sum with an independent covariance, with the degrees of freedom by Satterthwaite's
   * approximation.
   */
  public ChangeCovariance plus(ChangeCovariance other) {
    DMatrix3x3 sum = new DMatrix3x3();
    CommonOps_DDF3.add(matrix, other.matrix, sum);
    double uncertainty = 0;
    int parameters = sum.a22 > 0 ? PatchFit.PARAMETERS : 1;
    for (int k = 0; k < parameters; k++) {
      double share = matrix.get(k, k) / sum.get(k, k);
      uncertainty +=
          share * share / degreesOfFreedom + (1 - share) * (1 - share) / other.degreesOfFreedom;
    }
    return new ChangeCovariance(sum, parameters / uncertainty);
  }

  /**
   * Adds exactly known, independent variances: the first to the offset, and any others to the
   * slopes.
   */
  public ChangeCovariance plusKnown(double... variances) {
    DMatrix3x3 added = new DMatrix3x3();
    for (int k = 0; k < variances.length; k++) {
      added.set(k, k, variances[k]);
    }
    return CommonOps_DDF3.trace(added) == 0
        ? this
        : plus(new ChangeCovariance(added, Double.POSITIVE_INFINITY));
  }

  /** Returns the variance of the offset, and of the slopes if there are any. */
  public double[] variances() {
    return hasSlopes()
        ? new double[] {matrix.a11, matrix.a22, matrix.a33}
        : new double[] {matrix.a11};
  }

  /**
   * Returns a copy with {@code variance} subtracted from the offset's variance. At most three
   * quarters of the offset's conditional variance (given the slopes) is subtracted.
   */
  public ChangeCovariance lessOffsetVariance(double variance) {
    if (variance == 0) {
      return this;
    }
    DMatrix3x3 less = matrix.copy();
    less.a11 -=
        Math.min(
            variance,
            hasSlopes() ? MAX_SUBTRACTED_SHARE / weights().a11 : MAX_SUBTRACTED_SHARE * matrix.a11);
    return new ChangeCovariance(less, degreesOfFreedom);
  }

  public ChangeCovariance times(double factor) {
    DMatrix3x3 scaled = matrix.copy();
    CommonOps_DDF3.scale(factor, scaled);
    return new ChangeCovariance(scaled, degreesOfFreedom);
  }

  /** Interpolates linearly towards another covariance, and takes its degrees of freedom. */
  public ChangeCovariance towards(ChangeCovariance other, double share) {
    DMatrix3x3 blend = times(1 - share).matrix;
    CommonOps_DDF3.addEquals(blend, other.times(share).matrix);
    return new ChangeCovariance(blend, other.degreesOfFreedom);
  }

  public boolean hasSlopes() {
    return matrix.a22 > 0;
  }

  /** Returns the inverse covariance. The slopes must have been measured. */
  public DMatrix3x3 weights() {
    DMatrix3x3 weights = new DMatrix3x3();
    CommonOps_DDF3.invert(matrix, weights);
    return weights;
  }

  /** Multiplies the variance of each parameter by its factor, and keeps their correlations. */
  public ChangeCovariance inflated(double[] factors) {
    DMatrix3x3 scaled = new DMatrix3x3();
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < factors.length; j++) {
        scaled.set(i, j, matrix.get(i, j) * Math.sqrt(factors[i] * factors[j]));
      }
    }
    return new ChangeCovariance(scaled, degreesOfFreedom);
  }

  public double offsetVariance() {
    return matrix.a11;
  }
}
