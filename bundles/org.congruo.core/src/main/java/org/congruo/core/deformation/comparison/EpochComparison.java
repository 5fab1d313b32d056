package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.SpooledEpoch;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.patching.DrawnPatch;
import org.congruo.core.deformation.patching.Pairing;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.VoxelStore;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.sensor.model.NoiseAccount;
import org.congruo.core.sensor.model.NoiseModel;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Compares later epochs with one reference epoch, patch by patch. */
public final class EpochComparison implements AutoCloseable {

  private static final double[] NO_INFLATION = {1, 1, 1};

  private final ComparisonPlan plan;
  private final Workers workers;
  private final VoxelStore index;
  private final PatchLayout grid;
  private final List<DrawnPatch> drawn;
  private final List<Integer> wantedStacks;
  private final EpochChanges.Layout layout;

  /** Lays out the patches of the whole reference epoch. */
  public EpochComparison(Epoch reference, ComparisonPlan plan, Workers workers, Progress progress) {
    this(reference.spooled(), plan, Scope.WHOLE, workers, progress);
  }

  public EpochComparison(
      SpooledEpoch reference,
      ComparisonPlan plan,
      Scope scope,
      Workers workers,
      Progress progress) {
    this(
        new VoxelStore(reference, plan.cell(), progress.part(0, 0.3)),
        plan,
        scope,
        workers,
        progress.part(0.3, 1));
  }

  /** Takes over a reference that is sorted by the plan's cell. */
  public EpochComparison(
      VoxelStore reference, ComparisonPlan plan, Scope scope, Workers workers, Progress progress) {
    this.plan = plan;
    this.workers = workers;
    index = reference;
    grid = PatchLayout.of(index, workers, progress.part(0, 0.95));
    drawn =
        workers.map(
            scope.drawn(),
            zone -> new DrawnPatch(zone, index, grid.patches()),
            "Fitting the drawn patches",
            progress.part(0.95, 1));
    List<Patch> patches =
        Stream.concat(grid.patches().stream(), drawn.stream().map(DrawnPatch::patch)).toList();
    int onGrid = grid.patches().size();
    int[] shown =
        IntStream.range(drawn.isEmpty() ? 0 : onGrid, patches.size())
            .filter(i -> scope.isOfInterest(patches.get(i)))
            .toArray();
    layout = new EpochChanges.Layout(plan, patches, onGrid, shown);
    wantedStacks =
        IntStream.range(0, grid.stacks())
            .filter(
                stack ->
                    patches.subList(grid.firstOf(stack), grid.firstOf(stack + 1)).stream()
                        .anyMatch(patch -> scope.isOfInterest(patch) || scope.needed().test(patch)))
            .boxed()
            .toList();
  }

  public double cell() {
    return plan.cell();
  }

  /** Returns the patches that are reported. */
  public List<Patch> shown() {
    return Arrays.stream(layout.shown()).mapToObj(layout.patches()::get).toList();
  }

  /** Compares one later epoch as it lies. Its number only labels the rows. */
  public EpochOutcome compare(
      int number, Epoch later, NoiseModel.Request request, Progress progress) {
    return measure(later.spooled(), request, progress).judge(number, Realignment.NONE);
  }

  /** Measures quickly, as if the errors were independent. That is enough to start an alignment. */
  public EpochChanges sketch(SpooledEpoch later, Progress progress) {
    try (VoxelStore sorted = new VoxelStore(later, plan.cell(), progress.part(0, 0.25))) {
      return new EpochChanges(
          layout,
          see(sorted, null, PatchNoise.WHITE, "Aligning " + later.name(), progress.part(0.25, 1)),
          null,
          0.5,
          NO_INFLATION);
    }
  }

  public EpochChanges measure(SpooledEpoch later, NoiseModel.Request request, Progress progress) {
    try (VoxelStore sorted = new VoxelStore(later, plan.cell(), progress.part(0, 0.2))) {
      return measure(sorted, request, progress.part(0.2, 1));
    }
  }

  /** Measures an epoch that is sorted by the plan's cell. */
  public EpochChanges measure(VoxelStore index, NoiseModel.Request request, Progress progress) {
    String stage = "Testing " + index.epoch().name();
    List<SurfaceDifference> sample = sample(index, progress.part(0, 0.03));
    if (sample.isEmpty()) {
      return new EpochChanges(
          layout,
          see(index, null, PatchNoise.WHITE, stage, progress.part(0.03, 1)),
          null,
          0.5,
          NO_INFLATION);
    }
    NoiseModel model = new NoiseModel(request, sample, workers, progress.part(0.03, 0.1));
    NoiseAccount account = model.account(workers, progress.part(0.1, 0.12));
    List<Seen> seen = see(index, model, model.as(request.kind()), stage, progress.part(0.12, 1));
    boolean correlated = request.kind() == NoiseKind.FULL || request.kind() == NoiseKind.RANGE;
    return new EpochChanges(
        layout,
        seen,
        account,
        model.hurst(),
        model.isEstimated() && correlated ? inflation(seen) : NO_INFLATION);
  }

  /** Frees the reference's sorted points. */
  @Override
  public void close() {
    index.close();
  }

  private List<Seen> see(
      VoxelStore later,
      @Nullable NoiseModel model,
      PatchNoise noise,
      String stage,
      Progress progress) {
    Seen[] seen = new Seen[layout.patches().size()];
    Arrays.fill(seen, Seen.SKIPPED);
    workers.map(
        wantedStacks.size() + drawn.size(),
        task -> {
          int own = task - wantedStacks.size();
          int patch = own < 0 ? grid.firstOf(wantedStacks.get(task)) : layout.grid() + own;
          for (Pairing pairing :
              own < 0
                  ? pair(wantedStacks.get(task), later)
                  : List.of(drawn.get(own).pair(later, plan.maxDistance()))) {
            seen[patch] = Seen.of(layout.patches().get(patch), pairing, model, noise);
            patch++;
          }
          return task;
        },
        stage,
        progress);
    return Arrays.asList(seen);
  }

  private List<Pairing> pair(int stack, VoxelStore later) {
    return grid.pair(stack, later, plan.maxDistance());
  }

  private List<SurfaceDifference> sample(VoxelStore later, Progress progress) {
    List<SurfaceDifference> fits =
        new NoiseSample(wantedStacks, grid::pointsIn)
            .draw(
                stack ->
                    pair(stack, later).stream()
                        .flatMap(pairing -> Seen.fit(pairing).stream())
                        .toList(),
                fit -> fit.points(0).size(),
                workers,
                progress);
    return fits.isEmpty()
        ? drawn.stream()
            .flatMap(patch -> Seen.fit(patch.pair(later, plan.maxDistance())).stream())
            .limit(NoiseSample.USUAL_PATCHES)
            .toList()
        : fits;
  }

  private double[] inflation(List<Seen> seen) {
    return new NeighbourScatter(seen)
        .inflation(grid.rowsOfThree(patch -> seen.get(patch).isTested()));
  }
}
