package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.voxel.SquareGrid;

/**
 * A surface over the squares of one band, row by row from the south.
 *
 * @param values the mean height of each square, or NaN where it is not known
 * @param variances the variance of each height, from noise and relief
 * @param steps the scatter of the points in a square that holds a step; else 0
 */
record Heights(double[] values, float[] variances, float[] steps) {
  /** Supplies the heights of any band. Thread-safe. */
  interface Surface extends AutoCloseable {
    Heights in(int band);

    @Override
    default void close() {}
  }

  static Heights level(int squares, double height) {
    double[] values = new double[squares];
    Arrays.fill(values, height);
    return new Heights(values, new float[squares], new float[squares]);
  }

  /**
   * Returns the squares next to a step that is present in both surfaces and higher than two square
   * sides.
   */
  static IntStream sharedSteps(Heights first, Heights second, SquareGrid grid) {
    return IntStream.range(0, grid.size())
        .filter(square -> first.isAtStep(square, grid) && second.isAtStep(square, grid));
  }

  private boolean isAtStep(int square, SquareGrid grid) {
    for (int other : grid.beside(square)) {
      if (Math.abs(values[other] - values[square]) > 2 * grid.side()) {
        return true;
      }
    }
    return false;
  }

  Heights between(int from, int to) {
    return new Heights(
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(variances, from, to),
        Arrays.copyOfRange(steps, from, to));
  }
}
