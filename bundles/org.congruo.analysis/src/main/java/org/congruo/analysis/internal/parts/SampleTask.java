package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.voxel.Voxel;

/** Draws a share of a part's stable patches, in groups that show what moved as one. */
record SampleTask(Part part, double share) implements Task<StoredChanges> {
  /** The edge of a group, in cells. */
  private static final int GROUP = 16;

  @Override
  public StoredChanges run(Workspace workspace) throws IOException {
    Survey survey = part.survey(workspace);
    Predicate<Patch> drawn =
        patch ->
            new SplittableRandom(
                        Voxel.containing(patch.centre(), GROUP * survey.grid().cell()).hashCode())
                    .nextDouble()
                < share;
    return MeasureTask.changesOf(part, workspace)
        .testedAmong(part.owns(survey).and(survey.candidate()).and(drawn));
  }
}
