package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.voxel.SquareGrid;

/**
 * Height differences averaged over blocks of grid squares. The block size is chosen so that the
 * whole grid of blocks fits in the heap.
 *
 * @param means each block's mean height difference; NaN if no square of the block was seen in both
 *     epochs
 * @param variances the variance of each mean, assuming independent squares
 * @param steps for each block, the mean change in point scatter in the squares that contain a
 *     vertical step; errors in such squares may be correlated along a whole wall
 */
record Blocks(SquareGrid grid, double[] means, double[] variances, float[] steps) {
  private static final int SAMPLE = 20_000;

  /** Variance floor in square metres: a sigma of one micrometre. */
  private static final double MIN_VARIANCE = 1e-12;

  /**
   * The mean height difference over the 3 by 3 blocks around each block, with its variance from
   * noise.
   */
  record Windows(float[] means, float[] variances) {}

  static Blocks empty(SquareGrid grid) {
    return new Blocks(
        grid, new double[grid.size()], new double[grid.size()], new float[grid.size()]);
  }

  boolean isSeen(int block) {
    return !Double.isNaN(means[block]);
  }

  BitSet seen() {
    BitSet seen = new BitSet();
    IntStream.range(0, means.length).filter(this::isSeen).forEach(seen::set);
    return seen;
  }

  /**
   * Raises every block's variance by the noise that the known variances do not explain. That noise
   * is estimated from the second differences between adjacent blocks. For terrain models, this is
   * the only estimate of the noise.
   */
  void addUnexplainedNoise() {
    int[] inner =
        IntStream.range(1, means.length - 1)
            .filter(block -> !Double.isNaN(means[block - 1] + means[block] + means[block + 1]))
            .toArray();
    int[] some = PointCloud.pick(inner, Sampling.scattered(inner.length, SAMPLE));
    double added = MIN_VARIANCE;
    if (some.length > 0) {
      double bend =
          Quantiles.median(
              Arrays.stream(some)
                  .mapToDouble(
                      block -> Math.abs(means[block - 1] - 2 * means[block] + means[block + 1]))
                  .toArray());
      // The second difference a - 2 b + c has 1 + 4 + 1 = 6 times the variance of one block.
      added =
          Math.max(
              added,
              Math.pow(bend / Quantiles.MEDIAN_ABSOLUTE_NORMAL, 2) / 6
                  - Quantiles.median(PointCloud.pick(variances, some)));
    }
    for (int block = 0; block < variances.length; block++) {
      variances[block] += added;
    }
  }

  Windows windows() {
    Windows windows = new Windows(new float[means.length], new float[means.length]);
    int columns = grid.columns();
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < columns; column++) {
        double sum = 0;
        double variance = 0;
        int count = 0;
        for (int north = Math.max(0, row - 1); north < Math.min(grid.rows(), row + 2); north++) {
          for (int other = north * columns + Math.max(0, column - 1);
              other < north * columns + Math.min(columns, column + 2);
              other++) {
            if (isSeen(other)) {
              sum += means[other];
              variance += variances[other];
              count++;
            }
          }
        }
        windows.means[row * columns + column] = (float) (sum / count);
        windows.variances[row * columns + column] = (float) (variance / count / count);
      }
    }
    return windows;
  }

  /**
   * Returns the slope of the differences eastwards or northwards: the harmonic mean of both sides,
   * or 0 if their signs differ.
   */
  double slope(int block, boolean east) {
    int step = east ? 1 : grid.columns();
    boolean inner =
        east
            ? block % grid.columns() > 0 && block % grid.columns() < grid.columns() - 1
            : block >= step && block + step < means.length;
    double before = inner ? means[block] - means[block - step] : 0;
    double after = inner ? means[block + step] - means[block] : 0;
    return before * after > 0 ? 2 * before * after / (before + after) / grid.side() : 0;
  }
}
