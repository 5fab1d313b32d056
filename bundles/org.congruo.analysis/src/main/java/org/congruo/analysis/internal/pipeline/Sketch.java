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

/** Measures the stable patches of a block quickly, for a rough alignment. */
record Sketch() implements Stage<Sketch.Sketched> {
  private static final int MAX_PLACES = 2000;

  /** The stable patches' changes, and an even sample of the reported patches. */
  record Sketched(StoredChanges changes, List<Patch> places) {}

  @Override
  public Sketched run(Block block) {
    Progress progress = block.progress();
    Optional<EpochComparison> comparison =
        block.points().comparison(block.pass(), progress.part(0, 0.6));
    Optional<VoxelStore> later = block.points().store(block.pass(), progress);
    if (comparison.isEmpty() || later.isEmpty()) {
      return new Sketched(StoredChanges.NONE, List.of());
    }
    Predicate<Patch> stable = block.survey().candidate().and(block.owns());
    List<Patch> shown = comparison.get().shown();
    return new Sketched(
        comparison
            .get()
            .sketch(later.get(), stable, progress.part(0.6, 1))
            .stored()
            .testedAmong(stable),
        Arrays.stream(Sampling.scattered(shown.size(), MAX_PLACES)).mapToObj(shown::get).toList());
  }

  @Override
  public boolean measures() {
    return true;
  }
}
