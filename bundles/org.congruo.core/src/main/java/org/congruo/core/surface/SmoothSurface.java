package org.congruo.core.surface;

import java.util.function.DoubleUnaryOperator;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Kurtosis;
import org.jspecify.annotations.Nullable;

/**
 * A fast path for points that are one smooth surface with normal noise. It takes a few passes,
 * where the robust search takes dozens.
 */
final class SmoothSurface {
  private static final int MIN_POINTS = 100;

  /** Number of bins along each axis in which the residuals are summed. */
  private static final int BINS = 4;

  /**
   * The residuals are binned over this interval along each principal axis. The unit is the standard
   * deviation of the points' positions. Uniformly spread points lie between -1.73 and 1.73.
   */
  private static final Span SPREAD = new Span(-2 / 1.15, 2 / 1.15);

  /**
   * Range of residual kurtosis accepted as one clean surface. Normal noise has 3; two layers give
   * less, and clutter more.
   */
  private static final Span KURTOSIS = new Span(2.2, 4.5);

  /**
   * Maximum share of the residual variance that the bins' means may explain on a smooth surface.
   * Correlated scan lines give about 5%, and a step or an edge more.
   */
  private static final double MAX_BETWEEN_BINS = 0.12;

  /**
   * Points do not count as one smooth surface if their mean absolute residual along one edge
   * exceeds this multiple of the mean along the opposite edge.
   */
  private static final double MAX_EDGE_RATIO = 2.5;

  private SmoothSurface() {}

  /** Returns the inliers of a quadric, or null unless the points are clearly one surface. */
  static int @Nullable [] inliers(
      PointCloud cloud, int[] points, double leastWidth, DoubleUnaryOperator band) {
    int count = points.length;
    if (count < MIN_POINTS) {
      return null;
    }
    PrincipalAxes axes = PrincipalAxes.of(cloud, RobustSurface.sample(points));
    if (axes.width() < Math.max(leastWidth / 2, 5 * axes.thickness())) {
      return null;
    }
    PointCloud local =
        cloud.inFrame(
            axes.centroid(),
            axes.along().times(1 / axes.length()),
            axes.across().times(1 / axes.width()),
            axes.normal(),
            points);
    double[] residuals = local.z();
    QuadricSums sums = new QuadricSums(local.x(), local.y(), residuals);
    QuadricSums.subtract(
        sums.solve(sums.normals(QuadricSums.TERMS)), local.x(), local.y(), residuals, residuals);
    double squares = Columns.dot(residuals, residuals);
    SquareBins bins = new SquareBins(BINS, SPREAD, SPREAD, local.x(), local.y(), residuals);
    double between = 0;
    for (int bin = 0; bin < bins.squares(); bin++) {
      between += bins.sum(bin) * bins.sum(bin) / Math.max(1, bins.count(bin));
    }
    if (squares == 0
        || !KURTOSIS.contains(Kurtosis.of(residuals))
        || isUneven(local.x(), residuals)
        || isUneven(local.y(), residuals)
        || between > (MAX_BETWEEN_BINS + (double) bins.squares() / count) * squares) {
      return null;
    }
    return RobustSurface.within(
        points, residuals, band.applyAsDouble(Math.sqrt(squares / (count - QuadricSums.TERMS))));
  }

  /** Detects larger residuals along one edge, as caused by a narrow face around a corner. */
  private static boolean isUneven(double[] places, double[] residuals) {
    double[] sums = new double[3];
    int[] counts = new int[3];
    for (int i = 0; i < places.length; i++) {
      int strip = places[i] < -1 ? 0 : places[i] > 1 ? 2 : 1;
      sums[strip] += Math.abs(residuals[i]);
      counts[strip]++;
    }
    double ratio = sums[0] / counts[0] / (sums[2] / counts[2]);
    return ratio > MAX_EDGE_RATIO || ratio < 1 / MAX_EDGE_RATIO;
  }
}
