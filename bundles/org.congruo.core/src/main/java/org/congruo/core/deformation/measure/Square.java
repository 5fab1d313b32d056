package org.congruo.core.deformation.measure;

import org.jspecify.annotations.Nullable;

/**
 * The height change in one of a patch's {@link Squares}. The fit has one height for each epoch, and
 * a slope that both epochs share.
 *
 * @param later the moment sums of the later epoch
 * @param lever the coefficients of the slope correction {@code lever[0] * uh + lever[1] * vh}; uh
 *     and vh are the {@link SquareSums} of those names, added over both epochs
 * @param leverage variance added by the slope correction, relative to one point's variance
 * @param unknown the variance added by a slope that the points do not determine, such as the slope
 *     across a scan line
 * @param isLine whether the points fix a slope in one direction at most
 * @param squares each epoch's sum of squared residuals
 * @param dofs the degrees of freedom of each epoch's residuals
 */
record Square(
    int number,
    SquareSums later,
    double difference,
    double[] lever,
    double leverage,
    double unknown,
    boolean isLine,
    double[] squares,
    double[] dofs) {

  /**
   * Smallest standard deviation of the point positions along a direction, as a share of the
   * square's side, for a slope to be fitted in that direction.
   */
  private static final double MIN_SPREAD = 1 / 8.0;

  /**
   * A square is rejected if the centroids of the two epochs' points lie too far apart. To allow for
   * random sampling, the limit on their squared Mahalanobis distance is {@code 1 +
   * MAX_CENTROID_OFFSET * (1/n1 + 1/n2)}, where n1 and n2 are the point counts.
   */
  private static final double MAX_CENTROID_OFFSET = 6;

  /** Fits one square; null unless both epochs cover the same part of it. */
  static @Nullable Square of(
      int number, SquareSums before, SquareSums after, double side, double unknownSlope) {
    int first = before.count[number];
    int second = after.count[number];
    if (Math.min(first, second) < 2) {
      return null;
    }
    double uu = before.uu[number] + after.uu[number];
    double uv = before.uv[number] + after.uv[number];
    double vv = before.vv[number] + after.vv[number];
    double spread = Math.sqrt((uu - vv) * (uu - vv) / 4 + uv * uv);
    double[] major = uu >= vv ? unit((uu - vv) / 2 + spread, uv) : unit(uv, (vv - uu) / 2 + spread);
    double[] slope = new double[2];
    double[] lever = new double[2];
    double leverage = 0;
    double unsupported = 0;
    int slopes = 0;
    int points = first + second;
    for (int sign = 1; sign >= -1; sign -= 2) {
      double wayU = sign > 0 ? major[0] : -major[1];
      double wayV = sign > 0 ? major[1] : major[0];
      double moment = (uu + vv) / 2 + sign * spread;
      double offset =
          wayU * (after.u[number] - before.u[number]) + wayV * (after.v[number] - before.v[number]);
      if (moment < (points - 2) * MIN_SPREAD * MIN_SPREAD * side * side) {
        unsupported += offset * offset;
        continue;
      }
      double rise =
          wayU * (before.uh[number] + after.uh[number])
              + wayV * (before.vh[number] + after.vh[number]);
      slope[0] += wayU * rise / moment;
      slope[1] += wayV * rise / moment;
      lever[0] += wayU * offset / moment;
      lever[1] += wayV * offset / moment;
      leverage += offset * offset / moment;
      slopes++;
    }
    // Reject the square if the epochs' centroids are more than about a quarter of its side apart.
    // For comparison, uniformly spread points have a standard deviation of 0.29 sides.
    if (leverage * (points - 2) > 1 + MAX_CENTROID_OFFSET * (1.0 / first + 1.0 / second)
        || unsupported > side * side / 16) {
      return null;
    }
    return new Square(
        number,
        after,
        after.height(number)
            - before.height(number)
            - slope[0] * (after.u[number] - before.u[number])
            - slope[1] * (after.v[number] - before.v[number]),
        lever,
        leverage,
        unknownSlope * unknownSlope * unsupported,
        slopes < 2,
        new double[] {
          before.squaresAbout(number, slope[0], slope[1]),
          after.squaresAbout(number, slope[0], slope[1])
        },
        new double[] {
          (first - 1) * (1 - slopes / (points - 2.0)), (second - 1) * (1 - slopes / (points - 2.0))
        });
  }

  /** Returns the standard deviation of one epoch's residuals. */
  double scatter(int epoch) {
    return Math.sqrt(squares[epoch] / Math.max(1, dofs[epoch]));
  }

  private static double[] unit(double u, double v) {
    double length = Math.sqrt(u * u + v * v);
    return length > 0 ? new double[] {u / length, v / length} : new double[] {1, 0};
  }
}
