package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.MeshEpoch;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.analysis.internal.wording.ChangeWording;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.CommonShift;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.region.Sliding;
import org.congruo.core.deformation.tube.Convergence;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Compares the loaded epochs, one by one, with their reference. */
final class Comparison implements AutoCloseable {
  private static final int LEAST_VERTICES = 500;

  private final CompareSettings settings;
  private final EpochSet set;
  private final NoiseModel.Request request;

  private final ComparisonPlan plan;
  private final StoredScan reference;
  private final StableGround stable;
  private final EpochComparison comparison;
  private final List<Notice> commonWarnings;
  private final List<Vector3> axis;
  private final @Nullable VoxelStore firstLater;

  Comparison(
      CompareSettings settings, EpochSet set, double cell, Workers workers, Progress progress) {
    this.settings = settings;
    this.set = set;

    request = NoiseWording.request(settings.noise());
    plan = settings.planFor(cell);
    commonWarnings = new ArrayList<>(set.warningsByEpoch().get(0));
    Ground ground = settings.ground();
    reference = referenceOf(set, cell, ground.stable() != null);
    IntStream.range(0, set.epochs().size()).forEach(this::noteForm);
    set.epochs().stream()
        .skip(1)
        .forEach(
            epoch ->
                Overlap.requireNear(Overlap.Extent.of(reference), Overlap.Extent.of(epoch), plan));
    boolean onTargets = ground.hasTargets();
    stable =
        new StableGround(
            new StableGround.Choice(
                Ground.ALL.equals(ground.stable()),
                onTargets ? List.of() : zones(ground.stableFile().orElse(null)),
                ground.targets().orElse(null),
                ground.targetRadius(),
                ground.dome()),
            request,
            settings.rule().alpha(),
            workers);
    Scope scope = new Scope(zones(ground.area()), zones(ground.patches()), stable::needs);
    // Sorting takes one thread, so the first later epoch uses another, unless it is to be moved.
    int together = ground.stable() == null ? 2 : 1;
    SharedProgress shared = new SharedProgress(progress.part(0, 0.4), together);
    List<VoxelStore> sorted =
        workers.map(
            together,
            place ->
                // Targets are sought in the reference's own store.
                onTargets
                    ? new VoxelStore(reference, cell, shared.of(place))
                    : VoxelStore.taking(
                        place == 0 ? reference : set.epochs().get(place), cell, shared.of(place)),
            "Sorting",
            Progress.NONE);
    firstLater = sorted.size() > 1 ? sorted.get(1) : null;
    comparison = new EpochComparison(sorted.get(0), plan, scope, workers, progress.part(0.4, 1));

    Require.that(
        !comparison.shown().isEmpty(),
        "No patch lies inside "
            + ground.area()
            + ". Check the place and the coordinate system of its polygons, or choose a smaller --cell.");
    axis = Axes.of(settings, set.frame(), comparison.shown(), cell, commonWarnings::add);
  }

  /** Compares an epoch, given by its place in the set. */
  EpochReport report(int place, Progress progress) {
    StoredScan epoch = set.epochs().get(place);
    List<Notice> warnings = new ArrayList<>(commonWarnings);
    warnings.addAll(set.warningsByEpoch().get(place));
    Consumer<Notice> warn = message -> warnings.add(message.about(epoch.name()));
    EpochOutcome outcome;
    AlignmentSummary alignment = null;
    if (settings.ground().stable() == null) {
      outcome = compareAsItLies(place, warn, progress);
    } else {
      AlignedComparison aligned =
          stable.align(comparison, reference, epoch.unplaced(), warn, progress);
      outcome = aligned.outcome();
      alignment =
          AlignmentSummary.of(aligned.alignment(), settings.ground().basis(), plan.rule().alpha());
    }
    epoch.points().close();
    Overlap.Extent before = Overlap.Extent.of(reference);
    Overlap.Extent after = Overlap.Extent.of(epoch);
    Overlap.check(
        before,
        after,
        plan,
        outcome.rows(),
        PatchTotals.of(outcome.rows(), plan.cell()),
        warnings::add);
    NoiseSummary noise =
        NoiseWording.describe(settings.noise(), request, outcome.kinds(), warnings::add);
    if (Sliding.showsIn(outcome.rows())) {
      warn.accept(ChangeWording.SLIDING);
    }
    SideWording.caution(comparison.sides(), comparison.shown(), outcome.volumes())
        .ifPresent(warnings::add);
    ChangeWording.inflation(outcome.inflation()).ifPresent(warn);
    return new EpochReport(
        plan.cell(),
        Overlap.reach(before, after, plan),
        set.crs(),
        outcome.rows(),
        settings.whiteNoiseMap() ? outcome.whiteRows() : List.of(),
        outcome.white().significant(),
        outcome.referenceShares(),
        outcome.volumes(),
        comparison.sides(),
        noise,
        outcome.inflation(),
        alignment,
        contents(0),
        contents(place),
        warnings,
        axis,
        axis.isEmpty()
            ? List.of()
            : new Convergence(new Tube(axis), outcome.rows(), outcome.sums()).rings(plan.cell()));
  }

  @Override
  public void close() {
    comparison.close();
  }

  private static StoredScan referenceOf(EpochSet set, double cell, boolean aligned) {
    StoredScan first = set.epochs().get(0);
    if (set.formOf(0) instanceof EpochForm.Triangles own) {
      return MeshEpoch.near(
          first,
          own.mesh(),
          set.epochs().stream()
              .skip(1)
              .map(later -> later.points().bounds())
              .reduce(Bounds::union)
              .orElseThrow(),
          cell);
    }
    return aligned ? first.unplaced() : first;
  }

  /** Says what is assumed of an epoch that is no scan. */
  private void noteForm(int place) {
    EpochForm form = set.formOf(place);
    String name = set.epochs().get(place).name();
    if (form instanceof EpochForm.Pixels) {
      commonWarnings.add(NoiseWording.TERRAIN_MODEL.about(name));
    } else if (form instanceof EpochForm.Triangles own) {
      Require.that(
          place == 0 || own.mesh().vertices().size() >= LEAST_VERTICES,
          name
              + " is a mesh with too few vertices to stand for a scan. Give it first, as the reference, or use congruo volume.");
      commonWarnings.add(
          place == 0
              ? Notice.routine("it is a mesh, and was taken as exact.").about(name)
              : Notice.caution("it is a mesh, whose vertices were taken as measured points.")
                  .about(name));
    }
  }

  private EpochOutcome compareAsItLies(int place, Consumer<Notice> warn, Progress progress) {
    boolean ready = place == 1 && firstLater != null;
    try (VoxelStore sorted =
        ready
            ? Objects.requireNonNull(firstLater)
            : VoxelStore.taking(set.epochs().get(place), plan.cell(), progress.part(0, 0.2))) {
      EpochChanges changes =
          comparison.measure(sorted, request, progress.part(ready ? 0 : 0.2, 0.95));
      EpochOutcome outcome =
          comparison.judge(changes, sorted, 1, Realignment.NONE, progress.part(0.95, 1));
      if (CommonShift.isShownBy(changes, outcome.rows())
          && !(set.formOf(0) instanceof EpochForm.Triangles)) {
        warn.accept(ChangeWording.COMMON_SHIFT);
      }
      return outcome;
    }
  }

  private List<EpochReport.Content> contents(int place) {
    return set.facts().get(place).stream().map(EpochReport.Content::of).toList();
  }

  private List<Zone> zones(@Nullable Path file) {
    return Polygons.zones(Polygons.read(file, set, commonWarnings::add));
  }
}
