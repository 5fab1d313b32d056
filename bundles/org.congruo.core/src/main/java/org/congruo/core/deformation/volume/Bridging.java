package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.voxel.SquareGrid;

/** Which unobserved gaps are filled by interpolating the surrounding differences. */
enum Bridging {
  /** None: between terrain models, a pixel without data was left out on purpose. */
  NONE,
  /** Gaps enclosed by observed ground. */
  ENCLOSED,
  /** Enclosed gaps, and narrow occlusions open to the outside. Wider ones are outside the scan. */
  NARROW,
  /** All gaps within an outline that is known independently. */
  ALL;

  /** Largest width of a narrow occlusion, as a share of the summed area's width. */
  private static final double MAX_SHADOW_WIDTH_SHARE = 0.1;

  /** Minimum radius of the opening, in blocks, which covers a scan's ragged edge. */
  private static final int MIN_REACH_BLOCKS = 2;

  /** A block with a smaller share inside the polygons lies on their rim. */
  private static final double PARTLY_COVERED = 0.99;

  /** Returns the blocks of an outline that are summed, whether observed or bridged. */
  BitSet among(Weights outline, Blocks blocks) {
    BitSet wanted = outline.members();
    SquareGrid grid = blocks.grid();
    if (this == NARROW) {
      // A morphological opening of the unseen ground, from the outside.
      int reach =
          (int) Math.max(MIN_REACH_BLOCKS, MAX_SHADOW_WIDTH_SHARE / 2 * Math.sqrt(outline.size()));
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
