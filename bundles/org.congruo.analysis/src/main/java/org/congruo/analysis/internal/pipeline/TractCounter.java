package org.congruo.analysis.internal.pipeline;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Numbers;
import org.congruo.io.storage.PlanBox;

/**
 * Counts a tile's points in each tract (a coarse plan grid cell, see {@link BlockGrid}), and
 * estimates the number of occupied voxels.
 */
final class TractCounter implements Consumer<PointCloud> {
  /** Maximum absolute cell index. Indices of the coarser grids then stay well within an int. */
  private static final long MAX_CELL_INDEX = 1L << 32;

  /**
   * Size of the bitmap that estimates the voxel count, in bits per plan cell. Several bits are
   * needed because on a cliff many voxels lie above one cell.
   */
  private static final int BITS_PER_CELL = 8;

  private final BlockGrid grid;
  private final int edge;
  private final int bits;
  private final Map<Long, Tract> tracts = new TreeMap<>();

  /** The keys of the non-empty tracts, with the point count and estimated voxel count of each. */
  record Counts(long[] tracts, long[] points, long[] voxels) {}

  private static final class Tract {
    final BitSet hashes = new BitSet();
    long points;
  }

  /**
   * Estimates whether the points occupy more voxels than the given number. Only every fourth point
   * is examined, so the estimate may miss voxels that hold too few points for a patch.
   */
  static boolean fillsMoreThan(int voxels, PointStore points, double cell) {
    Vector3 size = points.bounds().size().times(1 / cell);
    if (Math.min(points.size(), (size.x() + 2) * (size.y() + 2) * (size.z() + 2)) <= voxels) {
      return false;
    }
    int bits = BITS_PER_CELL * voxels;
    BitSet hashes = new BitSet(bits);
    points.forEach(
        (chunk, first) -> {
          for (int i = -first & 3; i < chunk.size(); i += 4) {
            hashes.set(Math.floorMod(Voxel.containing(chunk.point(i), cell).hashCode(), bits));
          }
        });
    return distinct(hashes, bits) > voxels;
  }

  /**
   * Estimates the number of distinct hashes from the share of bits still clear (linear counting).
   */
  private static long distinct(BitSet hashes, int bits) {
    return Math.round(-bits * Math.log(1 - hashes.cardinality() / (bits + 1.0)));
  }

  TractCounter(BlockGrid grid) {
    this.grid = grid;
    edge = BlockGrid.SQUARE * grid.tract();
    bits = BITS_PER_CELL * edge * edge;
  }

  @Override
  public void accept(PointCloud chunk) {
    long lastKey = 0;
    Tract tract = null;
    for (int i = 0; i < chunk.size(); i++) {
      Voxel voxel = Voxel.containing(chunk.point(i), grid.cell());
      if (Math.max(Math.abs(voxel.x()), Math.abs(voxel.y())) > MAX_CELL_INDEX) {
        throw new BadInputException(
            Message.of(
                "A point at (" + Numbers.point(chunk.point(i)) + ") lies too far out for a ",
                Setting.CELL,
                " of " + Numbers.length(grid.cell()) + ". Remove it, or choose a larger ",
                Setting.CELL,
                "."));
      }
      long key = PlanBox.keyOf(Math.floorDiv(voxel.x(), edge), Math.floorDiv(voxel.y(), edge));
      if (tract == null || key != lastKey) {
        tract = tracts.computeIfAbsent(key, unused -> new Tract());
        lastKey = key;
      }
      tract.points++;
      tract.hashes.set(Math.floorMod(voxel.hashCode(), bits));
    }
  }

  Counts counts() {
    return new Counts(
        tracts.keySet().stream().mapToLong(Long::longValue).toArray(),
        tracts.values().stream().mapToLong(tract -> tract.points).toArray(),
        tracts.values().stream().mapToLong(tract -> distinct(tract.hashes, bits)).toArray());
  }
}
