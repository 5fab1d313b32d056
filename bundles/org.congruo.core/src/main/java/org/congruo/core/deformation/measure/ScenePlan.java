package org.congruo.core.deformation.measure;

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
 * @param usualSigma the scatter of the points of a typical patch; 0 if that is not known
 * @param rough whether most smooth patches show relief that their shape cannot follow
 */
public record ScenePlan(
    double maxDistance,
    @Nullable NoiseModel model,
    PatchNoise noise,
    double correlation,
    double usualSigma,
    boolean rough) {
  /** No points are quieter than this share of the scene's usual scatter, however they look. */
  private static final double QUIETEST = 0.1;

  public static ScenePlan underWhiteNoise(double maxDistance) {
    return new ScenePlan(maxDistance, null, PatchNoise.WHITE, 0, 0, false);
  }

  /** Plans from the smooth patches that a model was built from. */
  public static ScenePlan of(
      double maxDistance, List<SurfaceDifference> sample, NoiseModel model, NoiseKind kind) {
    double[] variances =
        sample.stream()
            .mapToDouble(fit -> Math.min(fit.residualVariance(0), fit.residualVariance(1)))
            .toArray();
    NoiseModel kept = model.withoutSample();
    return new ScenePlan(
        maxDistance,
        kept,
        kept.as(kind),
        model.isWhite() ? 0 : 1,
        Math.sqrt(Quantiles.median(variances)),
        Relief.showsInMost(sample));
  }

  public ScenePlan with(RoughNoise found) {
    return new ScenePlan(
        maxDistance, model, noise, correlation * found.correlation(), found.sigma(), true);
  }

  /** The same for a fit whose few residuals may be small by chance. */
  double leastVariance(double redundancy) {
    return Math.max(leastVariance(), usualSigma * usualSigma / (2 + 2 * redundancy));
  }

  /** Returns the least variance of a point's height. */
  double leastVariance() {
    return Math.pow(Math.max(RobustSurface.LEAST_SIGMA, QUIETEST * usualSigma), 2);
  }
}
