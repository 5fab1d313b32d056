package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.store.VoxelStore;

/** Measures the patches of one block quickly, for a rough alignment. */
record SketchTask(Part part) implements Task<StoredChanges> {
  @Override
  public StoredChanges run(Workspace workspace) throws IOException {
    Survey survey = part.survey(workspace);
    Optional<VoxelStore> reference = part.load(0, survey, workspace, said -> {});
    Optional<VoxelStore> later = part.load(1, survey, workspace, said -> {});
    if (reference.isEmpty() || later.isEmpty()) {
      return StoredChanges.NONE;
    }
    Predicate<Patch> stable = survey.candidate();
    try (EpochComparison comparison =
        new EpochComparison(
            reference.get(),
            survey.plan(),
            survey.scopeOf(survey.grid().inside(part.box(), 0)),
            workspace.workers(),
            workspace.progress())) {
      return comparison
          .sketch(later.get(), stable, workspace.progress())
          .stored()
          .testedAmong(stable);
    }
  }
}
