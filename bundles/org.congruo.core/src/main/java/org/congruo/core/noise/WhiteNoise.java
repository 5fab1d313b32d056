package org.congruo.core.noise;

import org.congruo.core.adjustment.RobustSurface;
import org.congruo.core.adjustment.SurfaceDifference;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** Independent errors, whose size each patch's residuals give. */
public final class WhiteNoise implements PatchNoise {
  @Override
  public ChangeCovariance covariance(SurfaceDifference fit, int epoch) {
    DMatrix3x3 matrix =
        SurfaceDifference.products(fit.influence(), fit.firstRow(epoch), fit.firstRow(epoch + 1));
    double least = RobustSurface.LEAST_SIGMA * RobustSurface.LEAST_SIGMA;
    CommonOps_DDF3.scale(Math.max(least, fit.residualVariance(epoch)), matrix);
    return new ChangeCovariance(matrix, fit.redundancy(epoch));
  }
}
