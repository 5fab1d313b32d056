package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Foliage;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.Footprint;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;

/** Determines why patches could not be compared: vegetation, an object, or occlusion. */
record Obstructions(PatchLayout layout, PreparedEpoch reference, PreparedEpoch later) {
  /**
   * Largest distance, in metres, accepted near vegetation without a check for unfiltered leaves.
   */
  private static final double MAX_OVERGROWN_DISTANCE = 0.02;

  /** Minimum vegetation points in a voxel for an untestable patch to be reported there. */
  private static final int MIN_FOLIAGE = 6;

  /**
   * Search radius, in cells, for vegetation near a patch. It also limits the search for a bare
   * patch whose plane can be extended under vegetation.
   */
  private static final double REACH_CELLS = 3;

  /** Returns the measurements, with distances to unfiltered vegetation rejected. */
  List<PatchMeasurement> withoutLeaves(Pairings all) {
    int[] doubtful =
        Ranking.where(
            Ranking.range(0, all.measured().size()),
            patch ->
                hasMoved(all, patch)
                    && (isNearFoliage(reference, all.patch(patch).centre())
                        || isNearFoliage(later, all.target(patch))));
    BitSet leaves = new BitSet();
    Arrays.stream(doubtful).filter(patch -> endsInLeaves(all, patch)).forEach(leaves::set);
    List<PatchMeasurement> kept = new ArrayList<>(all.measured());
    Arrays.stream(doubtful)
        .filter(patch -> leaves.get(patch) || !isConfirmed(all, patch, leaves))
        .forEach(patch -> kept.set(patch, kept.get(patch).refuted(Reason.VEGETATION)));
    return kept;
  }

  private static boolean hasMoved(Pairings all, int patch) {
    return Math.abs(all.distance(patch)) > MAX_OVERGROWN_DISTANCE;
  }

  private boolean endsInLeaves(Pairings all, int patch) {
    Vector3 before = all.patch(patch).centre();
    Vector3 after = all.target(patch);
    boolean gain = all.distance(patch) > 0;
    return (gain ? later : reference)
            .isOvergrown(VoxelBox.around(Voxel.containing(gain ? after : before, all.cell()), 0))
        || mayBeLeaves(reference, before)
        || mayBeLeaves(later, after);
  }

  /**
   * Returns whether neighbouring patches confirm a patch's movement. A neighbour supports the
   * movement if it is free of leaves and moved in the same direction. There must be at least one
   * supporter, and at least as many supporters as neighbours that were matched to leaves.
   */
  private boolean isConfirmed(Pairings all, int patch, BitSet leaves) {
    int[] ring = layout.graph().ringAround(new int[] {patch});
    int leafy = Ranking.where(ring, leaves::get).length;
    int bare =
        Ranking.where(
                ring,
                other ->
                    !leaves.get(other)
                        && hasMoved(all, other)
                        && all.distance(other) * all.distance(patch) > 0)
            .length;
    return bare >= Math.max(1, leafy);
  }

  private static boolean isNearFoliage(PreparedEpoch epoch, Vector3 place) {
    Voxel voxel = Voxel.containing(place, epoch.solid().cell());
    return epoch.foliage().sizeOf(VoxelBox.around(voxel, (int) REACH_CELLS))
        > epoch.solid().sizeOf(voxel);
  }

  private static boolean mayBeLeaves(PreparedEpoch epoch, Vector3 place) {
    VoxelBox box = VoxelBox.around(Voxel.containing(place, epoch.solid().cell()), 1);
    return isNearFoliage(epoch, place)
        && Foliage.mayLieAt(place, epoch.solid().load(List.of(box)).cloud());
  }

  /** Refines an untestable patch's reason to vegetation or occlusion, where that applies. */
  PatchMeasurement explained(int patch, PatchMeasurement one, Predicate<Vector3> isCovered) {
    Prism prism = layout.prisms().get(patch);
    if (one.isTested() || one.reason() == Reason.DISAPPEARED) {
      return one;
    }
    Reason reason = one.reason();
    boolean unseen =
        one.laterPoints() < Math.min(prism.size(), ColumnSurface.MIN_POINTS)
            || reason == Reason.NO_PARTNER;
    if (later.isOvergrown(prism.box(1)) || reference.isOvergrown(prism.box(1))) {
      reason = Reason.VEGETATION;
    } else if (unseen
        && (isCovered.test(prism.centre())
            || (later.visibility().isTraced()
                && later.visibility().isOccluded(prism.centre(), prism.normal())))) {
      reason = Reason.HIDDEN;
    }
    return PatchMeasurement.untestable(one.referencePoints(), one.laterPoints(), reason);
  }

  /** Returns a patch for each column in which the reference shows nothing but vegetation. */
  static List<Patch> underFoliage(PatchLayout layout, Foliage foliage, double cell) {
    if (foliage.isEmpty() || layout.prisms().isEmpty()) {
      return List.of();
    }
    Set<Column> taken =
        layout.prisms().stream().map(Prism::column).collect(Collectors.toCollection(HashSet::new));
    PlaceIndex centres = new PlaceIndex(layout.patches().stream().map(Patch::centre).toList());
    List<Patch> patches = new ArrayList<>();
    for (Voxel voxel : foliage.voxels(MIN_FOLIAGE)) {
      Vector3 middle = voxel.centre(cell);
      int nearest = centres.nearestWithin(middle, REACH_CELLS * cell);
      Prism guide =
          nearest < 0 || layout.prisms().get(nearest).kind() == Prism.Kind.SHAPELESS
              ? null
              : layout.prisms().get(nearest);
      Column column = Column.through(voxel, guide == null ? Axis.Z : guide.column().axis());
      if (!taken.contains(Column.through(voxel, Axis.Z)) && taken.add(column)) {
        Vector3 normal = guide == null ? Vector3.UP : layout.patches().get(nearest).normal();
        Axis axis = column.axis();
        Vector3 centre =
            axis.lift(
                middle.get(axis.uIndex),
                middle.get(axis.vIndex),
                guide == null ? middle : guide.centre(),
                normal);
        patches.add(
            new Patch(centre, normal, Footprint.square(column, cell).cornersOn(centre, normal)));
      }
    }
    return patches;
  }
}
