package org.congruo.core.surface;

import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.BandedNormals;

/** A surface of quadratic B-splines on a square grid over the points' extent. */
final class SplineShape implements ShapeModel {
  private static final int POINTS_PER_COEFFICIENT = 10;
  private static final int MIN_POINTS = 60;
  private static final int MAX_INTERVALS = 10;

  /** Number of distinct pairwise products of the three B-splines that overlap in one interval. */
  private static final int PAIRS = 6;

  /**
   * Three B-splines overlap in each interval, and form six distinct pairwise products. Entry [i][j]
   * is the number, 0 to 5, of the product of B-splines i and j.
   */
  private static final int[][] PAIR = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};

  /** Number of entries in the lower triangle of one grid cell's 9 by 9 normal matrix. */
  private static final int ENTRIES = 45;

  private final int side;
  private final int[] firstCoefficient;
  private final double[] acrossFraction;
  private final double[] alongFraction;
  private final BandedNormals normals;

  SplineShape(double[] u, double[] v, int intervals) {
    side = intervals + 2;
    acrossFraction = inIntervals(u, intervals);
    alongFraction = inIntervals(v, intervals);
    firstCoefficient = new int[u.length];
    double[] products = new double[side * side * PAIRS * PAIRS];
    for (int point = 0; point < u.length; point++) {
      int row = Math.min(intervals - 1, (int) acrossFraction[point]);
      int column = Math.min(intervals - 1, (int) alongFraction[point]);
      acrossFraction[point] -= row;
      alongFraction[point] -= column;
      firstCoefficient[point] = row * side + column;
      addProducts(
          products,
          firstCoefficient[point] * PAIRS * PAIRS,
          acrossFraction[point],
          alongFraction[point]);
    }
    normals = new BandedNormals(side * side, 2 * side + 2);
    assemble(products, intervals);
    normals.factor();
  }

  /**
   * Returns the spline intervals per side that this many points support, or 0 if they are too few.
   */
  static int intervalsFor(int points) {
    int coefficientsPerSide = (int) Math.sqrt((double) points / POINTS_PER_COEFFICIENT);
    return points < MIN_POINTS ? 0 : Math.max(1, Math.min(MAX_INTERVALS, coefficientsPerSide - 2));
  }

  @Override
  public void removeFrom(double[] heights) {
    double[] c = new double[side * side];
    for (int point = 0; point < heights.length; point++) {
      double height = heights[point];
      if (height != 0) {
        double a0 = falling(acrossFraction[point]);
        double a2 = rising(acrossFraction[point]);
        double b0 = falling(alongFraction[point]) * height;
        double b2 = rising(alongFraction[point]) * height;
        double b1 = height - b0 - b2;
        int at = firstCoefficient[point];
        add(c, at, a0, b0, b1, b2);
        add(c, at + side, 1 - a0 - a2, b0, b1, b2);
        add(c, at + 2 * side, a2, b0, b1, b2);
      }
    }
    normals.solve(c);
    for (int point = 0; point < heights.length; point++) {
      double a0 = falling(acrossFraction[point]);
      double a2 = rising(acrossFraction[point]);
      double b0 = falling(alongFraction[point]);
      double b2 = rising(alongFraction[point]);
      double b1 = 1 - b0 - b2;
      int at = firstCoefficient[point];
      heights[point] -=
          a0 * blend(c, at, b0, b1, b2)
              + (1 - a0 - a2) * blend(c, at + side, b0, b1, b2)
              + a2 * blend(c, at + 2 * side, b0, b1, b2);
    }
  }

  /**
   * Replaces three sets of heights by their residuals, evaluating each point's B-splines only once.
   */
  @Override
  public void removeFrom(double[] first, double[] second, double[] third) {
    double[] c = new double[3 * side * side];
    project(first, second, third, c);
    normals.solveThree(c);
    subtract(c, first, second, third);
  }

  @Override
  public int rank() {
    return normals.rank();
  }

  private void project(double[] first, double[] second, double[] third, double[] sums) {
    for (int point = 0; point < first.length; point++) {
      double x = first[point];
      double y = second[point];
      double z = third[point];
      if (x != 0 || y != 0 || z != 0) {
        double a0 = falling(acrossFraction[point]);
        double a2 = rising(acrossFraction[point]);
        double b0 = falling(alongFraction[point]);
        double b2 = rising(alongFraction[point]);
        double b1 = 1 - b0 - b2;
        for (int row = 0; row < 3; row++) {
          double a = row == 0 ? a0 : row == 1 ? 1 - a0 - a2 : a2;
          int at = 3 * (firstCoefficient[point] + row * side);
          add(sums, at, a * b0, x, y, z);
          add(sums, at + 3, a * b1, x, y, z);
          add(sums, at + 6, a * b2, x, y, z);
        }
      }
    }
  }

  private void subtract(double[] c, double[] first, double[] second, double[] third) {
    for (int point = 0; point < first.length; point++) {
      double a0 = falling(acrossFraction[point]);
      double a2 = rising(acrossFraction[point]);
      double a1 = 1 - a0 - a2;
      double b0 = falling(alongFraction[point]);
      double b2 = rising(alongFraction[point]);
      double b1 = 1 - b0 - b2;
      int p = 3 * firstCoefficient[point];
      int q = p + 3 * side;
      int r = q + 3 * side;
      first[point] -=
          a0 * (c[p] * b0 + c[p + 3] * b1 + c[p + 6] * b2)
              + a1 * (c[q] * b0 + c[q + 3] * b1 + c[q + 6] * b2)
              + a2 * (c[r] * b0 + c[r + 3] * b1 + c[r + 6] * b2);
      second[point] -=
          a0 * (c[p + 1] * b0 + c[p + 4] * b1 + c[p + 7] * b2)
              + a1 * (c[q + 1] * b0 + c[q + 4] * b1 + c[q + 7] * b2)
              + a2 * (c[r + 1] * b0 + c[r + 4] * b1 + c[r + 7] * b2);
      third[point] -=
          a0 * (c[p + 2] * b0 + c[p + 5] * b1 + c[p + 8] * b2)
              + a1 * (c[q + 2] * b0 + c[q + 5] * b1 + c[q + 8] * b2)
              + a2 * (c[r + 2] * b0 + c[r + 5] * b1 + c[r + 8] * b2);
    }
  }

  /**
   * Adds one point to the sums from which its grid cell's normal matrix is assembled. Only 36 of
   * the pairwise products of the cell's nine basis functions are distinct.
   */
  private static void addProducts(double[] sums, int first, double a, double b) {
    double a0 = falling(a);
    double a2 = rising(a);
    double a1 = 1 - a0 - a2;
    double b0 = falling(b);
    double b2 = rising(b);
    double b1 = 1 - b0 - b2;
    addPairs(sums, first, a0 * a0, b0, b1, b2);
    addPairs(sums, first + PAIRS, a0 * a1, b0, b1, b2);
    addPairs(sums, first + 2 * PAIRS, a0 * a2, b0, b1, b2);
    addPairs(sums, first + 3 * PAIRS, a1 * a1, b0, b1, b2);
    addPairs(sums, first + 4 * PAIRS, a1 * a2, b0, b1, b2);
    addPairs(sums, first + 5 * PAIRS, a2 * a2, b0, b1, b2);
  }

  private static void addPairs(
      double[] sums, int at, double factor, double b0, double b1, double b2) {
    add(sums, at, factor, b0 * b0, b0 * b1, b0 * b2);
    add(sums, at + 3, factor, b1 * b1, b1 * b2, b2 * b2);
  }

  private void assemble(double[] products, int intervals) {
    int[] places = new int[ENTRIES];
    int[] picks = new int[ENTRIES];
    for (int term = 0, entry = 0; term < 9; term++) {
      for (int other = 0; other <= term; other++, entry++) {
        places[entry] = normals.placeOf(term / 3 * side + term % 3, other / 3 * side + other % 3);
        picks[entry] = PAIR[term / 3][other / 3] * PAIRS + PAIR[term % 3][other % 3];
      }
    }
    for (int square = 0; square < intervals * intervals; square++) {
      int first = square / intervals * side + square % intervals;
      normals.addAll(first, places, products, first * PAIRS * PAIRS, picks);
    }
  }

  private static void add(
      double[] sums, int at, double factor, double first, double second, double third) {
    sums[at] += factor * first;
    sums[at + 1] += factor * second;
    sums[at + 2] += factor * third;
  }

  private static double blend(double[] values, int at, double first, double second, double third) {
    return values[at] * first + values[at + 1] * second + values[at + 2] * third;
  }

  private static double falling(double fraction) {
    return 0.5 * (1 - fraction) * (1 - fraction);
  }

  private static double rising(double fraction) {
    return 0.5 * fraction * fraction;
  }

  private static double[] inIntervals(double[] coordinates, int intervals) {
    Span span = Span.of(coordinates);
    double factor = span.length() > 0 ? intervals / span.length() : 0;
    double[] scaled = new double[coordinates.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (coordinates[i] - span.from()) * factor;
    }
    return scaled;
  }
}
