package org.congruo.analysis.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Stages;

/** The stage that quickly measures a block's candidate stable patches, for the coarse alignment. */
record Sketch() implements Stage<Sketch.Sketched> {
  private static final int MAX_PLACES = 2000;

  /**
   * The distances of the candidate stable patches, and a sample of all result patches that
   * describes the scene's geometry.
   */
  record Sketched(StoredChanges changes, List<Patch> places) {}

  @Override
  public Sketched run(Block block) {
    Progress progress = block.progress();
    Stages stages = new Stages(progress);
    Progress preparing = stages.add(3);
    Progress sketching = stages.add(2);
    Optional<EpochComparison> comparison = block.points().comparison(block.pass(), preparing);
    Optional<VoxelStore> later = block.points().store(block.pass(), Stages.weightless(sketching));
    if (comparison.isEmpty() || later.isEmpty()) {
      return new Sketched(StoredChanges.NONE, List.of());
    }
    Predicate<Patch> stable = block.survey().candidate().and(block.owns());
    List<Patch> shown = comparison.get().shown();
    return new Sketched(
        comparison.get().sketch(later.get(), stable, sketching).stored().testedAmong(stable),
        Arrays.stream(Sampling.scattered(shown.size(), MAX_PLACES)).mapToObj(shown::get).toList());
  }

  @Override
  public boolean measures() {
    return true;
  }
}
