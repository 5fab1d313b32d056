package org.congruo.core.voxel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Fills the gaps of a grid by membrane interpolation: Laplace's equation, solved from coarse to
 * fine.
 */
public final class Membrane {
  private static final int SWEEPS = 60;

  /** The factor of successive over-relaxation, which converges below 2. */
  private static final double OVER_RELAXATION = 1.75;

  private Membrane() {}

  /**
   * Interpolates {@code values} in the squares listed in {@code gaps}, in place. Other squares with
   * NaN values lie outside the domain, and impose no value at their border (a free boundary).
   */
  public static void stretch(SquareGrid grid, double[] values, BitSet gaps) {
    if (gaps.isEmpty() || grid.size() == 1) {
      return;
    }
    SquareGrid coarse = new SquareGrid(0, 0, 1, (grid.columns() + 1) / 2, (grid.rows() + 1) / 2);
    IntUnaryOperator parent =
        square -> square / grid.columns() / 2 * coarse.columns() + square % grid.columns() / 2;
    double[] means = new double[coarse.size()];
    int[] counts = new int[coarse.size()];
    for (int square = 0; square < values.length; square++) {
      if (!Double.isNaN(values[square])) {
        means[parent.applyAsInt(square)] += values[square];
        counts[parent.applyAsInt(square)]++;
      }
    }
    Arrays.setAll(means, square -> means[square] / counts[square]);
    BitSet coarseGaps = new BitSet();
    gaps.stream().map(parent).filter(square -> counts[square] == 0).forEach(coarseGaps::set);
    stretch(coarse, means, coarseGaps);
    int[] unknown = gaps.stream().toArray();
    for (int square : unknown) {
      values[square] = means[parent.applyAsInt(square)];
    }
    relax(grid, values, unknown);
  }

  private static void relax(SquareGrid grid, double[] values, int[] unknown) {
    int[][] neighbours = new int[unknown.length][];
    Arrays.setAll(
        neighbours,
        i ->
            Arrays.stream(grid.beside(unknown[i]))
                .filter(other -> !Double.isNaN(values[other]))
                .toArray());
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < unknown.length; i++) {
        double pull = 0;
        for (int other : neighbours[i]) {
          pull += values[other] - values[unknown[i]];
        }
        values[unknown[i]] += OVER_RELAXATION * pull / Math.max(1, neighbours[i].length);
      }
    }
  }
}
