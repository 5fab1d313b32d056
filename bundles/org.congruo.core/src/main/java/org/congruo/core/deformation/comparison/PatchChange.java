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
 * @param systematic from geo-referencing, and from coordinates too coarse to average out
 */
record PatchChange(
    Vector3 normal,
    double[] change,
    ChangeCovariance covariance,
    ChangeCovariance whiteCovariance,
    ChangeCovariance systematic) {
  static PatchChange of(SurfaceDifference fit, PatchNoise noise) {
    ChangeCovariance systematic = PlacementError.of(fit);
    systematic.matrix().a11 += fit.roundingVariance();
    return new PatchChange(
        fit.points(0).normal(),
        fit.change(),
        noise.covariance(fit),
        PatchNoise.WHITE.covariance(fit),
        systematic);
  }
}
