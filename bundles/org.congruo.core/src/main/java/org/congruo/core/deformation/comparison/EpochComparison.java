package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.Sampling;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.SpooledEpoch;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.DrawnPatch;
import org.congruo.core.deformation.measure.EpochPair;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.measure.RoughNoise;
import org.congruo.core.deformation.measure.ScenePlan;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.Regions;
import org.congruo.core.deformation.region.SurveyedSurfaces;
import org.congruo.core.sensor.model.NoiseAccount;
import org.congruo.core.sensor.model.NoiseModel;
import org.congruo.core.voxel.VoxelStore;
import org.congruo.core.work.Workers;

/** Compares later epochs with one reference epoch, patch by patch. */
public final class EpochComparison implements AutoCloseable {
  private static final int ROUGH_SAMPLE = 200;

  private final ComparisonPlan plan;
  private final Workers workers;
  private final VoxelStore reference;
  private final PatchLayout grid;
  private final List<DrawnPatch> drawn;

  /** The patches of the grid that are reported, or needed for an alignment. */
  private final int[] wanted;

  private final EpochChanges.Layout layout;
  private final PatchGraph shownGraph;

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
    this.reference = reference;
    grid = PatchLayout.of(reference, workers, progress.part(0, 0.95));
    drawn =
        workers.map(
            scope.drawn(),
            zone -> new DrawnPatch(zone, reference, grid.patches()),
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
    wanted =
        IntStream.range(0, onGrid)
            .filter(i -> scope.isOfInterest(patches.get(i)) || scope.needed().test(patches.get(i)))
            .toArray();
    shownGraph =
        shown.length == patches.size() ? grid.graph() : PatchGraph.of(shown(), plan.cell());
  }

  public double cell() {
    return plan.cell();
  }

  public Sides sides() {
    return grid.sides();
  }

  /** Returns the patches that are reported. */
  public List<Patch> shown() {
    return Arrays.stream(layout.shown()).mapToObj(layout.patches()::get).toList();
  }

  /** Compares one later epoch as it lies. Its number only labels the rows. */
  public EpochOutcome compare(
      int number, Epoch later, NoiseModel.Request request, Progress progress) {
    try (VoxelStore sorted = new VoxelStore(later.spooled(), cell(), progress.part(0, 0.2))) {
      EpochChanges changes = measure(sorted, request, progress.part(0.2, 0.95));
      return judge(changes, sorted, number, Realignment.NONE, progress.part(0.95, 1));
    }
  }

  /** Plans from a sample, measures tile by tile, and settles what only neighbours can tell. */
  public EpochChanges measure(VoxelStore later, NoiseModel.Request request, Progress progress) {
    EpochPair epochs = new EpochPair(reference, later);
    List<SurfaceDifference> sample = sample(epochs, progress.part(0, 0.03));
    if (sample.isEmpty()) {
      ScenePlan scene = ScenePlan.underWhiteNoise(plan.maxDistance());
      return EpochChanges.underWhiteNoise(
          layout, measure(epochs, scene, "Testing ", progress.part(0.03, 1)));
    }
    NoiseModel model = new NoiseModel(request, sample, workers, progress.part(0.03, 0.1));
    NoiseAccount account = model.account(workers, progress.part(0.1, 0.12));
    ScenePlan smooth = ScenePlan.of(plan.maxDistance(), sample, model, request.kind());
    Optional<RoughNoise> rough =
        smooth.rough() && model.isEstimated()
            ? roughNoise(epochs, smooth, progress.part(0.12, 0.15))
            : Optional.empty();
    ScenePlan scene = rough.map(smooth::with).orElse(smooth);

    List<PatchMeasurement> measured = measure(epochs, scene, "Testing ", progress.part(0.15, 1));

    boolean correlated = request.kind() == NoiseKind.FULL || request.kind() == NoiseKind.RANGE;
    double[] inflation =
        model.isEstimated() && correlated
            ? NeighbourScatter.inflation(grid, measured, cell())
            : EpochChanges.noInflation();
    return new EpochChanges(
        layout,
        measured,
        rough.map(noise -> noise.amend(account)).orElse(account),
        model.hurst(),
        inflation);
  }

  /** Measures quickly, as if the errors were independent. That is enough to start an alignment. */
  public EpochChanges sketch(SpooledEpoch later, Progress progress) {
    try (VoxelStore sorted = new VoxelStore(later, cell(), progress.part(0, 0.25))) {
      ScenePlan scene = ScenePlan.underWhiteNoise(plan.maxDistance());
      return EpochChanges.underWhiteNoise(
          layout,
          measure(new EpochPair(reference, sorted), scene, "Aligning ", progress.part(0.25, 1)));
    }
  }

  /** Tests the changes that an alignment leaves, and merges them into regions with volumes. */
  public EpochOutcome judge(
      EpochChanges changes,
      VoxelStore later,
      int number,
      Realignment alignment,
      Progress progress) {
    return changes.judge(
        number,
        alignment,
        (rows, sums) ->
            new Regions(
                    rows,
                    shownGraph,
                    sums,
                    new SurveyedSurfaces(reference, later, alignment.motion()))
                .find(plan.rule().alpha(), workers, progress));
  }

  /** Frees the reference's sorted points. */
  @Override
  public void close() {
    reference.close();
  }

  private List<PatchMeasurement> measure(
      EpochPair epochs, ScenePlan scene, String verb, Progress progress) {
    String stage = verb + epochs.later().epoch().name();
    double end = drawn.isEmpty() ? 1 : 0.8;
    List<int[]> tiles = epochs.split(grid, wanted);
    List<List<PatchMeasurement>> byTile =
        workers.map(
            tiles,
            patches -> epochs.tile(grid, patches, scene.maxDistance()).measure(scene),
            stage,
            progress.part(0, end));
    List<PatchMeasurement> onGrid =
        new ArrayList<>(Collections.nCopies(layout.grid(), PatchMeasurement.SKIPPED));
    for (int tile = 0; tile < tiles.size(); tile++) {
      for (int i = 0; i < tiles.get(tile).length; i++) {
        onGrid.set(tiles.get(tile)[i], byTile.get(tile).get(i));
      }
    }
    List<PatchMeasurement> all = new ArrayList<>(FarPartners.settle(grid, onGrid, cell()));
    all.addAll(
        workers.map(
            drawn, patch -> patch.measure(epochs.later(), scene), stage, progress.part(end, 1)));
    return all;
  }

  private Optional<RoughNoise> roughNoise(EpochPair epochs, ScenePlan scene, Progress progress) {
    int[] some = PointCloud.pick(wanted, Sampling.scattered(wanted.length, ROUGH_SAMPLE));
    return RoughNoise.of(
        workers
            .map(
                some.length,
                i -> epochs.roughSample(grid, some[i], scene),
                "Sampling the noise",
                progress)
            .stream()
            .flatMap(Optional::stream)
            .toList(),
        scene.usualSigma());
  }

  private List<SurfaceDifference> sample(EpochPair epochs, Progress progress) {
    List<Integer> smooth =
        Arrays.stream(wanted)
            .filter(patch -> grid.prisms().get(patch).kind() == Prism.Kind.SMOOTH)
            .boxed()
            .toList();
    List<SurfaceDifference> fits =
        new NoiseSample(smooth, patch -> grid.prisms().get(patch).size())
            .draw(
                patch -> epochs.sharedShape(grid, patch, plan.maxDistance()).stream().toList(),
                fit -> fit.points(0).size(),
                workers,
                progress);
    return fits.isEmpty()
        ? drawn.stream()
            .flatMap(patch -> patch.sharedShape(epochs.later(), plan.maxDistance()).stream())
            .limit(NoiseSample.USUAL_PATCHES)
            .toList()
        : fits;
  }
}
