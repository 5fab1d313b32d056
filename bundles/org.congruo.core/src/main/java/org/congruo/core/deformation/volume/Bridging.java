package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.voxel.SquareGrid;

/** Which unobserved gaps are filled by interpolating the surrounding differences. */
enum Bridging {
  /** No gaps are filled: in a terrain model, a pixel without data was left out on purpose. */
  NONE,
  /** Gaps enclosed by observed ground. */
  ENCLOSED,
  /**
   * Enclosed gaps, and narrow occlusions open to the outside. Wider open areas are taken to lie
   * outside the scan.
   */
  NARROW,
  /** All gaps within an outline that is known independently. */
  ALL;

  /**
   * An occluded area that reaches the edge of the scan is interpolated only if it is narrow. Its
   * width must be below this factor times the square root of the area within the outline.
   */
  private static final double MAX_SHADOW_WIDTH_SHARE = 0.1;

  /**
   * Smallest radius, in blocks, of the morphological opening that finds narrow occlusions. This
   * radius is enough to bridge the notches in a scan's ragged edge.
   */
  private static final int MIN_REACH_BLOCKS = 2;

  /**
   * A block counts as lying on the polygons' boundary if less than this share of it is inside them.
   */
  private static final double PARTLY_COVERED = 0.99;

  /**
   * Returns the blocks within an outline that count towards its volume, whether observed or
   * interpolated.
   */
  BitSet among(Weights outline, Blocks blocks) {
    BitSet wanted = outline.members();
    SquareGrid grid = blocks.grid();
    if (this == NARROW) {
      // Drop the unobserved blocks in wide areas connected to the outside, found by a morphological
      // opening.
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
