package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Notice;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.store.VoxelStore;
import org.jspecify.annotations.Nullable;

/** Lays out and measures the patches of one part and of its margin, under the part's own noise. */
record MeasureTask(Part part) implements Task<MeasureTask.Measured> {
  static final String CHANGES = "changes";

  /**
   * What the driver learns of a part. The counts are of its own patches.
   *
   * @param candidates the tested ones that may be stable
   */
  record Measured(
      int shown,
      int candidates,
      Sides sides,
      @Nullable NoiseSummary noise,
      double inflation,
      List<Notice> warnings) {}

  @Override
  public Measured run(Workspace workspace) throws IOException {
    Survey survey = part.survey(workspace);
    List<Notice> warnings = new ArrayList<>();
    VoxelStore reference = part.load(0, survey, workspace, warnings::add).orElseThrow();
    Optional<VoxelStore> later = part.load(1, survey, workspace, warnings::add);
    Scope scope = survey.scopeOf(survey.grid().inside(part.box(), PartGrid.MARGIN));
    try (EpochComparison comparison =
        new EpochComparison(
            reference, survey.plan(), scope, workspace.workers(), workspace.progress())) {
      EpochChanges changes =
          later.isEmpty()
              ? comparison.withoutPartners()
              : comparison.measure(later.get(), survey.request(), workspace.progress());
      StoredChanges stored = changes.stored();
      workspace.shared(part.scratch()).putValue(part.fileOf(CHANGES), stored);
      Predicate<Patch> own = part.owns(survey);
      return new Measured(
          (int) comparison.shown().stream().filter(own).count(),
          stored.testedAmong(own.and(survey.candidate())).entries().size(),
          comparison.sides(),
          NoiseWording.describe(
              survey.noise(), survey.request(), changes.accounts(), warnings::add),
          changes.mostInflation(),
          warnings);
    }
  }

  /** Returns what was measured in a part. */
  static StoredChanges changesOf(Part part, Workspace workspace) throws IOException {
    return workspace.shared(part.scratch()).value(part.fileOf(CHANGES), StoredChanges.class);
  }
}
