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
 * Scene-wide noise parameters and limits, shared by all tiles.
 *
 * @param maxDistance how far the later surface is sought on either side of a patch, in metres; may
 *     be infinite
 * @param model the model of correlated noise; null if errors are taken as independent
 * @param correlation the factor applied to the model's correlation; see {@link RoughNoise}
 * @param usualSigmas the scatter of each epoch's points in a typical patch; 0 if that is not known
 * @param leastSigma lower bound of a point's sigma, in metres
 * @param unshared the share of the residual variance that does not cancel between epochs; see
 *     {@link RoughNoise}
 * @param rough whether many planar patches show relief that a smooth fit cannot follow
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
  /** Lower bound of a point's sigma, as a share of the scene's typical sigma. */
  private static final double MIN_SIGMA_SHARE = 0.1;

  /**
   * The relief around a sparse patch raises the patch's sigma only if the relief exceeds this
   * multiple of the typical point sigma. Uniformly rough ground seldom reaches that limit.
   */
  private static final double MIN_RELIEF_SIGMAS = 4;

  public static ScenePlan underWhiteNoise(double maxDistance) {
    return new ScenePlan(maxDistance, null, PatchNoise.WHITE, 0, new double[2], 0, 1, false);
  }

  /** Creates a plan from a noise model and the smooth patches it was estimated from. */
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

  /**
   * Uses the relief around a sparse patch as its minimum sigma, if the relief clearly exceeds the
   * noise.
   */
  ScenePlan withRelief(double relief) {
    double sigma =
        relief > MIN_RELIEF_SIGMAS * Math.max(usualSigmas[0], usualSigmas[1]) ? relief : 0;
    return new ScenePlan(
        maxDistance, model, noise, correlation, usualSigmas, sigma, unshared, rough);
  }

  /** Returns the typical point sigma of the less noisy epoch. */
  public double usualSigma() {
    return Math.min(usualSigmas[0], usualSigmas[1]);
  }

  /** Returns the variance floor for a fit whose few residuals may be small by chance. */
  double leastVariance(double redundancy) {
    return Math.max(leastVariance(), usualSigma() * usualSigma() / (2 + 2 * redundancy));
  }

  /** Returns the least variance of a point's height. */
  double leastVariance() {
    return Math.pow(
        Math.max(Math.max(RobustSurface.MIN_SIGMA, leastSigma), MIN_SIGMA_SHARE * usualSigma()), 2);
  }
}
