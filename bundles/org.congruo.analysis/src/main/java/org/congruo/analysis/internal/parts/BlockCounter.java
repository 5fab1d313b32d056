package org.congruo.analysis.internal.parts;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.congruo.core.BadInputException;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Numbers;
import org.congruo.io.storage.PlanBox;

/** Counts a tile's points in each block, and estimates the voxels that they fill. */
final class BlockCounter implements Consumer<PointCloud> {
  /** Squares and blocks are numbered by ints, with room for the margins. */
  private static final long FURTHEST_CELL = 1L << 32;

  /** So many bits for each cell in plan still tell the voxels of a cliff apart. */
  private static final int BITS_PER_CELL = 8;

  private final PartGrid grid;
  private final int edge;
  private final int bits;
  private final Map<Long, Block> blocks = new TreeMap<>();

  /** The blocks that hold points, by their keys. */
  record Counts(long[] blocks, long[] points, long[] voxels) {}

  private static final class Block {
    final BitSet hashes = new BitSet();
    long points;
  }

  BlockCounter(PartGrid grid) {
    this.grid = grid;
    edge = PartGrid.SQUARE * grid.block();
    bits = BITS_PER_CELL * edge * edge;
  }

  @Override
  public void accept(PointCloud chunk) {
    long lastKey = 0;
    Block block = null;
    for (int i = 0; i < chunk.size(); i++) {
      Voxel voxel = Voxel.containing(chunk.point(i), grid.cell());
      if (Math.max(Math.abs(voxel.x()), Math.abs(voxel.y())) > FURTHEST_CELL) {
        throw new BadInputException(
            "A point at ("
                + Numbers.point(chunk.point(i))
                + ") lies too far out for a --cell of "
                + Numbers.length(grid.cell())
                + ". Remove it, or choose a larger --cell.");
      }
      long key = PlanBox.keyOf(Math.floorDiv(voxel.x(), edge), Math.floorDiv(voxel.y(), edge));
      if (block == null || key != lastKey) {
        block = blocks.computeIfAbsent(key, unused -> new Block());
        lastKey = key;
      }
      block.points++;
      block.hashes.set(Math.floorMod(voxel.hashCode(), bits));
    }
  }

  Counts counts() {
    return new Counts(
        blocks.keySet().stream().mapToLong(Long::longValue).toArray(),
        blocks.values().stream().mapToLong(block -> block.points).toArray(),
        // The share of the bits that stayed clear tells how many different voxels there were.
        blocks.values().stream()
            .mapToLong(
                block ->
                    Math.round(-bits * Math.log(1 - block.hashes.cardinality() / (bits + 1.0))))
            .toArray());
  }
}
