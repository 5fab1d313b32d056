package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Aligns one later epoch to the reference: coarsely before the patches are measured, and finely
 * from their measured distances.
 */
final class Aligner {
  /** Number of patches sampled for the fine alignment and survey error of a multi-block scene. */
  private static final int SAMPLED_PATCHES = 30_000;

  private static final int SAMPLED_BLOCKS = 128;

  private final Scene scene;
  private final Survey survey;
  private final int epoch;
  private final String label;
  private final List<SmallMotion> steps = new ArrayList<>();
  private @Nullable GroundAlignment ground;
  private @Nullable Alignment onTargets;

  Aligner(Scene scene, int epoch) {
    this.scene = scene;
    this.epoch = epoch;
    survey = scene.survey();
    label = "Aligning " + survey.names().get(epoch);
  }

  /**
   * Runs the coarse alignment on targets or stable ground, and returns the epoch with the motions
   * to remove from its points.
   */
  Pass rough(StableGround stable, Consumer<Notice> warn, Progress progress) {
    if (stable.hasTargets()) {
      onTargets =
          stable.onTargets(
              List.of(survey.names().get(0), survey.names().get(epoch)),
              (which, place, reach) -> scene.around(which * epoch, place, reach),
              warn,
              progress);
      return new Pass(epoch, List.of(onTargets.motion()));
    }
    Stages stages = new Stages(progress);
    Progress sketching = stages.add(1);
    Progress iterating = stages.add(1);
    List<Sketch.Sketched> first = sketch(List.of(), sketching);
    ground =
        new GroundAlignment(
            stable.stability(),
            first.stream().flatMap(one -> one.places().stream()).toList(),
            survey.plan().cell(),
            survey.names().get(epoch));
    steps.addAll(
        ground.rough(
            (takenOut, own) -> joined(takenOut.isEmpty() ? first : sketch(takenOut, own)),
            iterating));
    return new Pass(epoch, List.copyOf(steps));
  }

  /**
   * Runs the fine alignment, and stores its {@link Adjustment} for the later stages. Returns the
   * coarse and fine alignment combined; null without stable ground or targets.
   */
  @Nullable Alignment fine(
      Pass pass, List<Plot> plots, List<Measure.Measured> measured, Progress progress) {
    if (ground == null) {
      scene
          .shelf()
          .put(
              Adjustment.fileOf(pass),
              onTargets == null
                  ? Adjustment.NONE
                  : Adjustment.of(
                      Realignment.known(
                          SmallMotion.about(onTargets.motion().centre()), onTargets.covariance()),
                      SurveyError.NONE,
                      Vector3.ZERO));
      return onTargets;
    }
    int[] useful =
        Ranking.where(Ranking.range(0, plots.size()), i -> measured.get(i).candidates() > 0);
    int[] chosen =
        PointCloud.pick(
            useful, Sampling.thinned(useful.length, Math.min(SAMPLED_BLOCKS, useful.length)));
    double all = Arrays.stream(chosen).mapToDouble(i -> measured.get(i).candidates()).sum();
    boolean singleBlock = plots.size() == 1;
    Vector3 middle =
        Arrays.stream(chosen)
            .mapToObj(measured::get)
            .map(one -> one.middle().times(one.candidates() / all))
            .reduce(Vector3.ZERO, Vector3::plus);
    List<StoredChanges> samples =
        scene.map(
            pass,
            Arrays.stream(chosen).mapToObj(plots::get).toList(),
            i -> new Sample(singleBlock ? 1 : SAMPLED_PATCHES / all),
            StoredChanges.class,
            label,
            progress);
    GroundAlignment.Fine fine =
        ground.fine(StoredChanges.joined(samples).restore(survey.plan(), middle), steps);
    // In a single-block scene, keep the correlation between the estimated motion and the stable
    // patches. With several blocks, treat the motion as independent of those patches.
    Realignment last =
        singleBlock
            ? fine.last()
            : Realignment.known(fine.last().motion(), fine.whole().covariance());
    scene
        .shelf()
        .put(
            Adjustment.fileOf(pass),
            Adjustment.of(last, Objects.requireNonNull(fine.whole().agreement()).error(), middle));
    return fine.whole();
  }

  private List<Sketch.Sketched> sketch(List<SmallMotion> takenOut, Progress progress) {
    return scene.map(
        new Pass(epoch, takenOut),
        scene.probes(epoch),
        i -> new Sketch(),
        Sketch.Sketched.class,
        label,
        progress);
  }

  private EpochChanges joined(List<Sketch.Sketched> sketches) {
    return StoredChanges.joined(sketches.stream().map(Sketch.Sketched::changes).toList())
        .restore(survey.plan(), Vector3.ZERO);
  }
}
