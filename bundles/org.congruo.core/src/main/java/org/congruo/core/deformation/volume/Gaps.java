package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.voxel.Membrane;
import org.congruo.core.voxel.SquareGrid;

/**
 * Interpolates the height differences in gaps, which are connected areas of unobserved blocks. The
 * interpolation error is estimated from the curvature of the height differences along the gap's
 * edge. The wider the gap, the longer the baseline over which that curvature is measured.
 */
final class Gaps {
  /**
   * Sigma of a gap's mean height, as a multiple of the RMS curvature ({@link #bendAt}) along the
   * gap's edge. The factor was calibrated on simulated occlusions.
   */
  private static final double ERROR_PER_BEND = 1.8;

  /**
   * Correlation length of the errors within a long gap, as a multiple of its blocks' mean distance
   * from the gap's edge.
   */
  private static final double CORRELATION_DEPTHS = 6;

  private final SquareGrid grid;
  private final double[] values;
  private final float[] errors;
  private final int[] numbers;

  /** For each gap, the share of its area over which errors are correlated. */
  private final List<Double> alike = new ArrayList<>();

  /** Interpolates the wanted blocks that were not observed. */
  Gaps(Blocks blocks, BitSet wanted) {
    grid = blocks.grid();
    values = blocks.means().clone();
    errors = new float[values.length];
    numbers = new int[values.length];
    BitSet gaps = (BitSet) wanted.clone();
    gaps.andNot(blocks.seen());
    Membrane.stretch(grid, values, gaps);
    BitSet reached = new BitSet();
    int[] depths = new int[values.length];
    gaps.stream()
        .filter(block -> !reached.get(block))
        .forEach(block -> assess(grid.flood(block, gaps::get, reached), blocks, depths));
  }

  /** Returns a block's height difference, observed or interpolated; NaN if it is neither. */
  double valueOf(int block) {
    return values[block];
  }

  /** Returns the absolute deviation of a block's difference from its neighbours' mean. */
  double departureAt(int block) {
    double bend = Math.abs(bendAt(block, 1));
    return Double.isNaN(bend) ? 0 : bend;
  }

  double errorOf(int block) {
    return errors[block];
  }

  /** Returns what the gaps add to the variance of a weighted sum of blocks. */
  double varianceOf(Weights weights) {
    double[] sums = new double[alike.size() + 1];
    for (int i = 0; i < weights.size(); i++) {
      sums[numbers[weights.blocks()[i]]] += weights.areas()[i] * errors[weights.blocks()[i]];
    }
    return IntStream.range(0, alike.size())
        .mapToDouble(gap -> alike.get(gap) * sums[gap + 1] * sums[gap + 1])
        .sum();
  }

  private void assess(int[] gap, Blocks blocks, int[] depths) {
    int number = alike.size() + 1;
    Arrays.stream(gap).forEach(block -> numbers[block] = number);
    int[] rim =
        Arrays.stream(gap)
            .filter(block -> Arrays.stream(grid.beside(block)).anyMatch(blocks::isSeen))
            .toArray();
    int deepest = 0;
    for (int[] front = rim; front.length > 0; ) {
      int depth = ++deepest;
      Arrays.stream(front).forEach(block -> depths[block] = depth);
      front =
          Arrays.stream(front)
              .flatMap(block -> Arrays.stream(grid.beside(block)))
              .filter(other -> numbers[other] == number && depths[other] == 0)
              .distinct()
              .toArray();
    }
    // Measure the curvature over about half the gap's width. That half-width is about twice the
    // mean distance of the gap's blocks from its edge.
    double mean = Arrays.stream(gap).map(block -> depths[block]).average().orElseThrow();
    int step = (int) Math.round(2 * mean - 1);
    double bend =
        Math.sqrt(
            Arrays.stream(rim)
                .mapToDouble(block -> Math.pow(bendAt(block, step), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    for (int block : gap) {
      // If the curvature is unknown, use the interpolated value itself as the error.
      errors[block] =
          (float)
              (Double.isNaN(bend)
                  ? Math.abs(values[block])
                  : ERROR_PER_BEND * bend * depths[block] / mean);
    }
    alike.add(
        rim.length == 0
            ? 1
            : Math.min(1, CORRELATION_DEPTHS * CORRELATION_DEPTHS * mean * mean / gap.length));
  }

  /** Returns the mean of the blocks {@code step} away on either side, minus the block's value. */
  private double bendAt(int block, int step) {
    int column = block % grid.columns();
    int down = step * grid.columns();
    double across =
        column >= step && column + step < grid.columns()
            ? values[block - step] + values[block + step]
            : Double.NaN;
    double along =
        block >= down && block + down < values.length
            ? values[block - down] + values[block + down]
            : Double.NaN;
    return (Double.isNaN(across) ? along : Double.isNaN(along) ? across : (across + along) / 2) / 2
        - values[block];
  }
}
