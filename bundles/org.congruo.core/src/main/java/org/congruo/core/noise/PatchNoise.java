package org.congruo.core.noise;

import org.congruo.core.Vector3;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.RobustSurface;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A model of the errors of the points in a patch. Thread-safe. */
public interface PatchNoise {
  /** Independent errors, with the variance estimated from each patch's residuals. */
  PatchNoise WHITE = seen -> PointErrors.white(seen.size(), seen.variance(), seen.redundancy());

  /** One epoch's point covariance, and its contribution to the covariance of a patch's change. */
  record Contribution(ErrorCovariance points, ChangeCovariance change) {}

  PointErrors errors(EpochResiduals seen);

  /** Returns one epoch's contribution under {@link #WHITE}, by a faster direct formula. */
  static ChangeCovariance white(PatchFit fit, int epoch) {
    DMatrix3x3 matrix = fit.influenceProducts(epoch);
    CommonOps_DDF3.scale(
        Math.max(RobustSurface.MIN_SIGMA * RobustSurface.MIN_SIGMA, fit.residualVariance(epoch)),
        matrix);
    return new ChangeCovariance(matrix, fit.redundancy(epoch));
  }

  /** Returns the covariance that the errors of both epochs give a patch's change. */
  default ChangeCovariance covariance(LinearFit fit) {
    return contribution(fit, 0).change().plus(contribution(fit, 1).change());
  }

  default Contribution contribution(LinearFit fit, int epoch) {
    PointErrors errors = errors(EpochResiduals.of(fit, epoch));
    Vector3 normal = fit.points(epoch).normal();
    ErrorCovariance points = errors.along(point -> normal);
    DMatrix3x3 matrix = new DMatrix3x3();
    matrix.setTo(points.quadraticForm(fit.influence(), fit.firstRow(epoch)));
    return new Contribution(points, new ChangeCovariance(matrix, errors.degreesOfFreedom()));
  }
}
