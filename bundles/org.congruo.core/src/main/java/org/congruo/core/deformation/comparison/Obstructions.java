package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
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
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;

/** Says of patches what kept them from being compared: vegetation, an object, or a shadow. */
record Obstructions(PatchLayout layout, PreparedEpoch reference, PreparedEpoch later) {
  /** In metres: a greater distance to points among vegetation is one to leaves that were missed. */
  private static final double MAX_OVERGROWN_DISTANCE = 0.02;

  /** So many points of vegetation in a voxel get a patch, if no bare surface shows behind them. */
  private static final int MIN_FOLIAGE = 6;

  /** In cells: so far vegetation raises doubt, and a bare patch shows the surface under it. */
  private static final double REACH = 3;

  /** Takes back the distances to what is left of vegetation. */
  PatchMeasurement withoutLeaves(int patch, Pairings all) {
    PatchMeasurement one = all.measured().get(patch);
    if (!(Math.abs(one.distance()) > MAX_OVERGROWN_DISTANCE)) {
      return one;
    }
    PreparedEpoch front = one.distance() > 0 ? later : reference;
    Vector3 place = one.distance() > 0 ? all.target(patch) : all.patch(patch).centre();
    Voxel voxel = Voxel.containing(place, all.cell());
    boolean leaves =
        front.isOvergrown(VoxelBox.around(voxel, 0))
            || (front.foliage().sizeOf(VoxelBox.around(voxel, (int) REACH))
                    > front.solid().sizeOf(voxel)
                && Foliage.mayLieAt(
                    place, front.solid().load(List.of(VoxelBox.around(voxel, 1))).cloud()));
    return leaves ? one.refuted(Reason.VEGETATION) : one;
  }

  /** Returns an untestable patch with the reason that the beams show. */
  PatchMeasurement explained(int patch, PatchMeasurement one, Predicate<Vector3> isCovered) {
    Prism prism = layout.prisms().get(patch);
    if (one.isTested() || one.reason() == Reason.DISAPPEARED) {
      return one;
    }
    Reason reason = one.reason();
    boolean unseen =
        one.laterPoints() < Math.min(prism.size(), ColumnSurface.LEAST_POINTS)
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
      int nearest = centres.nearestWithin(middle, REACH * cell);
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
