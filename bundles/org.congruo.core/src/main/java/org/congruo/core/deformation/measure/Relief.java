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
  /** A smaller share of the residuals' variance costs no power worth having. */
  private static final double LEAST_SHARE = 0.15;

  /** In standard deviations. Stripes of correlated noise coincide by chance, so it is generous. */
  private static final double BEYOND_CHANCE = 4;

  /** A shape that slopes no more than this to its plane is believed. */
  private static final double GENTLE = 0.12;

  private static final int PROBES = 40;

  /** Heights that vary by less than so many times the residuals show no shape worth a look. */
  private static final double HAS_RELIEF = 1.5;

  /** The share of a surface's patches with relief from which all are measured by squares. */
  private static final double COMMON = 0.25;

  /** So many points fill the finest grid of squares. */
  private static final int DENSE = 400;

  private Relief() {}

  /**
   * Returns whether squares measure a surface better than shared shapes. In dense patches they do
   * as well as the spline, at a tenth of its work, so there any relief beyond a quadric counts.
   */
  static boolean isCommonIn(List<SurfaceDifference> sample) {
    return sample.stream()
            .filter(
                fit ->
                    shows(
                        fit, fit.points(0).size() < DENSE ? fit.residuals() : offQuadrics(fit), 1))
            .count()
        > COMMON * sample.size();
  }

  private static double[] offQuadrics(SurfaceDifference fit) {
    return Columns.join(
        PolynomialShape.residuals(fit.points(0), true),
        PolynomialShape.residuals(fit.points(1), true));
  }

  /** Returns whether squares measure a patch better than its shared shape does. */
  static boolean spoils(PatchFit shape) {
    return isNoise(shape)
        || (shape instanceof SurfaceDifference fit && shows(fit, fit.residuals(), BEYOND_CHANCE));
  }

  /**
   * Returns whether the shape jumps from point to point, and so took noise for relief. On a few
   * scan lines it can: range noise moves a point off its line as well as off the surface.
   */
  static boolean isNoise(PatchFit shape) {
    PatchPoints points = shape.points(0);
    if (!(shape instanceof SurfaceDifference fit)
        || Columns.variance(points.height()) < HAS_RELIEF * fit.residualVariance(0)) {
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
    return jumps > probes.length * fit.residualVariance(0) && jumps > GENTLE * GENTLE * steps;
  }

  private static boolean shows(SurfaceDifference fit, double[] residuals, double deviations) {
    ResidualCorrelation likeness = ResidualCorrelation.of(fit.points(0), fit.points(1), residuals);
    double chance = deviations / Math.sqrt(likeness.pairs());
    return likeness.share() > Math.max(LEAST_SHARE, chance);
  }
}
