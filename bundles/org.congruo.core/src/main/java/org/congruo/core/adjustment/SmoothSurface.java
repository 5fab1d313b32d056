package org.congruo.core.adjustment;

import java.util.function.DoubleUnaryOperator;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.jspecify.annotations.Nullable;

/**
 * The common case of points that are one smooth surface with normal noise, and next to nothing
 * else. It takes three passes over them, where a robust search takes dozens.
 */
final class SmoothSurface {
  private static final int LEAST_POINTS = 100;
  private static final int BINS = 4;

  /** Normal noise has 3. Two layers have less, and clutter more. */
  private static final Span KURTOSIS = new Span(2.2, 4.5);

  /** Scan lines put about 5% of the variance between the bins; a step or an edge puts more. */
  private static final double MOST_BETWEEN_BINS = 0.12;

  private SmoothSurface() {}

  /**
   * Returns the points within a band of their quadric, or null if they are not plainly one surface.
   */
  static int @Nullable [] inliers(
      PointCloud cloud, int[] points, double leastWidth, DoubleUnaryOperator band) {
    int count = points.length;
    if (count < LEAST_POINTS) {
      return null;
    }
    PrincipalAxes axes = PrincipalAxes.of(cloud, RobustSurface.sample(points));
    if (axes.width() < Math.max(leastWidth / 2, 5 * axes.thickness())) {
      return null;
    }
    double[] u = cloud.along(axes.along().times(1 / axes.length()), axes.centroid(), points);
    double[] v = cloud.along(axes.across().times(1 / axes.width()), axes.centroid(), points);
    double[] residuals = cloud.along(axes.normal(), axes.centroid(), points);
    double[] c = quadric(u, v, residuals);
    double[] sums = new double[BINS * BINS];
    int[] counts = new int[BINS * BINS];
    double squares = 0;
    double fourths = 0;
    for (int i = 0; i < count; i++) {
      double residual =
          residuals[i]
              - (c[0] + u[i] * (c[1] + c[3] * u[i] + c[4] * v[i]) + v[i] * (c[2] + c[5] * v[i]));
      residuals[i] = residual;
      squares += residual * residual;
      fourths += residual * residual * residual * residual;
      int bin = BINS * bin(u[i]) + bin(v[i]);
      sums[bin] += residual;
      counts[bin]++;
    }
    double between = 0;
    for (int bin = 0; bin < sums.length; bin++) {
      between += sums[bin] * sums[bin] / Math.max(1, counts[bin]);
    }
    if (!KURTOSIS.contains(count * fourths / (squares * squares))
        || between > (MOST_BETWEEN_BINS + (double) sums.length / count) * squares) {
      return null;
    }
    return RobustSurface.within(
        points, residuals, band.applyAsDouble(Math.sqrt(squares / (count - c.length))));
  }

  /** An even spread reaches 1.73 standard deviations. */
  private static int bin(double standardised) {
    return Math.max(0, Math.min(BINS - 1, (int) (standardised * 1.15 + BINS / 2.0)));
  }

  /** Returns the coefficients of 1, u, v, uu, uv and vv, from the sums of their powers. */
  private static double[] quadric(double[] u, double[] v, double[] heights) {
    double[] sums = new double[25];
    double[] right = new double[6];
    for (int i = 0; i < u.length; i++) {
      double a = u[i];
      double b = v[i];
      double aa = a * a;
      double ab = a * b;
      double bb = b * b;
      sums[5] += a;
      sums[1] += b;
      sums[10] += aa;
      sums[6] += ab;
      sums[2] += bb;
      sums[15] += aa * a;
      sums[11] += aa * b;
      sums[7] += ab * b;
      sums[3] += bb * b;
      sums[20] += aa * aa;
      sums[16] += aa * ab;
      sums[12] += aa * bb;
      sums[8] += ab * bb;
      sums[4] += bb * bb;
      right[0] += heights[i];
      right[1] += heights[i] * a;
      right[2] += heights[i] * b;
      right[3] += heights[i] * aa;
      right[4] += heights[i] * ab;
      right[5] += heights[i] * bb;
    }
    sums[0] = u.length;
    // The sum of u^i v^j stands at 5 i + j, so that multiplying two terms adds their places.
    int[] terms = {0, 5, 1, 10, 6, 2};
    BandedNormals normals = new BandedNormals(terms.length, terms.length - 1);
    for (int row = 0; row < terms.length; row++) {
      for (int column = 0; column <= row; column++) {
        normals.addAt(row, column, sums[terms[row] + terms[column]]);
      }
    }
    normals.factor();
    normals.solve(right);
    return right;
  }
}
