package org.congruo.core.surface;

import org.congruo.core.cloud.Span;

/**
 * Residuals summed per cell of a grid. Large sums reveal surface shape that the fit did not remove.
 */
final class SquareBins {
  private final double[] sums;
  private final int[] counts;

  /**
   * Bins the residuals on a grid of {@code side} by {@code side} cells. Outside points count in the
   * nearest.
   */
  SquareBins(int side, Span overU, Span overV, double[] u, double[] v, double[] residuals) {
    sums = new double[side * side];
    counts = new int[side * side];
    int[] squares = new PatchGrid(overU, overV, side, side).squaresOf(u, v);
    for (int i = 0; i < residuals.length; i++) {
      sums[squares[i]] += residuals[i];
      counts[squares[i]]++;
    }
  }

  int squares() {
    return sums.length;
  }

  double sum(int square) {
    return sums[square];
  }

  int count(int square) {
    return counts[square];
  }
}
