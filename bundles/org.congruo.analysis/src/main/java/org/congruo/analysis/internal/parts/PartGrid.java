package org.congruo.analysis.internal.parts;

import java.util.function.Predicate;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.voxel.Voxel;
import org.congruo.io.storage.PlanBox;

/**
 * The grids in plan by which a scene is cut. Points are kept by squares, and counted by blocks of
 * squares. Parts are made of whole blocks.
 *
 * @param cell the edge of a patch
 * @param size the patches that a part should hold at most
 */
public record PartGrid(double cell, int size) {
  /** The edge of a square in cells. A part reads one more square of points all round. */
  static final int SQUARE = 8;

  /** In cells: how far a part measures its neighbours' patches, short of the end of its points. */
  static final int MARGIN = 5;

  private static final int BLOCKS_PER_PART = 40;

  /** Returns the edge of a square in metres. */
  double square() {
    return SQUARE * cell;
  }

  /** Returns the edge of a block in squares. */
  int block() {
    return (int) Math.max(1, Math.round(Math.sqrt((double) size / BLOCKS_PER_PART) / SQUARE));
  }

  PlanBox squaresOf(long block) {
    int x = PlanBox.xOf(block) * block();
    int y = PlanBox.yOf(block) * block();
    return new PlanBox(x, y, x + block(), y + block());
  }

  PlanBox squaresUnder(Bounds box) {
    Voxel low = Voxel.containing(box.min(), square());
    Voxel high = Voxel.containing(box.max(), square());
    return new PlanBox((int) low.x(), (int) low.y(), (int) high.x() + 1, (int) high.y() + 1);
  }

  /** Returns the test whether a place lies in a box that is so many cells wider all round. */
  Predicate<Vector3> inside(PlanBox box, int cells) {
    return place -> {
      long x = Voxel.step(place.x(), cell);
      long y = Voxel.step(place.y(), cell);
      return x >= (long) SQUARE * box.west() - cells
          && x < (long) SQUARE * box.east() + cells
          && y >= (long) SQUARE * box.south() - cells
          && y < (long) SQUARE * box.north() + cells;
    };
  }
}
