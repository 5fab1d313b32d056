package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.DrawnPatch;
import org.congruo.core.deformation.measure.EpochPair;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.measure.ScenePlan;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.Regions;
import org.congruo.core.deformation.region.SurveyedSurfaces;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.order.OrderSource;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;

/**
 * Compares later epochs with one reference epoch, patch by patch.
 *
 * <p>The stages are: sort and lay out the patches in the constructor; plan the noise ({@link
 * NoisePlanning}); measure, patch by patch; settle the partners ({@link FarPartners}); and judge
 * ({@link EpochChanges}).
 */
public final class EpochComparison implements AutoCloseable {

  /** So many patches give a motion far better than a patch's relief could notice. */
  private static final int SKETCHED = 1500;

  /** They are taken in cubes of so many cells, since partners are checked against neighbours. */
  private static final int SKETCHED_CUBE = 6;

  private final ComparisonPlan plan;
  private final Workers workers;

  private final VoxelStore reference;
  private final PatchLayout grid;
  private final List<DrawnPatch> drawn;

  /** The patches of the grid that are reported, or needed for an alignment. */
  private final int[] wanted;

  private final EpochChanges.Layout layout;

  /** The wanted patches, surface by surface. */
  private final List<int[]> surfaces;

  /** For each drawn patch, the nearest of the wanted ones. */
  private final int[] beneath;

  /** Lays out the patches of the whole reference epoch. */
  public EpochComparison(Epoch reference, ComparisonPlan plan, Workers workers, Progress progress) {
    this(StoredScan.of(reference), plan, Scope.WHOLE, workers, progress);
  }

  public EpochComparison(
      StoredScan reference, ComparisonPlan plan, Scope scope, Workers workers, Progress progress) {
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
            Objects.requireNonNullElse(scope.drawn(), List.<Zone>of()),
            zone -> new DrawnPatch(zone, reference, grid.patches()),
            "Fitting the drawn patches",
            progress.part(0.95, 1));
    List<Patch> patches =
        Stream.concat(grid.patches().stream(), drawn.stream().map(DrawnPatch::patch)).toList();
    int onGrid = grid.patches().size();
    int[] shown =
        IntStream.range(scope.drawn() == null ? 0 : onGrid, patches.size())
            .filter(i -> scope.isShown(patches.get(i)))
            .toArray();
    layout = new EpochChanges.Layout(plan, patches, onGrid, shown, grid.middle());
    wanted = IntStream.range(0, onGrid).filter(i -> scope.isMeasured(patches.get(i))).toArray();
    surfaces = Surfaces.of(grid, wanted);
    beneath = beneathDrawn();
  }

  public double cell() {
    return plan.cell();
  }

  public Sides sides() {
    return grid.sides();
  }

  /** Returns the mean place of the reference's points. */
  public Vector3 middle() {
    return layout.middle();
  }

  /** Returns the patches that are reported. */
  public List<Patch> shown() {
    return Arrays.stream(layout.shown()).mapToObj(layout.patches()::get).toList();
  }

  /** Compares one later epoch as it lies. Its number only labels the rows. */
  public EpochOutcome compare(
      int number, Epoch later, NoiseModel.Request request, Progress progress) {
    try (VoxelStore sorted = new VoxelStore(StoredScan.of(later), cell(), progress.part(0, 0.2))) {
      EpochChanges changes = measure(sorted, request, progress.part(0.2, 0.95));
      return judge(changes, sorted, number, Realignment.NONE, progress.part(0.95, 1));
    }
  }

  /** Plans from a sample, measures patch by patch, and settles what only neighbours can tell. */
  public EpochChanges measure(VoxelStore later, NoiseModel.Request request, Progress progress) {
    EpochPair epochs = new EpochPair(grid.facets(), later);
    NoisePlan noise =
        new NoisePlanning(epochs, grid, drawn, plan.maxDistance(), request, workers)
            .plan(wanted, surfaces, progress.part(0, 0.15));
    List<SurfaceKind> kinds = noise.kinds();
    List<PatchMeasurement> measured = measure(epochs, noise, "Testing ", progress.part(0.15, 1));
    List<NoiseModel> models =
        kinds.stream().flatMap(kind -> Stream.ofNullable(kind.plan().model())).toList();
    boolean correlated = request.kind() == NoiseKind.FULL || request.kind() == NoiseKind.RANGE;
    List<NoiseAccount> accounts =
        kinds.stream().flatMap(kind -> Stream.ofNullable(kind.account())).toList();
    return new EpochChanges(
        layout,
        measured,
        accounts,
        !accounts.isEmpty()
            && accounts.stream()
                .flatMap(account -> account.setups().stream())
                .noneMatch(setup -> setup.source() == OrderSource.SPACE),
        models.stream().mapToDouble(NoiseModel::hurst).max().orElse(0.5),
        correlated && models.stream().anyMatch(NoiseModel::isEstimated)
            ? NeighbourScatter.inflation(grid, measured, surfaces, beneath, cell())
            : Inflation.NONE,
        SurveyError.NONE);
  }

  /** Returns what is known where the later epoch has no points at all. */
  public EpochChanges withoutPartners() {
    return EpochChanges.underWhiteNoise(
        layout,
        IntStream.range(0, layout.patches().size())
            .mapToObj(
                i ->
                    PatchMeasurement.untestable(
                        i < layout.grid() ? grid.prisms().get(i).size() : 0, 0, Reason.NO_PARTNER))
            .toList());
  }

  /**
   * Measures quickly, as if the errors were independent. That is enough to start an alignment. Of
   * many patches, it measures only groups from all through those that may be stable.
   */
  public EpochChanges sketch(VoxelStore later, Predicate<Patch> stable, Progress progress) {
    EpochPair epochs = new EpochPair(grid.facets(), later);
    if (wanted.length > SKETCHED) {
      EpochChanges some = sketch(epochs, sampleOf(stable), progress.part(0, 0.3));
      // The later epoch may cover only a corner of the reference.
      if (some.testedOnGrid().length > SKETCHED / 4) {
        return some;
      }
    }
    return sketch(epochs, wanted, progress.part(0.3, 1));
  }

  private EpochChanges sketch(EpochPair epochs, int[] patches, Progress progress) {
    return EpochChanges.underWhiteNoise(
        layout,
        measure(epochs, NoisePlan.white(patches, plan.maxDistance()), "Aligning ", progress));
  }

  /** Each axis has its own share, since a small wall may be all that fixes one direction. */
  private int[] sampleOf(Predicate<Patch> stable) {
    IntStream.Builder sample = IntStream.builder();
    for (Axis axis : Axis.values()) {
      Map<Voxel, List<Integer>> cubes = new LinkedHashMap<>();
      double count = 0;
      for (int patch : wanted) {
        Prism prism = grid.prisms().get(patch);
        if (prism.column().axis() == axis && stable.test(grid.patches().get(patch))) {
          cubes
              .computeIfAbsent(
                  Voxel.containing(prism.centre(), SKETCHED_CUBE * cell()),
                  cube -> new ArrayList<>())
              .add(patch);
          count++;
        }
      }
      List<List<Integer>> groups = List.copyOf(cubes.values());
      int taken = (int) Math.ceil(groups.size() * Math.min(1, SKETCHED / Math.max(1, count)));
      for (int group : Sampling.thinned(groups.size(), taken)) {
        groups.get(group).forEach(sample::add);
      }
    }
    return sample.build().sorted().toArray();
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
                    PatchGraph.of(shown(), cell()),
                    sums,
                    new SurveyedSurfaces(
                        cell(), epoch -> epoch == 0 ? reference : later, alignment.motion()))
                .find(plan.rule().alpha(), workers, progress));
  }

  /** Frees the reference's sorted points. */
  @Override
  public void close() {
    reference.close();
  }

  private List<PatchMeasurement> measure(
      EpochPair epochs, NoisePlan noise, String verb, Progress progress) {
    List<SurfaceKind> kinds = noise.kinds();
    String stage = verb + epochs.later().epoch().name();
    double end = drawn.isEmpty() ? 1 : 0.8;
    ScenePlan[] plans = new ScenePlan[layout.grid()];
    Arrays.fill(plans, kinds.get(0).plan());
    kinds.forEach(
        kind -> Arrays.stream(kind.patches()).forEach(patch -> plans[patch] = kind.plan()));
    int[] patches = kinds.stream().flatMapToInt(kind -> Arrays.stream(kind.patches())).toArray();
    List<PatchMeasurement> onGrid =
        new ArrayList<>(Collections.nCopies(layout.grid(), PatchMeasurement.SKIPPED));
    workers.map(
        patches.length,
        i ->
            onGrid.set(
                patches[i], epochs.measure(grid.prisms().get(patches[i]), plans[patches[i]])),
        stage,
        progress.part(0, end));
    List<PatchMeasurement> all =
        new ArrayList<>(
            FarPartners.settle(
                new Pairings(grid, onGrid, cell()),
                List.of(stations(reference, 0, noise), stations(epochs.later(), 1, noise))));
    all.addAll(
        workers.map(
            drawn.size(),
            i -> drawn.get(i).measure(epochs.later(), plans[beneath[i]]),
            stage,
            progress.part(end, 1)));
    return all;
  }

  /** A station that the scan pattern shows is believed where the scene also tells its side. */
  private List<Vector3> stations(VoxelStore store, int epoch, NoisePlan noise) {
    if (!store.epoch().stations().isEmpty() || sides() != Sides.FOUND_STATION) {
      return store.epoch().isGeoreferenced() ? List.of() : store.epoch().stations();
    }
    return noise.setups().stream()
        .skip(epoch)
        .limit(1)
        .flatMap(setup -> Stream.ofNullable(setup.foundStation()))
        .toList();
  }

  private int[] beneathDrawn() {
    if (drawn.isEmpty() || wanted.length == 0) {
      return new int[drawn.size()];
    }
    PlaceIndex index =
        new PlaceIndex(
            Arrays.stream(wanted).mapToObj(i -> grid.patches().get(i).centre()).toList());
    return drawn.stream()
        .mapToInt(one -> wanted[index.nearest(one.patch().centre(), 1)[0]])
        .toArray();
  }
}
