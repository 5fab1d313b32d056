package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.NoiseKind;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.surface.SurfaceDifference;
import org.jspecify.annotations.Nullable;

/**
 * What every tile is told about the whole scene.
 *
 * @param maxDistance how far a patch may look to either side, in metres; may be infinite
 * @param model null where errors are taken as independent
 * @param correlation how much of the model's correlation is believed; see {@link RoughNoise}
 * @param usualSigmas the scatter of each epoch's points in a typical patch; 0 if that is not known
 * @param leastSigma the scatter that no patch is taken to fall below
 * @param unshared see {@link RoughNoise}
 * @param rough whether most smooth patches show relief that their shape cannot follow
 */
public record ScenePlan(
    double maxDistance,
    @Nullable NoiseModel model,
    PatchNoise noise,
    double correlation,
    double[] usualSigmas,
    double leastSigma,
    double unshared,
    boolean rough) {
  /** No points are quieter than this share of the scene's usual scatter, however they look. */
  private static final double QUIETEST = 0.1;

  /** In usual sigmas. Ground that is rough all over seldom gives more over three cells. */
  private static final double CLEAR_RELIEF = 4;

  public static ScenePlan underWhiteNoise(double maxDistance) {
    return new ScenePlan(maxDistance, null, PatchNoise.WHITE, 0, new double[2], 0, 1, false);
  }

  /** Plans from the smooth patches that a model was built from. */
  public static ScenePlan of(
      double maxDistance, List<SurfaceDifference> sample, NoiseModel model, NoiseKind kind) {
    double[] sigmas = new double[2];
    Arrays.setAll(
        sigmas,
        epoch ->
            Math.sqrt(
                Quantiles.median(
                    sample.stream().mapToDouble(fit -> fit.residualVariance(epoch)).toArray())));
    NoiseModel kept = model.withoutSample();
    return new ScenePlan(
        maxDistance,
        kept,
        kept.as(kind),
        model.isWhite() ? 0 : 1,
        sigmas,
        0,
        1,
        Relief.isCommonIn(sample));
  }

  public ScenePlan with(RoughNoise found) {
    return new ScenePlan(
        maxDistance,
        model,
        noise,
        correlation * found.correlation(),
        found.sigmas(),
        leastSigma,
        found.unshared(),
        true);
  }

  /** Allows for the relief around a sparse patch, where it is clearly more than noise. */
  ScenePlan withRelief(double relief) {
    double sigma = relief > CLEAR_RELIEF * Math.max(usualSigmas[0], usualSigmas[1]) ? relief : 0;
    return new ScenePlan(
        maxDistance, model, noise, correlation, usualSigmas, sigma, unshared, rough);
  }

  /** Returns the scatter of the quieter epoch. */
  public double usualSigma() {
    return Math.min(usualSigmas[0], usualSigmas[1]);
  }

  /** The same for a fit whose few residuals may be small by chance. */
  double leastVariance(double redundancy) {
    return Math.max(leastVariance(), usualSigma() * usualSigma() / (2 + 2 * redundancy));
  }

  /** Returns the least variance of a point's height. */
  double leastVariance() {
    return Math.pow(
        Math.max(Math.max(RobustSurface.LEAST_SIGMA, leastSigma), QUIETEST * usualSigma()), 2);
  }
}
