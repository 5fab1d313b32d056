package org.congruo.core.classify;

import java.util.BitSet;
import org.congruo.core.deformation.zone.Membrane;
import org.congruo.core.deformation.zone.SquareGrid;
import org.congruo.core.numeric.Columns;

/**
 * The ground under a raster of lowest points, by the simple morphological filter of Pingel, Clarke
 * and McBride (2013). What an opening lowers by more than a slope allows over its radius is an
 * object, and the ground is continued under it.
 */
final class MorphologicalFilter {
  /** In metres: the radius of the largest opening, and so half the width of the widest building. */
  static final double MAX_RADIUS = 18;

  private static final double MAX_SLOPE = 0.15;

  /** A pit that is steeper all round is a low outlier. */
  private static final double OUTLIER_SLOPE = 5;

  private final SquareGrid grid;
  private final double[] ground;

  /** Takes the least height in each square; NaN where it has no point. */
  MorphologicalFilter(SquareGrid grid, double[] lowest) {
    this.grid = grid;
    double[] kept = lowest.clone();
    double[] filled = filled(kept);
    double[] closed = Columns.times(-1, opened(eroded(Columns.times(-1, filled), 1), 1));
    for (int square = 0; square < kept.length; square++) {
      kept[square] =
          closed[square] - filled[square] > OUTLIER_SLOPE * grid.side() ? Double.NaN : kept[square];
    }
    double[] last = filled(kept);
    double[] eroded = last;
    for (int radius = 1; radius * grid.side() <= Math.max(MAX_RADIUS, grid.side()); radius++) {
      eroded = eroded(eroded, radius);
      double[] next = opened(eroded, radius);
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

  /** Interpolates the ground between the middles of the squares. */
  double heightAt(double x, double y) {
    double u = Math.max(0, Math.min(grid.columns() - 1.001, (x - grid.west()) / grid.side() - 0.5));
    double v = Math.max(0, Math.min(grid.rows() - 1.001, (y - grid.south()) / grid.side() - 0.5));
    int at = (int) v * grid.columns() + (int) u;
    double south = ground[at] + u % 1 * (ground[at + 1] - ground[at]);
    at += grid.columns();
    return south + v % 1 * (ground[at] + u % 1 * (ground[at + 1] - ground[at]) - south);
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
      negated = eroded(negated, step);
    }
    return Columns.times(-1, negated);
  }

  /** Erodes by one square: by a cross and a box in turns, which add up to an octagon. */
  private double[] eroded(double[] heights, int step) {
    int columns = grid.columns();
    double[] across = heights.clone();
    for (int start = 0; start < heights.length; start += columns) {
      for (int at = start + 1; at < start + columns; at++) {
        across[at] = heights[at - 1] < across[at] ? heights[at - 1] : across[at];
        across[at - 1] = heights[at] < across[at - 1] ? heights[at] : across[at - 1];
      }
    }
    double[] beside = step % 2 == 0 ? across : heights;
    double[] least = across.clone();
    for (int at = columns; at < heights.length; at++) {
      least[at] = beside[at - columns] < least[at] ? beside[at - columns] : least[at];
      least[at - columns] = beside[at] < least[at - columns] ? beside[at] : least[at - columns];
    }
    return least;
  }
}
