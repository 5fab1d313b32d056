package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.SceneChanges;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.objects.ObjectSearch;
import org.congruo.core.deformation.objects.ObjectSpace;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.work.Stages;
import org.jspecify.annotations.Nullable;

/**
 * The stage that lays out the patches of a block and its margin, and measures their distances with
 * a noise model estimated for that block.
 */
record Measure() implements Stage<Measure.Measured> {
  /**
   * The result of measuring one block. Counts exclude the margin that belongs to neighbouring
   * blocks.
   *
   * @param shown the number of patches that appear in the result
   * @param candidates the number of tested patches that may be stable
   * @param middle the centroid of the reference's points
   */
  record Measured(
      int shown,
      int candidates,
      Sides sides,
      Vector3 middle,
      @Nullable NoiseSummary noise,
      double inflation,
      OcclusionResult sighted,
      List<Notice> warnings) {
    static final Measured NOTHING =
        new Measured(0, 0, Sides.GROUND, Vector3.ZERO, null, 1, OcclusionResult.NOTHING, List.of());
  }

  /** The space that a block's objects occupy in the reference and in the later epoch. */
  record Taken(ObjectSpace gone, ObjectSpace come) {
    static String fileOf(Pass pass, Plot plot) {
      return pass.folder() + "/objects-" + plot.number();
    }
  }

  @Override
  public Measured run(Block block) {
    Survey survey = block.survey();
    Progress progress = block.progress();
    Stages stages = new Stages(progress);
    Progress preparing = stages.add(7);
    Progress measuring = stages.add(13);
    EpochComparison comparison = block.points().comparison(block.pass(), preparing).orElse(null);
    if (comparison == null) {
      return Measured.NOTHING;
    }
    Optional<PreparedEpoch> later =
        block.points().prepared(block.pass(), Stages.weightless(measuring));
    Predicate<Vector3> reported =
        survey.places().ofInterest().and(survey.grid().inside(block.plot().box(), 0));
    SceneChanges scene =
        later
            .map(
                epoch ->
                    comparison.measure(
                        epoch,
                        survey.request(),
                        survey.scans().mayHoldObjects() ? reported : null,
                        measuring))
            .orElseGet(
                () ->
                    new SceneChanges(
                        comparison.withoutPartners(),
                        ObjectSearch.Found.NONE,
                        ObjectSearch.Found.NONE,
                        0,
                        0));
    EpochChanges changes = scene.patches();
    StoredChanges stored =
        changes.stored().withUntestable(comparison.overgrown(), Reason.VEGETATION);
    block
        .shelf()
        .put(
            Taken.fileOf(block.pass(), block.plot()),
            new Taken(scene.gone().space(), scene.come().space()));
    block.keep(stored);
    List<Notice> warnings = new ArrayList<>(block.points().warnings());
    NoiseSummary noise =
        NoiseWording.describe(survey.noise(), survey.request(), changes.accounts(), warnings::add);
    return new Measured(
        (int)
            Stream.concat(comparison.shown().stream(), comparison.overgrown().stream())
                .filter(block.owns())
                .count(),
        stored.testedAmong(block.owns().and(survey.candidate())).entries().size(),
        comparison.sides(),
        comparison.middle(),
        noise,
        changes.mostInflation(),
        later
            .map(
                epoch ->
                    OcclusionResult.of(
                        scene, List.of(comparison.beams(), epoch.visibility().basis())))
            .orElse(OcclusionResult.NOTHING),
        warnings);
  }

  @Override
  public boolean measures() {
    return true;
  }
}
