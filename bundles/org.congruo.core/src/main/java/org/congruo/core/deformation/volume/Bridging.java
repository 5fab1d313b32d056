package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.voxel.SquareGrid;

/** Which of the ground that an epoch did not see gets its difference from the ground around it. */
enum Bridging {
  /** None: between terrain models, a pixel without data was left out on purpose. */
  NONE,
  /** Gaps that seen ground surrounds. */
  ENCLOSED,
  /**
   * Those, and a scan's narrow shadows that open to the outside. Wider ones lie beyond its edge.
   */
  NARROW,
  /** All within an outline that other evidence gave. */
  ALL;

  /** A shadow is narrow if it is no wider than this share of the width of the summed ground. */
  private static final double NARROW_SHARE = 0.1;

  /** In blocks: the reach of the ragged edge of any scan. */
  private static final int RAGGED = 2;

  /** A block with a smaller share inside the polygons lies on their rim. */
  private static final double PARTLY_COVERED = 0.99;

  /** Returns those blocks of an outline that count, seen or not. */
  BitSet among(Weights outline, Blocks blocks) {
    BitSet wanted = outline.members();
    SquareGrid grid = blocks.grid();
    if (this == NARROW) {
      // A morphological opening of the unseen ground, from the outside.
      int reach = (int) Math.max(RAGGED, NARROW_SHARE / 2 * Math.sqrt(outline.size()));
      BitSet near = grid.grown(blocks.seen(), reach);
      wanted.andNot(grid.grown(grid.reachedFromOutside(block -> !near.get(block)), reach));
    } else if (this != ALL) {
      wanted.andNot(grid.reachedFromOutside(block -> !blocks.isSeen(block)));
      IntStream.range(0, outline.size())
          .filter(
              i ->
                  this == ENCLOSED
                      && outline.areas()[i] < PARTLY_COVERED * grid.side() * grid.side())
          .map(i -> outline.blocks()[i])
          .filter(block -> Arrays.stream(grid.beside(block)).anyMatch(blocks::isSeen))
          .forEach(wanted::set);
    }
    return wanted;
  }
}
