package org.congruo.analysis.internal.stable;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.wording.MotionWording;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.alignment.GroundFit;
import org.congruo.core.deformation.alignment.Stability;
import org.congruo.core.deformation.alignment.TargetFit;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.congruency.TargetSearch;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.table.NamedPoints;
import org.congruo.render.map.Viewpoint;

/** Aligns later epochs on the user's stable ground, and warns of doubtful alignments. */
public final class StableGround {
  /**
   * Warn if stable ground scatters by more than this multiple of the noise, which suggests
   * deformation.
   */
  private static final double MAX_SCATTER_TO_NOISE = 3;

  /**
   * Warn if the alignment is unconstrained in the measuring direction of more than 1 in N patches,
   * where N is this value.
   */
  private static final int PATCHES_PER_UNCONSTRAINED = 500;

  private final Places.Stable ground;
  private final Predicate<Vector3> candidate;
  private final double alpha;
  private final Workers workers;
  private final NoiseModel.Request request;

  /** Supplies the scan points around a position, in which a target is then searched for. */
  public interface Surroundings {
    /**
     * Returns the points within {@code reach} metres of a position, and possibly more. {@code
     * epoch} is 0 for the reference and 1 for the later epoch.
     */
    Optional<StoredScan> of(int epoch, Vector3 place, double reach);
  }

  private StableGround(Places places, NoiseModel.Request request, double alpha, Workers workers) {
    ground = Objects.requireNonNull(places.stable());
    candidate = places.mayBeStable();
    this.alpha = alpha;
    this.workers = workers;
    this.request = request;
  }

  /** Returns an aligner; empty if the user gave no stable ground or targets. */
  public static Optional<StableGround> of(
      Places places, NoiseModel.Request request, double alpha, Workers workers) {
    return Optional.ofNullable(places.stable())
        .map(unused -> new StableGround(places, request, alpha, workers));
  }

  public boolean hasTargets() {
    return !ground.targets().isEmpty();
  }

  public Stability stability() {
    return new Stability(patch -> candidate.test(patch.centre()), ground.declared(), ground.dome());
  }

  /**
   * Aligns a later epoch on the stable patches of a prepared reference, and warns if the alignment
   * is doubtful.
   */
  public Alignment align(
      EpochComparison comparison, StoredScan later, Consumer<Notice> warn, Progress progress) {
    AlignedComparison aligned =
        AlignedComparison.onGround(comparison, 1, later, stability(), request, progress);
    List<PatchResult> rows = aligned.outcome().rows();
    check(aligned.alignment(), rows, rows.size(), warn);
    return aligned.alignment();
  }

  /**
   * Warns of a doubtful alignment. {@code rows} holds the results of all patches or a regular
   * sample, and {@code patches} is the total count.
   */
  public void check(Alignment found, List<PatchResult> rows, long patches, Consumer<Notice> warn) {

    if (found.misfit() > GroundFit.NOT_RIGID) {
      warn.accept(
          Notice.serious(
                  "no rigid motion fits what was taken for stable: it still scatters by "
                      + Numbers.significant(found.misfit(), 2)
                      + " times its noise. Part of it moved or changed its shape, so do not rely on this alignment.")
              .withRemedy("Give {} other ground, or leave it out.", Setting.STABLE));
    } else if (!hasTargets() && !found.hasClearMajority()) {
      warn.accept(
          Notice.serious(
              "no clear majority of the patches that were taken for stable agree, so the alignment may rest on ground that moved."));
    } else if (found.raisesTooManyAlarms(alpha)) {
      warn.accept(
          Notice.caution(
                  Numbers.percent(found.alarmRate())
                      + " of the stable ground is flagged without correction, where "
                      + Numbers.percent(alpha)
                      + " should be.")
              .withRemedy(
                  "Either it moved, or the noise is larger than modelled; {} allows for that.",
                  Setting.REGISTRATION_SIGMA));
    }
    MotionWording.doubtAboutDome(found.motion().dome(), ground.declared() || hasTargets())
        .ifPresent(warn);
    Agreement agreement = found.agreement();
    if (agreement != null && !ground.all() && agreement.overNoise() > MAX_SCATTER_TO_NOISE) {
      Notice hidden =
          Notice.serious(
              "what was taken for stable scatters by "
                  + Numbers.significant(agreement.overNoise(), 2)
                  + " times its noise, and that was taken for survey error. If it changed its shape instead, movement is hidden.");
      warn.accept(
          ground.polygons().isEmpty()
              ? hidden.withRemedy(
                  "Give {} polygons around ground that surely stood still.", Setting.STABLE)
              : hidden.withRemedy(
                  "Check that all ground "
                      + (ground.outside() ? "outside" : "in")
                      + " the polygons stood still."));
    }
    List<Patch> exposed =
        rows.stream()
            .filter(row -> row.measurement() != null && found.leavesOpen(row.patch()))
            .map(PatchResult::patch)
            .toList();
    if (exposed.size() > rows.size() / PATCHES_PER_UNCONSTRAINED) {
      Vector3 worst =
          Collections.max(exposed, Comparator.comparingDouble(found::exposureOf)).centre();
      warn.accept(
          Notice.serious(
              "the stable ground does not fix the direction in which "
                  + Numbers.count(exposed.size() * patches / rows.size())
                  + " patches are measured, so their distances still hold the error of registration. Add stable surfaces or targets that fix it, best in the "
                  + Viewpoint.compassOf(worst.minus(found.motion().centre()))
                  + ", near "
                  + Numbers.point(worst)
                  + "."));
    }
  }

  /** Aligns two whole epochs on the targets. */
  public Alignment onTargets(
      StoredScan reference, StoredScan later, Consumer<Notice> warn, Progress progress) {
    return onTargets(
        List.of(reference.name(), later.name()),
        (epoch, place, reach) -> Optional.of(epoch == 0 ? reference : later),
        warn,
        progress);
  }

  /** Aligns two named epochs on the targets, fetching points target by target. */
  public Alignment onTargets(
      List<String> names, Surroundings points, Consumer<Notice> warn, Progress progress) {
    List<NamedPoints.NamedPoint> targets = ground.targets();
    TargetSearch search =
        new TargetSearch(ground.targetRadius(), TargetSearch.USUAL_SEARCH, request);
    List<Optional<TargetFit.Target>> tried =
        workers.map(
            targets,
            target ->
                points
                    .of(0, target.place(), search.reach())
                    .flatMap(
                        reference ->
                            points
                                .of(1, target.place(), search.reach())
                                .flatMap(
                                    later ->
                                        search.tie(
                                            target.id(),
                                            target.place(),
                                            reference.unplaced(),
                                            later.unplaced(),
                                            alpha))),
            "Fitting the targets",
            progress);
    List<TargetFit.Target> found = tried.stream().flatMap(Optional::stream).toList();
    Require.that(
        !found.isEmpty(),
        Message.of(
            "No target of "
                + ground.file()
                + " was found in both "
                + String.join(" and ", names)
                + ". Check the positions and ",
            Setting.TARGET_RADIUS,
            "."));
    List<String> lost =
        IntStream.range(0, tried.size())
            .filter(i -> tried.get(i).isEmpty())
            .mapToObj(i -> targets.get(i).id())
            .toList();
    if (!lost.isEmpty()) {
      warn.accept(
          Notice.caution(
              "these targets were not found in both epochs: " + String.join(", ", lost) + "."));
    }
    TargetFit fit = TargetFit.of(found);
    if (!fit.leftOut().isEmpty()) {
      warn.accept(
          Notice.caution(
              "these targets moved against the others, and were left out of the alignment: "
                  + String.join(", ", fit.leftOut())
                  + "."));
    }

    return fit.alignment();
  }
}
