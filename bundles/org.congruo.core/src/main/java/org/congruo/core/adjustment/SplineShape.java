package org.congruo.core.adjustment;

import java.util.Arrays;
import org.congruo.core.cloud.Span;

/** A surface of quadratic B-splines on a square grid over the points' extent. */
final class SplineShape implements ShapeModel {
  private static final int POINTS_PER_COEFFICIENT = 10;
  private static final int LEAST_POINTS = 60;
  private static final int MOST_INTERVALS = 10;
  private static final int TERMS = 9;

  private final int side;
  private final int[] offsets = new int[TERMS];
  private final int[] firstCoefficient;
  private final double[] acrossFraction;
  private final double[] alongFraction;
  private final BandedNormals normals;

  SplineShape(double[] u, double[] v, int intervals) {
    side = intervals + 2;
    Arrays.setAll(offsets, k -> k / 3 * side + k % 3);
    acrossFraction = inIntervals(u, intervals);
    alongFraction = inIntervals(v, intervals);
    firstCoefficient = new int[u.length];
    normals = new BandedNormals(side * side, offsets[TERMS - 1]);
    double[] terms = new double[TERMS];
    for (int point = 0; point < u.length; point++) {
      int row = Math.min(intervals - 1, (int) acrossFraction[point]);
      int column = Math.min(intervals - 1, (int) alongFraction[point]);
      acrossFraction[point] -= row;
      alongFraction[point] -= column;
      firstCoefficient[point] = row * side + column;
      evaluate(point, terms);
      normals.add(firstCoefficient[point], offsets, terms);
    }
    normals.factor();
  }

  /** Returns the grid that this many points can carry, or 0 if they are too few for any. */
  static int intervalsFor(int points) {
    int coefficientsPerSide = (int) Math.sqrt((double) points / POINTS_PER_COEFFICIENT);
    return points < LEAST_POINTS
        ? 0
        : Math.max(1, Math.min(MOST_INTERVALS, coefficientsPerSide - 2));
  }

  @Override
  public void removeFrom(double[] heights) {
    double[] terms = new double[TERMS];
    double[] coefficients = new double[side * side];
    for (int point = 0; point < heights.length; point++) {
      evaluate(point, terms);
      for (int k = 0; k < TERMS; k++) {
        coefficients[firstCoefficient[point] + offsets[k]] += terms[k] * heights[point];
      }
    }
    normals.solve(coefficients);
    for (int point = 0; point < heights.length; point++) {
      evaluate(point, terms);
      double surface = 0;
      for (int k = 0; k < TERMS; k++) {
        surface += terms[k] * coefficients[firstCoefficient[point] + offsets[k]];
      }
      heights[point] -= surface;
    }
  }

  @Override
  public int rank() {
    return normals.rank();
  }

  private void evaluate(int point, double[] terms) {
    double a = acrossFraction[point];
    double b = alongFraction[point];
    double a0 = 0.5 * (1 - a) * (1 - a);
    double a2 = 0.5 * a * a;
    double b0 = 0.5 * (1 - b) * (1 - b);
    double b2 = 0.5 * b * b;
    double a1 = 1 - a0 - a2;
    double b1 = 1 - b0 - b2;
    terms[0] = a0 * b0;
    terms[1] = a0 * b1;
    terms[2] = a0 * b2;
    terms[3] = a1 * b0;
    terms[4] = a1 * b1;
    terms[5] = a1 * b2;
    terms[6] = a2 * b0;
    terms[7] = a2 * b1;
    terms[8] = a2 * b2;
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
