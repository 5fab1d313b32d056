package org.congruo.core.surface;

import org.congruo.core.numeric.BandedNormals;

/** The normal equations of a quadric with the terms 1, u, v, uu, uv and vv, from one pass. */
final class QuadricSums {
  static final int TERMS = 6;

  /**
   * The index in {@link #powers} of each term 1, u, v, uu, uv and vv. The sum of u^i * v^j is
   * stored at index 5 * i + j. The product of two terms is therefore found by adding their indices.
   */
  private static final int[] PLACES = {0, 5, 1, 10, 6, 2};

  private final double[] powers = new double[25];
  private final double[] right = new double[TERMS];

  /** Accumulates the normal equations. The origin of u and v should be near the points' centre. */
  QuadricSums(double[] u, double[] v, double[] heights) {
    addPowers(u, v);
    addHeights(u, v, heights);
  }

  /** Returns the sum of the products of two terms. */
  double product(int term, int other) {
    return powers[PLACES[term] + PLACES[other]];
  }

  /** Returns the sum of the products of a term and the heights. */
  double withHeights(int term) {
    return right[term];
  }

  /**
   * Returns the sum, over all points, of the product of two quadrics given by their coefficients.
   */
  double form(double[] first, double[] second) {
    double sum = 0;
    for (int row = 0; row < TERMS; row++) {
      for (int column = 0; column < TERMS; column++) {
        sum += first[row] * product(row, column) * second[column];
      }
    }
    return sum;
  }

  /** Returns the factored normal equations of the first {@code terms} terms. */
  BandedNormals normals(int terms) {
    BandedNormals normals = new BandedNormals(TERMS, TERMS - 1);
    for (int row = 0; row < terms; row++) {
      for (int column = 0; column <= row; column++) {
        normals.addAt(row, column, product(row, column));
      }
    }
    normals.factor();
    return normals;
  }

  double[] solve(BandedNormals normals) {
    double[] coefficients = right.clone();
    normals.solve(coefficients);
    return coefficients;
  }

  /** Writes the residuals from a quadric; {@code residuals} may be the {@code heights} array. */
  static void subtract(double[] c, double[] u, double[] v, double[] heights, double[] residuals) {
    double level = c[0];
    double perU = c[1];
    double perV = c[2];
    double perUu = c[3];
    double perUv = c[4];
    double perVv = c[5];
    for (int i = 0; i < heights.length; i++) {
      double a = u[i];
      double b = v[i];
      residuals[i] =
          heights[i] - (level + a * (perU + perUu * a + perUv * b) + b * (perV + perVv * b));
    }
  }

  /** Sums the powers of u and v in local variables, which stay in registers. */
  private void addPowers(double[] us, double[] vs) {
    double u = 0;
    double v = 0;
    double uu = 0;
    double uv = 0;
    double vv = 0;
    double uuu = 0;
    double uuv = 0;
    double uvv = 0;
    double vvv = 0;
    double uuuu = 0;
    double uuuv = 0;
    double uuvv = 0;
    double uvvv = 0;
    double vvvv = 0;
    for (int i = 0; i < us.length; i++) {
      double a = us[i];
      double b = vs[i];
      double aa = a * a;
      double ab = a * b;
      double bb = b * b;
      u += a;
      v += b;
      uu += aa;
      uv += ab;
      vv += bb;
      uuu += aa * a;
      uuv += aa * b;
      uvv += a * bb;
      vvv += b * bb;
      uuuu += aa * aa;
      uuuv += aa * ab;
      uuvv += aa * bb;
      uvvv += ab * bb;
      vvvv += bb * bb;
    }
    double[] sums = {
      us.length, v, vv, vvv, vvvv, u, uv, uvv, uvvv, 0, uu, uuv, uuvv, 0, 0, uuu, uuuv, 0, 0, 0,
      uuuu
    };
    System.arraycopy(sums, 0, powers, 0, sums.length);
  }

  private void addHeights(double[] us, double[] vs, double[] heights) {
    double one = 0;
    double u = 0;
    double v = 0;
    double uu = 0;
    double uv = 0;
    double vv = 0;
    for (int i = 0; i < us.length; i++) {
      double a = heights[i] * us[i];
      double b = heights[i] * vs[i];
      one += heights[i];
      u += a;
      v += b;
      uu += a * us[i];
      uv += a * vs[i];
      vv += b * vs[i];
    }
    System.arraycopy(new double[] {one, u, v, uu, uv, vv}, 0, right, 0, TERMS);
  }
}
