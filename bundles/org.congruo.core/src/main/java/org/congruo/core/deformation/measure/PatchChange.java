package org.congruo.core.deformation.measure;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.OffsetError;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.RobustSurface;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The change of one patch, before it is tested.
 *
 * @param change the offset along the patch's normal, followed by the changes of the two slopes
 * @param alongU the vector in the surface along which the first slope is measured
 * @param covariance the covariance of the change under the chosen noise model
 * @param whiteCovariance the covariance that the change would have if the errors were independent
 * @param systematic the covariance due to geo-referencing and coordinate rounding, whose errors do
 *     not average out
 * @param reference the reference epoch's contribution to the error of the offset
 */
public record PatchChange(
    double[] change,
    Vector3 alongU,
    Vector3 alongV,
    ChangeCovariance covariance,
    ChangeCovariance whiteCovariance,
    ChangeCovariance systematic,
    Share reference,
    Share later) {

  /** Number of values that {@link #pack} writes for each epoch's {@link Share}. */
  private static final int PER_SHARE = 6;

  /** Number of values that {@link #pack} writes before the first {@link Share}. */
  private static final int BEFORE_SHARES = 30;

  private static final double MIN_VARIANCE = RobustSurface.MIN_SIGMA * RobustSurface.MIN_SIGMA;

  /** One epoch's noise, and the standard deviation of its systematic errors. */
  public record Share(OffsetError noise, double systematic) {}

  /**
   * Computes the change and its covariances. Without a noise model, errors are independent.
   * Correlated and geo-referencing errors need a {@link LinearFit}.
   */
  static PatchChange of(PatchFit fit, Vector3 alongU, Vector3 alongV, ScenePlan plan) {
    NoiseModel model = plan.model();
    List<ChangeCovariance> random = new ArrayList<>();
    List<ChangeCovariance> white = new ArrayList<>();
    List<Share> shares = new ArrayList<>();
    DMatrix3x3 systematic = new DMatrix3x3();
    for (int epoch = 0; epoch < 2; epoch++) {
      // Raise a very small residual variance to a minimum derived from the whole scene, since the
      // fitted shape may have absorbed noise.
      double floor =
          Math.max(
              1,
              plan.leastVariance(fit.redundancy(epoch))
                  / Math.max(MIN_VARIANCE, fit.residualVariance(epoch)));
      white.add(PatchNoise.white(fit, epoch).times(floor));
      DMatrix3x3 steady =
          fit instanceof LinearFit full ? PlacementError.of(full, epoch) : new DMatrix3x3();
      steady.a11 += fit.roundingVariance(epoch);
      CommonOps_DDF3.addEquals(systematic, steady);
      ChangeCovariance own = white.get(epoch);
      OffsetError offset = new OffsetError(own.offsetVariance(), 0, 0, new Span(0, 0));
      if (model != null && plan.correlation() > 0 && fit instanceof LinearFit full) {
        PatchNoise.Contribution correlated = plan.noise().contribution(full, epoch);

        offset =
            OffsetError.of(
                correlated.points(),
                full.influence()[0],
                full.firstRow(epoch),
                correlated.change().offsetVariance(),
                model.phase(epoch, fit.points(epoch)));
        double believed =
            Math.min(plan.correlation(), fit instanceof OffsetFit ? Double.MAX_VALUE : 1);
        own = own.towards(correlated.change().times(model.isEstimated() ? floor : 1), believed);
        offset = offset.within(own.offsetVariance(), believed);
      }
      random.add(
          fit instanceof LinearFit smooth && !(fit instanceof OffsetFit)
              ? UnevenNoise.widen(own, smooth, epoch)
              : own);
      shares.add(new Share(offset, Math.sqrt(Math.max(0, steady.a11))));
    }
    return new PatchChange(
        fit.change(),
        alongU,
        alongV,
        random.get(0).plus(random.get(1)),
        white.get(0).plus(white.get(1)),
        new ChangeCovariance(systematic, Double.POSITIVE_INFINITY),
        shares.get(0),
        shares.get(1));
  }

  /** Returns all numbers in one array, which takes half the memory of these objects. */
  double[] pack() {
    DoubleBuffer out = DoubleBuffer.allocate(BEFORE_SHARES + 2 * PER_SHARE).put(change);
    for (Vector3 step : List.of(alongU, alongV)) {
      out.put(step.x()).put(step.y()).put(step.z());
    }
    for (ChangeCovariance one : List.of(covariance, whiteCovariance, systematic)) {
      DMatrix3x3 m = one.matrix();
      out.put(m.a11)
          .put(m.a12)
          .put(m.a13)
          .put(m.a22)
          .put(m.a23)
          .put(m.a33)
          .put(one.degreesOfFreedom());
    }
    for (Share share : List.of(reference, later)) {
      OffsetError noise = share.noise();
      out.put(noise.variance())
          .put(noise.drift())
          .put(noise.lines())
          .put(noise.phase().from())
          .put(noise.phase().to())
          .put(share.systematic());
    }
    return out.array();
  }

  static PatchChange unpack(double[] packed) {
    DoubleBuffer in = DoubleBuffer.wrap(packed);
    return new PatchChange(
        new double[] {in.get(), in.get(), in.get()},
        nextVector(in),
        nextVector(in),
        nextCovariance(in),
        nextCovariance(in),
        nextCovariance(in),
        nextShare(in),
        nextShare(in));
  }

  static Share unpackShare(double[] packed, int epoch) {
    return nextShare(DoubleBuffer.wrap(packed, BEFORE_SHARES + PER_SHARE * epoch, PER_SHARE));
  }

  private static Vector3 nextVector(DoubleBuffer in) {
    return new Vector3(in.get(), in.get(), in.get());
  }

  private static ChangeCovariance nextCovariance(DoubleBuffer in) {
    DMatrix3x3 m = new DMatrix3x3();
    m.a11 = in.get();
    m.a12 = in.get();
    m.a13 = in.get();
    m.a22 = in.get();
    m.a23 = in.get();
    m.a33 = in.get();
    m.a21 = m.a12;
    m.a31 = m.a13;
    m.a32 = m.a23;
    return new ChangeCovariance(m, in.get());
  }

  private static Share nextShare(DoubleBuffer in) {
    return new Share(
        new OffsetError(in.get(), in.get(), in.get(), new Span(in.get(), in.get())), in.get());
  }

  /** Returns the offset and slopes after subtracting a small motion. */
  public double[] without(SmallMotion motion, Patch patch) {
    ToDoubleFunction<Vector3> out =
        step -> motion.displacementAt(patch.centre().plus(step)).dot(patch.normal());
    return new double[] {
      change[0] - out.applyAsDouble(Vector3.ZERO),
      change[1] - (out.applyAsDouble(alongU) - out.applyAsDouble(alongU.times(-1))) / 2,
      change[2] - (out.applyAsDouble(alongV) - out.applyAsDouble(alongV.times(-1))) / 2
    };
  }
}
