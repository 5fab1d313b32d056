package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.patching.Pairing;
import org.congruo.core.geodesy.RigidMotion;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.OffsetError;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.sensor.model.NoiseModel;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.jspecify.annotations.Nullable;

/**
 * The change of one patch, before it is tested.
 *
 * @param change offset and slopes along the patch's normal
 * @param alongU the step on the surface over which the first slope is counted
 * @param covariance under the chosen noise model
 * @param whiteCovariance if the errors were independent
 * @param systematic from geo-referencing, and from coordinates too coarse to average out
 * @param reference the reference epoch's part in the offset's errors
 */
record PatchChange(
    double[] change,
    Vector3 alongU,
    Vector3 alongV,
    ChangeCovariance covariance,
    ChangeCovariance whiteCovariance,
    ChangeCovariance systematic,
    Share reference,
    Share later) {

  /** One epoch's noise, and the standard deviation of its errors that no averaging reduces. */
  record Share(OffsetError noise, double systematic) {}

  /** Without a model, the errors are taken as independent. */
  static PatchChange of(
      Patch patch,
      Pairing.Matched pair,
      SurfaceDifference fit,
      @Nullable NoiseModel model,
      PatchNoise noise) {
    List<ChangeCovariance> random = new ArrayList<>();
    List<Share> shares = new ArrayList<>();
    DMatrix3x3 systematic = new DMatrix3x3();
    for (int epoch = 0; epoch < 2; epoch++) {
      PatchNoise.Contribution own = noise.contribution(fit, epoch);
      DMatrix3x3 steady = PlacementError.of(fit, epoch);
      steady.a11 += fit.roundingVariance(epoch);
      CommonOps_DDF3.addEquals(systematic, steady);
      random.add(own.change());
      Span phase = model == null ? new Span(0, 0) : model.phase(epoch, fit.points(epoch));
      shares.add(
          new Share(
              OffsetError.of(
                  own.points(),
                  fit.influence()[0],
                  fit.firstRow(epoch),
                  own.change().offsetVariance(),
                  phase),
              Math.sqrt(Math.max(0, steady.a11))));
    }
    double sign = Math.signum(patch.normal().dot(fit.points(0).normal()));
    double[] change = fit.change();
    return new PatchChange(
        new double[] {sign * change[0], sign * change[1], sign * change[2]},
        pair.alongU(),
        pair.alongV(),
        random.get(0).plus(random.get(1)),
        PatchNoise.WHITE.covariance(fit),
        new ChangeCovariance(systematic, Double.POSITIVE_INFINITY),
        shares.get(0),
        shares.get(1));
  }

  Share share(int epoch) {
    return epoch == 0 ? reference : later;
  }

  /** Returns the change that is left when a small rigid motion is taken out. */
  double[] without(RigidMotion motion, Patch patch) {
    Vector3 tilt = patch.normal().cross(motion.turn());
    return new double[] {
      change[0] - motion.displacementAt(patch.centre()).dot(patch.normal()),
      change[1] - tilt.dot(alongU),
      change[2] - tilt.dot(alongV)
    };
  }
}
