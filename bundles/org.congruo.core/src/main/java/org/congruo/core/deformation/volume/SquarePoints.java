package org.congruo.core.deformation.volume;

import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.SquareGrid;

/**
 * Points sorted by the grid square that they lie in.
 *
 * @param starts the index of each square's first point, followed by the total count
 * @param u the x offset from the centre of the point's square, in square sides
 * @param v the y offset, in the same unit
 */
record SquarePoints(SquareGrid grid, int[] starts, float[] u, float[] v, double[] height) {
  /**
   * Dense squares are subsampled, but never to fewer than this many points; more add little
   * accuracy.
   */
  private static final int MIN_POINT_LIMIT = 24;

  private static final int USUAL_POINTS = 1 << 21;

  /** Sorts points into squares, subsampling overfull squares evenly. */
  static SquarePoints of(PointStore points, SquareGrid grid) {
    int[] counts = new int[grid.size()];
    points.forEach(
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            counts[squareOf(grid, chunk.x()[i], chunk.y()[i])]++;
          }
        });
    int most = Math.max(MIN_POINT_LIMIT, USUAL_POINTS / grid.size());
    int[] starts = new int[grid.size() + 1];
    for (int square = 0; square < counts.length; square++) {
      starts[square + 1] = starts[square] + Math.min(most, counts[square]);
    }
    int size = starts[counts.length];
    SquarePoints sorted =
        new SquarePoints(grid, starts, new float[size], new float[size], new double[size]);
    int[] passed = new int[grid.size()];
    points.forEach((chunk, first) -> sorted.fill(chunk, counts, passed));
    return sorted;
  }

  int count(int square) {
    return starts[square + 1] - starts[square];
  }

  private void fill(PointCloud chunk, int[] counts, int[] passed) {
    for (int i = 0; i < chunk.size(); i++) {
      int square = squareOf(grid, chunk.x()[i], chunk.y()[i]);
      int rank = passed[square]++;
      int place =
          starts[square]
              + (counts[square] == count(square)
                  ? rank
                  : (int) ((long) rank * count(square) / counts[square]));
      int row = square / grid.columns();
      u[place] =
          (float)
              ((chunk.x()[i] - grid.west()) / grid.side() - (square - row * grid.columns()) - 0.5);
      v[place] = (float) ((chunk.y()[i] - grid.south()) / grid.side() - row - 0.5);
      height[place] = chunk.z()[i];
    }
  }

  private static int squareOf(SquareGrid grid, double x, double y) {
    return Math.max(0, Math.min(grid.rows() - 1, (int) ((y - grid.south()) / grid.side())))
            * grid.columns()
        + Math.min(grid.columns() - 1, (int) ((x - grid.west()) / grid.side()));
  }
}
