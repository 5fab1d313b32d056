package org.congruo.core.deformation.measure;

import java.util.List;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PlaceGrid;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.PolynomialShape;
import org.congruo.core.surface.ResidualCorrelation;
import org.congruo.core.surface.SurfaceDifference;

/**
 * Detects relief too fine for the smooth surface fitted to both epochs of a patch. Such relief
 * stays in the residuals, where it is taken for noise and hides small movements.
 */
final class Relief {
  /** Minimum share of the residual variance due to relief; less hardly reduces test power. */
  private static final double MIN_RELIEF_SHARE = 0.15;

  /**
   * Significance threshold, in standard deviations, for the correlation between the epochs'
   * residuals. It is high because stripes of correlated noise can coincide by chance.
   */
  private static final double SIGNIFICANT_SIGMAS = 4;

  /**
   * A fitted surface whose RMS slope against the patch's plane is at most this is never treated as
   * overfitted.
   */
  private static final double MAX_TRUSTED_SLOPE = 0.12;

  private static final int PROBES = 40;

  /**
   * A fit is checked for overfitting only if the point heights have at least this multiple of the
   * residuals' variance.
   */
  private static final double MIN_RELIEF_VARIANCE_RATIO = 1.5;

  /**
   * If more than this share of a surface's patches shows relief, all its patches are measured by
   * {@link Squares}.
   */
  private static final double MIN_ROUGH_SHARE = 0.25;

  /** Fewest points per patch with which {@link Squares} can use its finest grid. */
  private static final int MIN_DENSE_POINTS = 400;

  private Relief() {}

  /**
   * Returns whether so many sampled patches show relief that every patch should be measured by
   * {@link Squares}. In a dense patch, any relief that a quadric cannot fit counts. The reason is
   * that {@link Squares} is as precise there as a spline fit, at a tenth of the cost.
   */
  static boolean isCommonIn(List<SurfaceDifference> sample) {
    return sample.stream()
            .filter(
                fit ->
                    shows(
                        fit,
                        fit.points(0).size() < MIN_DENSE_POINTS
                            ? fit.residuals()
                            : offQuadrics(fit),
                        1))
            .count()
        > MIN_ROUGH_SHARE * sample.size();
  }

  private static double[] offQuadrics(SurfaceDifference fit) {
    return Columns.join(
        PolynomialShape.residuals(fit.points(0), true),
        PolynomialShape.residuals(fit.points(1), true));
  }

  /**
   * Returns whether a smooth fit is overfitted or leaves relief in its residuals, so that {@link
   * Squares} would measure the patch better.
   */
  static boolean spoils(PatchFit shape) {
    return isNoise(shape)
        || (shape instanceof SurfaceDifference fit
            && shows(fit, fit.residuals(), SIGNIFICANT_SIGMAS));
  }

  /**
   * Returns whether the shape is overfitted, jumping from point to point. This happens on a few
   * scan lines, where range noise also moves points sideways off their line.
   */
  static boolean isNoise(PatchFit shape) {
    PatchPoints points = shape.points(0);
    if (!(shape instanceof SurfaceDifference fit)
        || Columns.variance(points.height())
            < MIN_RELIEF_VARIANCE_RATIO * fit.residualVariance(0)) {
      return false;
    }
    PointCloud places = PointCloud.of(points.u(), points.v(), new double[points.size()]);
    PlaceGrid index = new PlaceGrid(places, 0, 1);
    int[] probes = Sampling.scattered(points.size(), PROBES);
    double jumps = 0;
    double steps = 0;
    for (int point : probes) {
      int next = index.nearest(places.point(point), 2)[1];
      double rise = points.height()[next] - points.height()[point];
      jumps += Math.pow(rise - (fit.residuals()[next] - fit.residuals()[point]), 2);
      steps += Math.pow(places.point(next).minus(places.point(point)).length(), 2);
    }
    return jumps > probes.length * fit.residualVariance(0)
        && jumps > MAX_TRUSTED_SLOPE * MAX_TRUSTED_SLOPE * steps;
  }

  private static boolean shows(SurfaceDifference fit, double[] residuals, double deviations) {
    ResidualCorrelation likeness = ResidualCorrelation.of(fit.points(0), fit.points(1), residuals);
    double chance = deviations / Math.sqrt(likeness.pairs());
    return likeness.share() > Math.max(MIN_RELIEF_SHARE, chance);
  }
}
