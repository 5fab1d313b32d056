package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.congruo.core.classify.Foliage;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.DrawnPatch;
import org.congruo.core.deformation.measure.EpochPair;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.objects.ObjectSearch;
import org.congruo.core.deformation.objects.PreparedEpoch;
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
import org.congruo.core.visibility.Visibility;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Compares later epochs with one reference epoch, patch by patch.
 *
 * <p>The constructor sorts the reference's points and lays out the patches. Each later epoch then
 * goes through these stages:
 *
 * <ol>
 *   <li>Estimate the noise ({@link NoisePlanning}).
 *   <li>Measure each patch.
 *   <li>Separate free-standing objects from the surface ({@link ObjectSearch}).
 *   <li>Check large changes against the laser beams ({@link LargeChanges}).
 *   <li>Test the changes for significance ({@link EpochChanges}).
 * </ol>
 */
public final class EpochComparison implements AutoCloseable {

  /** Number of patches sampled for the coarse alignment. */
  private static final int COARSE_PATCHES = 1500;

  /**
   * Edge length, in cells, of the cubes in which patches are sampled for the coarse alignment.
   * Patches are sampled by the cube, not singly, because each patch's distance is checked against
   * neighbouring patches.
   */
  private static final int COARSE_CUBE_CELLS = 6;

  private final ComparisonPlan plan;
  private final Workers workers;

  private final VoxelStore reference;
  private final PreparedEpoch prepared;
  private final PatchLayout grid;
  private final List<DrawnPatch> drawn;

  /** Indices of the grid patches to measure: those that are reported or needed for an alignment. */
  private final int[] wanted;

  private final EpochChanges.Layout layout;

  /**
   * Indices of the grid patches to measure, grouped into large surfaces such as a wall or a floor.
   */
  private final List<int[]> surfaces;

  /**
   * For each user-drawn patch, the index of the nearest measured grid patch. The user-drawn patch
   * uses the noise model of that grid patch.
   */
  private final int[] beneath;

  /**
   * Extra patches that are reported as untestable, at places where the reference epoch shows only
   * vegetation.
   */
  private final List<Patch> overgrown;

  /** Lays out the patches of the whole reference epoch. */
  public EpochComparison(Epoch reference, ComparisonPlan plan, Workers workers, Progress progress) {
    this(StoredScan.of(reference), plan, Scope.WHOLE, workers, progress);
  }

  public EpochComparison(
      StoredScan reference, ComparisonPlan plan, Scope scope, Workers workers, Progress progress) {
    this(
        PreparedEpoch.of(
            new VoxelStore(reference, plan.cell(), Stages.item(progress, 0, 2)),
            Stages.weightless(Stages.item(progress, 1, 2))),
        plan,
        scope,
        workers,
        Stages.item(progress, 1, 2));
  }

  /** Takes ownership of a reference that is already voxelised at the plan's cell size. */
  public EpochComparison(
      PreparedEpoch prepared,
      ComparisonPlan plan,
      Scope scope,
      Workers workers,
      Progress progress) {
    this.plan = plan;
    this.workers = workers;
    this.prepared = prepared;
    reference = prepared.solid();
    Stages stages = new Stages(progress);
    Progress layingOut = stages.add(19);
    Progress fittingDrawn = stages.add(1);
    grid = PatchLayout.of(reference, workers, layingOut);
    drawn =
        workers.map(
            Objects.requireNonNullElse(scope.drawn(), List.<Zone>of()),
            zone -> new DrawnPatch(zone, reference, grid.patches()),
            "Fitting the drawn patches",
            fittingDrawn);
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
    overgrown =
        scope.drawn() != null
            ? List.of()
            : Obstructions.underFoliage(grid, prepared.foliage(), plan.cell()).stream()
                .filter(scope::isShown)
                .toList();
  }

  public double cell() {
    return plan.cell();
  }

  /**
   * Returns how the laser beams of the reference epoch were reconstructed, for the visibility
   * checks.
   */
  public Visibility.Basis beams() {
    return prepared.visibility().basis();
  }

  public Sides sides() {
    return grid.sides();
  }

  /** Returns the centroid of the reference's points. */
  public Vector3 middle() {
    return layout.middle();
  }

  /** Returns the patches that are reported. */
  public List<Patch> shown() {
    return Arrays.stream(layout.shown()).mapToObj(layout.patches()::get).toList();
  }

  /** Returns the extra patches that are reported where vegetation hides the surface. */
  public List<Patch> overgrown() {
    return overgrown;
  }

  /**
   * Compares one later epoch without aligning it. {@code number} is the epoch number written into
   * the rows.
   */
  public EpochOutcome compare(
      int number, Epoch later, NoiseModel.Request request, Progress progress) {
    Stages stages = new Stages(progress);
    Progress sorting = stages.add(4);
    Progress measuring = stages.add(15);
    Progress judging = stages.add(1);
    try (VoxelStore sorted = new VoxelStore(StoredScan.of(later), cell(), sorting)) {
      EpochChanges changes = measure(sorted, request, measuring);
      return judge(changes, sorted, number, Realignment.NONE, judging);
    }
  }

  /**
   * Measures the patches in a later epoch without detecting objects. The point store from which
   * {@code later} was built must still be open.
   */
  public EpochChanges measure(VoxelStore later, NoiseModel.Request request, Progress progress) {
    return measure(PreparedEpoch.of(later, Stages.weightless(progress)), request, null, progress)
        .patches();
  }

  /**
   * Estimates the noise from a sample, measures each patch, then checks the results against beams
   * and neighbours.
   *
   * @param objectsIn selects the positions at which objects are reported; null to skip object
   *     detection
   */
  public SceneChanges measure(
      PreparedEpoch later,
      NoiseModel.Request request,
      @Nullable Predicate<Vector3> objectsIn,
      Progress progress) {
    Stages stages = new Stages(progress);
    Progress planning = stages.add(3);
    Progress measuring = stages.add(17);
    NoisePlan noise =
        new NoisePlanning(
                new EpochPair(grid.facets(), later.solid()),
                grid,
                drawn,
                plan.maxDistance(),
                request,
                workers)
            .plan(wanted, surfaces, planning);
    List<SurfaceKind> kinds = noise.kinds();
    SceneMeasurement scene = new SceneMeasurement(grid, prepared, later, noise, workers, measuring);
    if (objectsIn != null) {
      scene.setObjectsApart(objectsIn);
    }
    List<PatchMeasurement> measured = scene.settled(drawn, beneath);
    List<NoiseModel> models =
        kinds.stream().flatMap(kind -> Stream.ofNullable(kind.plan().model())).toList();
    boolean correlated = request.kind() == NoiseKind.FULL || request.kind() == NoiseKind.RANGE;
    List<NoiseAccount> accounts =
        kinds.stream().flatMap(kind -> Stream.ofNullable(kind.account())).toList();
    return scene.with(
        new EpochChanges(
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
            SurveyError.NONE));
  }

  /**
   * Returns all patches as untestable, for a later epoch that has no points in this part of the
   * scene.
   */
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
   * Measures quickly under white noise, for the coarse alignment. Large scenes are sampled in
   * groups of candidate stable patches.
   */
  public EpochChanges sketch(VoxelStore later, Predicate<Patch> stable, Progress progress) {
    PreparedEpoch epochs = new PreparedEpoch(later, Foliage.NONE, Visibility.NONE);
    Stages stages = new Stages(progress);
    Progress onSample = stages.add(3);
    Progress onAll = stages.add(7);
    if (wanted.length > COARSE_PATCHES) {
      EpochChanges some = sketch(epochs, sampleOf(stable), onSample);
      // Use the sample only if enough of it was testable; the later epoch may cover just a corner
      // of the reference.
      if (some.testedOnGrid().length > COARSE_PATCHES / 4) {
        return some;
      }
    }
    return sketch(epochs, wanted, onAll);
  }

  private EpochChanges sketch(PreparedEpoch later, int[] patches, Progress progress) {
    return EpochChanges.underWhiteNoise(
        layout,
        new SceneMeasurement(
                grid,
                prepared,
                later,
                NoisePlan.white(patches, plan.maxDistance()),
                workers,
                progress)
            .settled(drawn, beneath));
  }

  /**
   * Samples stable patches separately for each main direction (x, y or z) of their normals, since a
   * small wall may be the only constraint in one direction.
   */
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
                  Voxel.containing(prism.centre(), COARSE_CUBE_CELLS * cell()),
                  cube -> new ArrayList<>())
              .add(patch);
          count++;
        }
      }
      List<List<Integer>> groups = List.copyOf(cubes.values());
      int taken = (int) Math.ceil(groups.size() * Math.min(1, COARSE_PATCHES / Math.max(1, count)));
      for (int group : Sampling.thinned(groups.size(), taken)) {
        groups.get(group).forEach(sample::add);
      }
    }
    return sample.build().sorted().toArray();
  }

  /** Tests the changes remaining after an alignment, and merges them into regions with volumes. */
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
                        cell(),
                        epoch -> epoch == 0 ? reference : later,
                        alignment.motion(),
                        List.of(place -> true, place -> true)))
                .find(plan.rule().alpha(), workers, progress));
  }

  /** Frees the reference's sorted points. */
  @Override
  public void close() {
    reference.close();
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
