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
 * Relief that is finer than a patch's shared shape. Both epochs keep it in their residuals, where
 * it passes for noise and hides small movements.
 */
final class Relief {
  /** Minimum share of the residual variance due to relief; less hardly reduces test power. */
  private static final double MIN_RELIEF_SHARE = 0.15;

  /**
   * Significance threshold in standard deviations; high, because stripes of correlated noise can
   * coincide.
   */
  private static final double SIGNIFICANT_SIGMAS = 4;

  /** A fitted shape with at most this slope to its plane is never treated as overfitted. */
  private static final double MAX_TRUSTED_SLOPE = 0.12;

  private static final int PROBES = 40;

  /** Minimum ratio of height variance to residual variance for the overfitting check. */
  private static final double MIN_RELIEF_VARIANCE_RATIO = 1.5;

  /** If more than this share of a surface's patches shows relief, all are measured by squares. */
  private static final double MIN_ROUGH_SHARE = 0.25;

  /** Points per patch needed to fill the finest grid of squares. */
  private static final int MIN_DENSE_POINTS = 400;

  private Relief() {}

  /**
   * Returns whether relief is common enough to measure a surface by squares. In dense patches any
   * relief beyond a quadric counts, since squares match the spline at a tenth of its cost.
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

  /** Returns whether squares measure a patch better than its shared shape does. */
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
