package org.congruo.core.deformation.volume;

import org.congruo.core.cloud.Span;
import org.congruo.core.voxel.SquareGrid;

/**
 * A robust plane through the low points of a 3 by 3 block of squares, with the ground's relief
 * about it. Reused across squares; not thread-safe.
 */
final class GroundPlane {
  private static final int AROUND = 9;
  private static final int MIN_INLIERS = 5;

  /** Inlier threshold of the plane fit, in square sides. */
  private static final double MAX_INLIER_RESIDUAL = 0.25;

  /**
   * Height tolerance for points that the plane fit rejected, in multiples of a square's side. A
   * rejected point still counts as ground if it lies within this tolerance of the plane. It also
   * counts if another rejected point has the same residual within this tolerance, as on top of a
   * step.
   */
  private static final double MAX_RELIEF = 0.5;

  /** Ridge regularisation, which keeps the slope at 0 across collinear points. */
  private static final double RIDGE = 1e-3;

  private static final Span NO_STEP = new Span(1, 0);

  private final double[] u = new double[AROUND];
  private final double[] v = new double[AROUND];
  private final double[] height = new double[AROUND];
  private final double side;
  private int count;
  private double level;
  private double alongU;
  private double alongV;
  private double lowest;
  private double highest;
  private double lowestSeed;
  private double highestSeed;

  GroundPlane(double side) {
    this.side = side;
  }

  /** Fits the plane around a square. {@code seeds} holds each square's low point, or -1. */
  void fit(SquarePoints points, int[] seeds, int square) {
    gather(points, seeds, square);
    int kept = count;
    solve(kept);
    for (int worst = worstOf(kept);
        kept > MIN_INLIERS && Math.abs(residual(worst)) > MAX_INLIER_RESIDUAL * side;
        worst = worstOf(kept)) {
      swap(worst, --kept);
      solve(kept);
    }
    lowest = 0;
    highest = 0;
    lowestSeed = Double.POSITIVE_INFINITY;
    highestSeed = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (i < kept || Math.abs(residual(i)) <= MAX_RELIEF * side || hasPartner(i, kept)) {
        lowest = Math.min(lowest, residual(i));
        highest = Math.max(highest, residual(i));
        lowestSeed = Math.min(lowestSeed, height[i]);
        highestSeed = Math.max(highestSeed, height[i]);
      }
    }
  }

  /** Returns how far a place in the square lies above the plane. */
  double above(double atU, double atV, double atHeight) {
    return atHeight - level - alongU * atU - alongV * atV;
  }

  /** Returns the plane's height at the middle of the square. */
  double level() {
    return level;
  }

  /** Returns the heights above the plane at which ground may lie, given a margin for noise. */
  Span ground(double margin) {
    return new Span(lowest, highest).widened(margin + Math.min(side, 2 * (highest - lowest)));
  }

  /**
   * Returns the height range from the foot to the top of a step, where the plane is unreliable;
   * empty without a step.
   */
  Span step(double margin) {
    return highest - lowest > MAX_RELIEF * side
        ? new Span(lowestSeed, highestSeed).widened(margin)
        : NO_STEP;
  }

  private void gather(SquarePoints points, int[] seeds, int square) {
    SquareGrid grid = points.grid();
    int row = square / grid.columns();
    int column = square - row * grid.columns();
    count = 0;
    for (int north = row > 0 ? -1 : 0; north <= (row < grid.rows() - 1 ? 1 : 0); north++) {
      for (int east = column > 0 ? -1 : 0; east <= (column < grid.columns() - 1 ? 1 : 0); east++) {
        int seed = seeds[square + north * grid.columns() + east];
        if (seed >= 0) {
          u[count] = east + points.u()[seed];
          v[count] = north + points.v()[seed];
          height[count++] = points.height()[seed];
        }
      }
    }
  }

  private void solve(int used) {
    double meanU = 0;
    double meanV = 0;
    double mean = 0;
    for (int i = 0; i < used; i++) {
      meanU += u[i];
      meanV += v[i];
      mean += height[i];
    }
    meanU /= used;
    meanV /= used;
    mean /= used;
    double uu = RIDGE;
    double vv = RIDGE;
    double uv = 0;
    double uh = 0;
    double vh = 0;
    for (int i = 0; i < used; i++) {
      uu += (u[i] - meanU) * (u[i] - meanU);
      vv += (v[i] - meanV) * (v[i] - meanV);
      uv += (u[i] - meanU) * (v[i] - meanV);
      uh += (u[i] - meanU) * (height[i] - mean);
      vh += (v[i] - meanV) * (height[i] - mean);
    }
    double inverse = 1 / (uu * vv - uv * uv);
    alongU = (uh * vv - vh * uv) * inverse;
    alongV = (vh * uu - uh * uv) * inverse;
    level = mean - alongU * meanU - alongV * meanV;
  }

  private double residual(int seed) {
    return above(u[seed], v[seed], height[seed]);
  }

  private int worstOf(int used) {
    int worst = 0;
    for (int i = 1; i < used; i++) {
      worst = Math.abs(residual(i)) > Math.abs(residual(worst)) ? i : worst;
    }
    return worst;
  }

  private boolean hasPartner(int seed, int from) {
    for (int other = from; other < count; other++) {
      if (other != seed && Math.abs(residual(other) - residual(seed)) <= MAX_RELIEF * side) {
        return true;
      }
    }
    return false;
  }

  private void swap(int first, int second) {
    for (double[] column : new double[][] {u, v, height}) {
      double kept = column[first];
      column[first] = column[second];
      column[second] = kept;
    }
  }
}
