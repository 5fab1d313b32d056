package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.DrawnPatch;
import org.congruo.core.deformation.measure.EpochPair;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.measure.ScenePlan;
import org.congruo.core.deformation.objects.ObjectSearch;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Measures a scene's patches in one later epoch, then cross-checks them against their neighbours.
 */
final class SceneMeasurement {
  private final PatchLayout grid;
  private final PreparedEpoch reference;
  private final PreparedEpoch later;
  private final Workers workers;
  private final Progress findingObjects;
  private final Progress measuringAgain;
  private final Progress measuringDrawn;
  private final double cell;
  private final int[] wanted;
  private final ScenePlan[] plans;
  private final List<PatchMeasurement> measured;
  private ObjectSearch.Found gone = ObjectSearch.Found.NONE;
  private ObjectSearch.Found come = ObjectSearch.Found.NONE;
  private Predicate<Vector3> counted = place -> true;

  /** Measures every patch that has a model in the {@code noise} plan. */
  SceneMeasurement(
      PatchLayout grid,
      PreparedEpoch reference,
      PreparedEpoch later,
      NoisePlan noise,
      Workers workers,
      Progress progress) {
    this.grid = grid;
    this.reference = reference;
    this.later = later;
    this.workers = workers;
    Stages stages = new Stages(progress);
    Progress measuring = stages.add(16);
    findingObjects = stages.add(1);
    measuringAgain = stages.add(1);
    measuringDrawn = stages.add(2);
    cell = later.solid().cell();
    plans = new ScenePlan[grid.prisms().size()];
    Arrays.fill(plans, noise.kinds().get(0).plan());
    noise
        .kinds()
        .forEach(
            kind -> Arrays.stream(kind.patches()).forEach(patch -> plans[patch] = kind.plan()));
    wanted = noise.kinds().stream().flatMapToInt(kind -> Arrays.stream(kind.patches())).toArray();
    measured = new ArrayList<>(Collections.nCopies(plans.length, PatchMeasurement.SKIPPED));
    measure(wanted, later.solid(), measuring);
  }

  /**
   * Detects objects, then remeasures the patches behind new objects without the objects' points.
   */
  void setObjectsApart(Predicate<Vector3> reported) {
    counted = reported;
    Pairings all = pairings();
    Set<Voxel> still = voxelsOf(Ranking.where(wanted, all::isStill));
    List<ObjectSearch.Found> found =
        workers.map(
            2,
            epoch ->
                epoch == 0
                    ? ObjectSearch.find(
                        ChangedObject.Kind.DISAPPEARED, reference, later, still::contains, reported)
                    : ObjectSearch.find(
                        ChangedObject.Kind.APPEARED, later, reference, still::contains, reported),
            "Looking for objects",
            findingObjects);
    gone = found.get(0);
    come = found.get(1);
    Set<Column> behind =
        come.space()
            .voxels(cell)
            .flatMap(voxel -> Arrays.stream(Axis.values()).map(axis -> Column.through(voxel, axis)))
            .collect(Collectors.toSet());
    measure(
        Ranking.where(wanted, patch -> behind.contains(grid.prisms().get(patch).column())),
        come.space().removedFrom(later.solid()),
        measuringAgain);
    Predicate<Vector3> stayed = gone.space().outside();
    Pairings now = pairings();
    for (int patch : wanted) {
      if (!now.isStill(patch) && !stayed.test(now.patch(patch).centre())) {
        measured.set(
            patch,
            PatchMeasurement.untestable(grid.prisms().get(patch).size(), 0, Reason.DISAPPEARED));
      }
    }
  }

  /**
   * Returns the cross-checked measurements: first the grid patches, then those drawn by the user.
   *
   * @param beneath for each user-drawn patch, the grid patch whose noise model it uses
   */
  List<PatchMeasurement> settled(List<DrawnPatch> drawn, int[] beneath) {
    Obstructions obstructions = new Obstructions(grid, reference, later);
    Collections.copy(measured, obstructions.withoutLeaves(pairings()));
    Collections.copy(measured, LargeChanges.settle(pairings(), reference, later));
    // Repeat the check: once a match to a tree crown is rejected, the fallback surface may be
    // grass.
    Collections.copy(measured, obstructions.withoutLeaves(pairings()));
    List<Zone> covered =
        come.objects().stream().map(object -> new Zone("", object.outline())).toList();
    workers.map(
        wanted.length,
        i ->
            measured.set(
                wanted[i],
                obstructions.explained(
                    wanted[i], measured.get(wanted[i]), place -> Zone.anyContains(covered, place))),
        stage(),
        Stages.weightless(measuringDrawn));
    VoxelStore bare = come.space().removedFrom(later.solid());
    return Stream.concat(
            measured.stream(),
            workers
                .map(
                    drawn.size(),
                    i -> drawn.get(i).measure(bare, plans[beneath[i]]),
                    stage(),
                    measuringDrawn)
                .stream())
        .toList();
  }

  /**
   * Returns the patch changes together with the objects found, and with counts of the later epoch's
   * voxels that these explain.
   */
  SceneChanges with(EpochChanges changes) {
    Pairings all = pairings();
    int[] tested = Ranking.where(wanted, patch -> measured.get(patch).isTested());
    Set<Voxel> answered = voxelsOf(tested);
    Arrays.stream(tested)
        .filter(patch -> !all.isStill(patch))
        .forEach(
            patch -> Voxel.containing(all.target(patch), cell).around().forEach(answered::add));
    come.space().voxels(cell).forEach(answered::add);
    VoxelStore store = later.solid();
    List<Voxel> filled =
        IntStream.range(0, store.table().size())
            .filter(voxel -> store.sizeOf(voxel) >= ColumnSurface.MIN_POINTS)
            .mapToObj(store.table()::voxel)
            .filter(voxel -> counted.test(voxel.centre(cell)))
            .toList();
    return new SceneChanges(
        changes, gone, come, filled.size(), filled.stream().filter(answered::contains).count());
  }

  private Set<Voxel> voxelsOf(int[] patches) {
    Set<Voxel> voxels = new HashSet<>();
    for (int patch : patches) {
      Prism prism = grid.prisms().get(patch);
      for (long level = prism.bottom(); level <= prism.top(); level++) {
        voxels.add(prism.column().at(level));
      }
    }
    return voxels;
  }

  private void measure(int[] patches, VoxelStore points, Progress own) {
    EpochPair epochs = new EpochPair(grid.facets(), points);
    workers.map(
        patches.length,
        i ->
            measured.set(
                patches[i], epochs.measure(grid.prisms().get(patches[i]), plans[patches[i]])),
        stage(),
        own);
  }

  private Pairings pairings() {
    return new Pairings(grid, measured, cell);
  }

  private String stage() {
    return "Testing " + later.solid().epoch().name();
  }
}
