package org.congruo.core.classify;

import java.util.BitSet;
import org.congruo.core.numeric.Columns;
import org.congruo.core.voxel.Membrane;
import org.congruo.core.voxel.SquareGrid;

/**
 * The simple morphological ground filter (SMRF) of Pingel, Clarke and McBride (2013). It applies
 * morphological openings of growing radius to a raster of the lowest point per cell. A cell counts
 * as an object if an opening lowers it by more than {@code MAX_SLOPE * radius}. The ground is then
 * interpolated under the objects.
 */
final class MorphologicalFilter {
  /** Radius of the largest opening, in metres: half the width of the widest building. */
  static final double MAX_RADIUS = 18;

  private static final double MAX_SLOPE = 0.15;

  /** Minimum wall slope (rise over run) of a pit that counts as a low outlier. */
  private static final double OUTLIER_SLOPE = 5;

  private final SquareGrid grid;
  private final double[] ground;

  /** Filters a raster of the lowest height per cell, with NaN for empty cells. */
  MorphologicalFilter(SquareGrid grid, double[] lowest) {
    this.grid = grid;
    double[] kept = lowest.clone();
    double[] filled = filled(kept);
    double[] closed = Columns.times(-1, opened(erode(Columns.times(-1, filled), 1), 1));
    for (int square = 0; square < kept.length; square++) {
      kept[square] =
          closed[square] - filled[square] > OUTLIER_SLOPE * grid.side() ? Double.NaN : kept[square];
    }
    double[] last = filled(kept);
    double[] eroded = last.clone();
    for (int radius = 1; radius * grid.side() <= Math.max(MAX_RADIUS, grid.side()); radius++) {
      double[] next = opened(erode(eroded, radius), radius);
      for (int square = 0; square < kept.length; square++) {
        kept[square] =
            last[square] - next[square] > MAX_SLOPE * radius * grid.side()
                ? Double.NaN
                : kept[square];
      }
      last = next;
    }
    ground = filled(kept);
  }

  /** Interpolates the ground height bilinearly between the centres of the raster cells. */
  double heightAt(double x, double y) {
    double u = Math.max(0, Math.min(grid.columns() - 1.001, (x - grid.west()) / grid.side() - 0.5));
    double v = Math.max(0, Math.min(grid.rows() - 1.001, (y - grid.south()) / grid.side() - 0.5));
    int column = (int) u;
    int row = (int) v;
    int at = row * grid.columns() + column;
    double south = ground[at] + (u - column) * (ground[at + 1] - ground[at]);
    at += grid.columns();
    return south + (v - row) * (ground[at] + (u - column) * (ground[at + 1] - ground[at]) - south);
  }

  double slopeAt(double x, double y) {
    double east = heightAt(x + grid.side(), y) - heightAt(x - grid.side(), y);
    double north = heightAt(x, y + grid.side()) - heightAt(x, y - grid.side());
    return Math.sqrt(east * east + north * north) / (2 * grid.side());
  }

  private double[] filled(double[] heights) {
    double[] all = heights.clone();
    BitSet gaps = new BitSet();
    for (int square = 0; square < all.length; square++) {
      gaps.set(square, Double.isNaN(all[square]));
    }
    Membrane.stretch(grid, all, gaps);
    return all;
  }

  /** Dilates an eroded surface as often as it was eroded. */
  private double[] opened(double[] eroded, int radius) {
    double[] negated = Columns.times(-1, eroded);
    for (int step = 1; step <= radius; step++) {
      erode(negated, step);
    }
    return Columns.times(-1, negated);
  }

  /** Erodes by one cell in place, alternating cross and box to approximate an octagon. */
  private double[] erode(double[] heights, int step) {
    int columns = grid.columns();
    double[] own = new double[columns];
    double[] previous = new double[columns];
    double[] across = new double[columns];
    double[] done = new double[columns];
    double[] shifted = new double[columns];
    for (int start = 0; start < heights.length; start += columns) {
      System.arraycopy(heights, start, own, 0, columns);
      System.arraycopy(own, 0, across, 0, columns);
      System.arraycopy(own, 1, shifted, 0, columns - 1);
      shifted[columns - 1] = own[columns - 1];
      lower(across, shifted);
      System.arraycopy(own, 0, shifted, 1, columns - 1);
      shifted[0] = own[0];
      lower(across, shifted);
      if (step % 2 == 0) {
        System.arraycopy(across, 0, own, 0, columns);
      }
      if (start > 0) {
        lower(done, own);
        System.arraycopy(done, 0, heights, start - columns, columns);
        lower(across, previous);
      }
      System.arraycopy(across, 0, done, 0, columns);
      System.arraycopy(own, 0, previous, 0, columns);
    }
    System.arraycopy(done, 0, heights, heights.length - columns, columns);
    return heights;
  }

  /**
   * Replaces each value of {@code row} by the minimum of that value and the corresponding value of
   * {@code other}. The loop is kept simple so that the compiler vectorises it.
   */
  private static void lower(double[] row, double[] other) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.min(row[i], other[i]);
    }
  }
}
