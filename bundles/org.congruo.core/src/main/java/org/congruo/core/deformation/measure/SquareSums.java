package org.congruo.core.deformation.measure;

import org.congruo.core.cloud.PatchPoints;

/**
 * One epoch's point count and first and second moments of (u, v, h) in each square of a patch. Only
 * points within a height range count; mean shift centres that range on the nearest surface.
 */
final class SquareSums {
  /** Number of mean-shift iterations. */
  private static final int SHIFTS = 2;

  final PatchPoints points;

  /** The square of each point. */
  final int[] squares;

  /**
   * For each square, the centre of the height range whose points count; NaN for an unused square.
   */
  final double[] level;

  /** For each square, the half-width of its height range. */
  final double[] half;

  /** For each square, the number of points within its height range. */
  final int[] count;

  /** For each square, the number of points below its height range. */
  final int[] countBehind;

  /** For each square, the mean coordinates of its points; h is relative to {@code level}. */
  final double[] u;

  final double[] v;
  final double[] h;

  /** The sums of products about the means. */
  final double[] uu;

  final double[] uv;
  final double[] vv;
  final double[] uh;
  final double[] vh;
  final double[] hh;

  SquareSums(PatchPoints points, int[] squares, double[] start, double[] half) {
    this.points = points;
    this.squares = squares;
    this.half = half;
    int size = start.length;
    level = start.clone();
    count = new int[size];

    countBehind = new int[size];
    u = new double[size];
    v = new double[size];
    h = new double[size];
    uu = new double[size];
    uv = new double[size];
    vv = new double[size];
    uh = new double[size];
    vh = new double[size];
    hh = new double[size];
    for (int round = 0; round < SHIFTS; round++) {
      shift();
    }
    add();
    centre();
  }

  boolean holds(int point) {
    return Math.abs(points.height()[point] - level[squares[point]]) <= half[squares[point]];
  }

  /**
   * Returns whether more points lie behind a square's height range than in it. An intact surface in
   * that range would have occluded them.
   */
  boolean isSeenThrough(int square) {
    return countBehind[square] > count[square];
  }

  double height(int square) {
    return level[square] + h[square];
  }

  /** Returns the sum of squared residuals about a plane with the given slopes through the mean. */
  double squaresAbout(int square, double slopeU, double slopeV) {
    return Math.max(
        0,
        hh[square]
            + slopeU * (slopeU * uu[square] + 2 * slopeV * uv[square] - 2 * uh[square])
            + slopeV * (slopeV * vv[square] - 2 * vh[square]));
  }

  private void shift() {
    double[] heights = points.height();
    double[] sums = new double[level.length];
    int[] counts = new int[level.length];
    for (int i = 0; i < heights.length; i++) {
      int square = squares[i];
      double height = heights[i] - level[square];
      if (Math.abs(height) <= half[square]) {
        sums[square] += height;
        counts[square]++;
      }
    }
    for (int square = 0; square < level.length; square++) {
      level[square] += sums[square] / Math.max(1, counts[square]);
    }
  }

  private void add() {
    double[] us = points.u();
    double[] vs = points.v();
    double[] heights = points.height();
    for (int i = 0; i < heights.length; i++) {
      int square = squares[i];
      double height = heights[i] - level[square];
      if (Math.abs(height) <= half[square]) {
        count[square]++;
        u[square] += us[i];
        v[square] += vs[i];
        h[square] += height;
        uu[square] += us[i] * us[i];
        uv[square] += us[i] * vs[i];
        vv[square] += vs[i] * vs[i];
        uh[square] += us[i] * height;
        vh[square] += vs[i] * height;
        hh[square] += height * height;
      } else {

        countBehind[square] += height < 0 ? 1 : 0;
      }
    }
  }

  private void centre() {
    for (int square = 0; square < level.length; square++) {
      int n = Math.max(1, count[square]);

      u[square] /= n;
      v[square] /= n;
      h[square] /= n;
      uu[square] -= n * u[square] * u[square];
      uv[square] -= n * u[square] * v[square];
      vv[square] -= n * v[square] * v[square];
      uh[square] -= n * u[square] * h[square];
      vh[square] -= n * v[square] * h[square];
      hh[square] -= n * h[square] * h[square];
    }
  }
}
