package org.congruo.analysis.internal.stable;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.wording.MotionWording;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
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
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.table.NamedPoints;
import org.jspecify.annotations.Nullable;

/** Aligns later epochs on what the user takes for stable, and says where that is in doubt. */
public final class StableGround {
  /**
   * Stable ground that scatters by more than so many times its noise may have changed its shape.
   */
  private static final double MUCH_ERROR = 3;

  /** Patches that the alignment leaves open are worth a warning from one in so many on. */
  private static final int FEW_EXPOSED = 500;

  /**
   * What stood still.
   *
   * @param all whether the user declared the whole scene stable
   * @param polygons around stable ground; with neither these nor targets, the majority is taken
   * @param targets a table of sphere targets
   */
  public record Choice(
      boolean all,
      List<Zone> polygons,
      @Nullable Path targets,
      @Nullable Double targetRadius,
      boolean dome) {
    boolean isEverywhere() {
      return polygons.isEmpty() && targets == null;
    }
  }

  private final Choice ground;
  private final double alpha;
  private final Workers workers;
  private final List<Zone> polygons;
  private final NoiseModel.Request request;
  private final List<NamedPoints.NamedPoint> targets;

  public StableGround(Choice ground, NoiseModel.Request request, double alpha, Workers workers) {
    Require.that(
        !ground.dome() || ground.targets() == null,
        "--dome needs stable ground, which targets are not. Give --stable auto, all or polygons.");
    this.ground = ground;
    this.alpha = alpha;
    this.workers = workers;
    polygons = ground.polygons();
    this.request = request;

    targets = ground.targets() != null ? NamedPoints.read(ground.targets()) : List.of();
  }

  /** Returns whether a patch must be measured for the alignment. */
  public boolean needs(Patch patch) {
    return ground.isEverywhere() || Zone.anyContains(polygons, patch.centre());
  }

  public Stability stability() {
    return (ground.all() ? Stability.ALL : Stability.inside(polygons)).bowed(ground.dome());
  }

  public AlignedComparison align(
      EpochComparison comparison,
      StoredScan reference,
      StoredScan later,
      Consumer<Notice> warn,
      Progress progress) {
    AlignedComparison aligned =
        targets.isEmpty()
            ? AlignedComparison.onGround(comparison, 1, later, stability(), request, progress)
            : AlignedComparison.after(
                onTargets(reference, later, warn, progress.part(0, 0.3)),
                comparison,
                1,
                later,
                request,
                progress.part(0.3, 1));
    Alignment found = aligned.alignment();
    List<PatchResult> rows = aligned.outcome().rows();
    check(found, rows, rows.size(), warn);
    return aligned;
  }

  /**
   * Warns where an alignment is in doubt. The rows are all of so many patches, or an even sample.
   */
  public void check(Alignment found, List<PatchResult> rows, long patches, Consumer<Notice> warn) {

    if (found.misfit() > GroundFit.NOT_RIGID) {
      warn.accept(
          Notice.serious(
                  "no rigid motion fits what was taken for stable: it still scatters by "
                      + Numbers.significant(found.misfit(), 2)
                      + " times its noise. Part of it moved or changed its shape, so do not rely on this alignment.")
              .withRemedy("Give {} other ground, or leave it out.", Setting.STABLE));
    } else if (targets.isEmpty() && !found.hasClearMajority()) {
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
    MotionWording.doubtAboutDome(found.motion().dome(), ground.all() || !ground.isEverywhere())
        .ifPresent(warn);
    Agreement agreement = found.agreement();
    if (agreement != null && !ground.all() && agreement.overNoise() > MUCH_ERROR) {
      Notice hidden =
          Notice.serious(
              "what was taken for stable scatters by "
                  + Numbers.significant(agreement.overNoise(), 2)
                  + " times its noise, and that was taken for survey error. If it changed its shape instead, movement is hidden.");
      warn.accept(
          polygons.isEmpty()
              ? hidden.withRemedy(
                  "Give {} polygons around ground that surely stood still.", Setting.STABLE)
              : hidden.withRemedy("Check that all ground in the polygons stood still."));
    }
    long exposed =
        rows.stream()
            .filter(row -> row.measurement() != null && found.leavesOpen(row.patch()))
            .count();
    if (exposed > rows.size() / FEW_EXPOSED) {
      warn.accept(
          Notice.serious(
              "the stable ground does not fix the direction in which "
                  + Numbers.count(exposed * patches / rows.size())
                  + " patches are measured, so their distances still hold the error of registration. Add stable surfaces or targets that fix it."));
    }
  }

  public Alignment onTargets(
      StoredScan reference, StoredScan later, Consumer<Notice> warn, Progress progress) {
    TargetSearch search =
        new TargetSearch(ground.targetRadius(), TargetSearch.USUAL_SEARCH, request);
    List<Optional<TargetFit.Target>> tried =
        workers.map(
            targets,
            place -> search.tie(place.id(), place.place(), reference, later, alpha),
            "Fitting the targets",
            progress);
    List<TargetFit.Target> found = tried.stream().flatMap(Optional::stream).toList();
    Require.that(
        !found.isEmpty(),
        "No target of "
            + ground.targets()
            + " was found in both "
            + reference.name()
            + " and "
            + later.name()
            + ". Check the positions and --target-radius.");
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
