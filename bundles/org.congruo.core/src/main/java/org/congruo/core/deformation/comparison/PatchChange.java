package org.congruo.core.deformation.comparison;

import org.congruo.core.Vector3;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.PatchNoise;

/**
 * The change of one patch, before it is tested.
 *
 * @param change offset and slopes along {@code normal}, which may be the reverse of the patch's
 * @param covariance under the chosen noise model
 * @param whiteCovariance if the errors were independent
 * @param roundingVariance of the offset, from coordinates too coarse to average out
 */
record PatchChange(
    Vector3 normal,
    double[] change,
    ChangeCovariance covariance,
    ChangeCovariance whiteCovariance,
    double roundingVariance) {
  static PatchChange of(SurfaceDifference fit, PatchNoise noise) {
    return new PatchChange(
        fit.points(0).normal(),
        fit.change(),
        noise.covariance(fit),
        PatchNoise.WHITE.covariance(fit),
        rounding(fit, 0) + rounding(fit, 1));
  }

  /** Rounding that does not show in the residuals is the same for all points. */
  private static double rounding(SurfaceDifference fit, int epoch) {
    double step = fit.points(epoch).epoch().resolution();
    return Math.max(0, step * step / 12 - fit.residualVariance(epoch));
  }
}
