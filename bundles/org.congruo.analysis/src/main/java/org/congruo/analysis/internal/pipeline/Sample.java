package org.congruo.analysis.internal.pipeline;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.voxel.Voxel;

/**
 * The stage that samples a fraction of a block's candidate stable patches. It draws whole groups of
 * neighbouring patches, so that coherent movement can still be detected.
 */
record Sample(double share) implements Stage<StoredChanges> {
  /** Edge of a sampling group, in cells. */
  private static final int GROUP_EDGE = 16;

  @Override
  public StoredChanges run(Block block) {
    double edge = GROUP_EDGE * block.survey().plan().cell();
    Predicate<Patch> sampled =
        patch ->
            new SplittableRandom(Voxel.containing(patch.centre(), edge).hashCode()).nextDouble()
                < share;
    return block
        .changesOf(block.plot())
        .testedAmong(block.owns().and(block.survey().candidate()).and(sampled));
  }
}
