package org.congruo.analysis.internal.pipeline;

import java.util.function.Predicate;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.voxel.Voxel;
import org.congruo.io.storage.PlanBox;
import org.locationtech.jts.geom.Envelope;

/**
 * The nested horizontal grids that divide a scene: cells form squares, squares form tracts, and
 * tracts form blocks. Points are stored per square and counted per tract.
 *
 * @param cell the edge length of a patch, in metres
 * @param size the intended maximum number of patches per block
 */
record BlockGrid(double cell, int size) {
  /** Edge of a storage square, in cells. A block also reads the ring of squares around it. */
  static final int SQUARE = 8;

  /** Width of the margin in which a block also measures its neighbours' patches, in cells. */
  static final int MARGIN = 5;

  private static final int TRACTS_PER_BLOCK = 40;

  /** An unbounded box, used when the whole scene is one block. */
  static final PlanBox EVERYWHERE =
      new PlanBox(Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE);

  /**
   * The system property that sets the block size in patches, so that tests can split a small scene.
   */
  static final String TEST_SIZE = "congruo.blockSize";

  /**
   * Default block size, in patches: enough to estimate the noise, and small enough for a 100 MB
   * heap.
   */
  private static final int DEFAULT_SIZE = 25_000;

  static BlockGrid of(double cell) {
    return new BlockGrid(cell, Integer.getInteger(TEST_SIZE, DEFAULT_SIZE));
  }

  /** Returns the edge of a square in metres. */
  double square() {
    return SQUARE * cell;
  }

  /** Returns the edge of a tract (the group of squares by which points are counted), in squares. */
  int tract() {
    return (int) Math.max(1, Math.round(Math.sqrt((double) size / TRACTS_PER_BLOCK) / SQUARE));
  }

  PlanBox squaresOf(long tract) {
    int x = PlanBox.xOf(tract) * tract();
    int y = PlanBox.yOf(tract) * tract();
    return new PlanBox(x, y, x + tract(), y + tract());
  }

  PlanBox squaresUnder(Envelope plan) {
    return new PlanBox(
        (int) Voxel.step(plan.getMinX(), square()),
        (int) Voxel.step(plan.getMinY(), square()),
        (int) Voxel.step(plan.getMaxX(), square()) + 1,
        (int) Voxel.step(plan.getMaxY(), square()) + 1);
  }

  PlanBox squaresUnder(Bounds box) {
    return squaresUnder(Polygons.inPlan(box));
  }

  /** Returns a predicate for points inside a box widened by {@code cells} on every side. */
  Predicate<Vector3> inside(PlanBox box, int cells) {
    return box.equals(EVERYWHERE)
        ? place -> true
        : place -> {
          long x = Voxel.step(place.x(), cell);
          long y = Voxel.step(place.y(), cell);
          return x >= (long) SQUARE * box.west() - cells
              && x < (long) SQUARE * box.east() + cells
              && y >= (long) SQUARE * box.south() - cells
              && y < (long) SQUARE * box.north() + cells;
        };
  }
}
