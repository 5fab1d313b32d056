package org.congruo.analysis.internal.pipeline;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.voxel.Voxel;

/** Draws a share of a block's stable patches, in groups that show what moved as one. */
record Sample(double share) implements Stage<StoredChanges> {
  /** The edge of a group, in cells. */
  private static final int GROUP = 16;

  @Override
  public StoredChanges run(Block block) {
    double edge = GROUP * block.survey().plan().cell();
    Predicate<Patch> drawn =
        patch ->
            new SplittableRandom(Voxel.containing(patch.centre(), edge).hashCode()).nextDouble()
                < share;
    return block
        .changesOf(block.plot())
        .testedAmong(block.owns().and(block.survey().candidate()).and(drawn));
  }
}
