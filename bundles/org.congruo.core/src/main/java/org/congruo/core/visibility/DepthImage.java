package org.congruo.core.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelTable;

/** A sparse raster of the least depth in each bin. Fill it from one thread. */
final class DepthImage {
  private static final int TILE_BITS = 4;
  private static final int TILE_MASK = (1 << TILE_BITS) - 1;

  /**
   * A position is proven empty only if at least this many of the 3 by 3 bins around it have a
   * return from beyond the position.
   */
  private static final int MIN_FILLED = 7;

  private final VoxelTable table;
  private final List<float[]> tiles = new ArrayList<>();

  private final long columns;
  private final long rows;

  /**
   * Cache of the tile that was last written to, since consecutive beams usually fall in the same
   * tile.
   */
  private long lastColumn = Long.MIN_VALUE;

  private long lastRow;
  private float[] last = {};

  /** Creates an empty image of the given size. */
  DepthImage(long columns, long rows) {
    this.columns = columns;
    this.rows = rows;
    table =
        VoxelTable.unlimited(
            new Bounds(
                Vector3.ZERO,
                new Vector3((double) (columns >> TILE_BITS), (double) (rows >> TILE_BITS), 0)),
            1 << 16,
            1);
  }

  void add(long column, long row, double depth) {
    if (column >> TILE_BITS != lastColumn || row >> TILE_BITS != lastRow) {
      lastColumn = column >> TILE_BITS;
      lastRow = row >> TILE_BITS;
      int tile = table.number((double) lastColumn, (double) lastRow, 0);
      if (tile == tiles.size()) {
        tiles.add(new float[1 << (2 * TILE_BITS)]);
        Arrays.fill(tiles.get(tile), Float.NaN);
      }
      last = tiles.get(tile);
    }
    int bin = binOf(column, row);
    last[bin] = last[bin] < depth ? last[bin] : (float) depth;
  }

  /** Returns the image with bins of twice the size. */
  DepthImage halved() {
    DepthImage half = new DepthImage(columns / 2 + 1, rows / 2 + 1);
    for (int tile = 0; tile < tiles.size(); tile++) {
      Voxel corner = table.voxel(tile);
      float[] bins = tiles.get(tile);
      for (int bin = 0; bin < bins.length; bin++) {
        if (!Float.isNaN(bins[bin])) {
          half.add(
              ((corner.x() << TILE_BITS) + (bin & TILE_MASK)) >> 1,
              ((corner.y() << TILE_BITS) + (bin >> TILE_BITS)) >> 1,
              bins[bin]);
        }
      }
    }
    return half;
  }

  /** Returns a bin's depth; NaN for a bin without a return. */
  double at(long column, long row) {
    int tile = table.find(new Voxel(column >> TILE_BITS, row >> TILE_BITS, 0));
    return tile < 0 ? Double.NaN : tiles.get(tile)[binOf(column, row)];
  }

  /** Returns whether the beams in the 3 by 3 bins around a bin passed the given depth. */
  Sight sight(long column, long row, double depth) {
    int passing = passing(column, row, depth, 1);
    if (passing >= MIN_FILLED) {
      return Sight.PASSED;
    }
    // Report NO_RETURN only if none of the surrounding 5 by 5 bins has a nearer return. In a
    // thinned cloud, bins can be empty even where a near surface blocks the view.
    return passing < 0 || passing(column, row, depth, 2) < 0 ? Sight.NOT_PASSED : Sight.NO_RETURN;
  }

  /**
   * Returns whether an empty bin is open space: fewer than half of its neighbours have a return
   * nearer than {@code depth}.
   */
  boolean isGap(long column, long row, double depth) {
    return IntStream.range(0, 9)
            .filter(k -> at(column + k % 3 - 1, row + k / 3 - 1) <= depth)
            .count()
        < 4;
  }

  /**
   * Returns whether all 3 by 3 bins around a bin have a return clearly nearer than {@code depth}.
   */
  boolean covers(long column, long row, double depth) {
    for (int k = 4; k < 13; k++) {
      if (!(at(column + k % 3 - 1, row + k / 3 % 3 - 1) < depth - Beams.MARGIN)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Counts the bins within {@code reach} of a bin whose return lies beyond {@code depth}; returns
   * -1 if any return is nearer.
   */
  private int passing(long column, long row, double depth, int reach) {
    double needed = depth + Beams.MARGIN;
    int count = at(column, row) <= needed ? -1 : 0;
    for (long v = row - reach; v <= row + reach && count >= 0; v++) {
      for (long u = column - reach; u <= column + reach && count >= 0; u++) {
        double own = at(u, v);
        count = own <= needed ? -1 : own > needed ? count + 1 : count;
      }
    }
    return count;
  }

  private static int binOf(long column, long row) {
    return (int) ((row & TILE_MASK) << TILE_BITS | (column & TILE_MASK));
  }
}
