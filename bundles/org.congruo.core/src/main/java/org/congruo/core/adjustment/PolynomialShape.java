package org.congruo.core.adjustment;

import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;

/** A plane or a quadric, fitted to some of the points and removed from all. */
public final class PolynomialShape implements ShapeModel {
  private static final int[] PLANE = {0, 1, 2};
  private static final int[] QUADRIC = {0, 1, 2, 3, 4, 5};

  private final double[] u;
  private final double[] v;
  private final int[] fitted;
  private final double scale;
  private final BandedNormals normals;

  /** The coordinates should be centred on the points. */
  public PolynomialShape(double[] u, double[] v, int[] fitted, boolean curved) {
    this.u = u;
    this.v = v;
    this.fitted = fitted;
    double extent = Double.MIN_NORMAL;
    for (int point : fitted) {
      extent = Math.max(extent, Math.abs(u[point]) + Math.abs(v[point]));
    }
    scale = 1 / extent;
    int[] used = curved ? QUADRIC : PLANE;
    normals = new BandedNormals(QUADRIC.length, QUADRIC.length - 1);
    double[] terms = new double[QUADRIC.length];
    for (int point : fitted) {
      evaluate(point, terms);
      normals.add(0, used, terms);
    }
    normals.factor();
  }

  /** Returns the residuals of one epoch's points from their own plane or quadric. */
  public static double[] residuals(PatchPoints points, boolean curved) {
    double[] residuals = points.height().clone();
    new PolynomialShape(points.u(), points.v(), IntStream.range(0, points.size()).toArray(), curved)
        .removeFrom(residuals);
    return residuals;
  }

  @Override
  public void removeFrom(double[] heights) {
    double[] terms = new double[QUADRIC.length];
    double[] coefficients = new double[QUADRIC.length];
    for (int point : fitted) {
      evaluate(point, terms);
      for (int k = 0; k < terms.length; k++) {
        coefficients[k] += terms[k] * heights[point];
      }
    }
    normals.solve(coefficients);
    for (int point = 0; point < heights.length; point++) {
      evaluate(point, terms);
      double surface = 0;
      for (int k = 0; k < terms.length; k++) {
        surface += terms[k] * coefficients[k];
      }
      heights[point] -= surface;
    }
  }

  @Override
  public int rank() {
    return normals.rank();
  }

  private void evaluate(int point, double[] terms) {
    double a = u[point] * scale;
    double b = v[point] * scale;
    terms[0] = 1;
    terms[1] = a;
    terms[2] = b;
    terms[3] = a * a;
    terms[4] = a * b;
    terms[5] = b * b;
  }
}
