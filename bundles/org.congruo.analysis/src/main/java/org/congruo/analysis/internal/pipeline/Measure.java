package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.patching.Sides;
import org.jspecify.annotations.Nullable;

/** Lays out and measures the patches of a block and of its margin, under the block's own noise. */
record Measure() implements Stage<Measure.Measured> {
  /**
   * What the driver learns of a block. The counts are of its own patches.
   *
   * @param candidates the tested ones that may be stable
   * @param middle the mean place of the reference's points
   */
  record Measured(
      int shown,
      int candidates,
      Sides sides,
      Vector3 middle,
      @Nullable NoiseSummary noise,
      double inflation,
      List<Notice> warnings) {}

  @Override
  public Measured run(Block block) {
    Survey survey = block.survey();
    Progress progress = block.progress();
    EpochComparison comparison =
        block.points().comparison(block.pass(), progress.part(0, 0.35)).orElseThrow();
    EpochChanges changes =
        block
            .points()
            .store(block.pass(), progress)
            .map(later -> comparison.measure(later, survey.request(), progress.part(0.35, 1)))
            .orElseGet(comparison::withoutPartners);
    StoredChanges stored = changes.stored();
    block.keep(stored);
    List<Notice> warnings = new ArrayList<>(block.points().warnings());
    NoiseSummary noise =
        NoiseWording.describe(survey.noise(), survey.request(), changes.accounts(), warnings::add);
    return new Measured(
        (int) comparison.shown().stream().filter(block.owns()).count(),
        stored.testedAmong(block.owns().and(survey.candidate())).entries().size(),
        comparison.sides(),
        comparison.middle(),
        noise,
        changes.mostInflation(),
        warnings);
  }
}
