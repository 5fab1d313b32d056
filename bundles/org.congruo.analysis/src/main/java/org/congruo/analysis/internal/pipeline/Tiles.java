package org.congruo.analysis.internal.pipeline;

import java.util.List;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.io.storage.PlanBox;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A spatial index of the tiles in the scratch folder, with their point counts per {@link BlockGrid}
 * tract.
 */
public final class Tiles {
  private final BlockGrid grid;
  private final Tracts tracts;
  private final STRtree index = new STRtree();

  private record Tile(int number, int epoch) {}

  Tiles(BlockGrid grid) {
    this.grid = grid;
    tracts = new Tracts(grid);
  }

  /** Stores fully loaded epochs in the scratch folder, each as one tile. */
  static Tiles ofEpochs(
      List<StoredScan> epochs, BlockGrid grid, RunResources resources, Progress progress) {
    Tiles tiles = new Tiles(grid);
    for (int epoch = 0; epoch < epochs.size(); epoch++) {
      Progress own = Stages.item(progress, epoch, epochs.size());
      StoredScan scan = epochs.get(epoch);
      tiles.add(
          epoch,
          epoch,
          scan.points().bounds(),
          TileReader.write(epoch, scan, TileReader.State.PREPARED, grid, resources.scratch(), own));
    }
    return tiles;
  }

  void add(int number, int epoch, Bounds bounds, TractCounter.Counts counts) {
    index.insert(Polygons.inPlan(bounds), new Tile(number, epoch));
    tracts.add(counts, epoch);
  }

  Tracts tracts() {
    return tracts;
  }

  /** Returns the numbers of an epoch's tiles that may have points in a box, ascending. */
  int[] over(int epoch, PlanBox box) {
    List<?> found = index.query(box.widened(1).times(grid.square()));
    return found.stream()
        .map(Tile.class::cast)
        .filter(tile -> tile.epoch() == epoch)
        .mapToInt(Tile::number)
        .sorted()
        .toArray();
  }
}
