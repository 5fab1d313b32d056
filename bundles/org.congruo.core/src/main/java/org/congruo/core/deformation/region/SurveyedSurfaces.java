package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.VoxelBox;

/**
 * The points of both epochs, for the volumes that patches are too coarse for.
 *
 * @param epochs the reference at 0 and the later epoch at 1; few regions ask for them
 * @param misalignment still to be taken out of the later epoch
 * @param isOfInterest whether a place lies in the area that is compared
 */
public record SurveyedSurfaces(
    double cell,
    IntFunction<VoxelStore> epochs,
    SmallMotion misalignment,
    Predicate<Vector3> isOfInterest) {
  private static final int BATCH = 32;

  /** Visits the points of one epoch that lie in some voxels, a few voxels at a time. */
  void visit(int epoch, List<VoxelBox> boxes, Consumer<Vector3> visitor) {
    VoxelStore store = epochs.apply(epoch);
    int[] voxels = boxes.stream().flatMapToInt(store.table()::within).distinct().sorted().toArray();
    for (int first = 0; first < voxels.length; first += BATCH) {
      PointCloud cloud =
          store.load(Arrays.stream(voxels, first, Math.min(voxels.length, first + BATCH))).cloud();
      for (int point = 0; point < cloud.size(); point++) {
        Vector3 place = cloud.point(point);
        visitor.accept(epoch == 0 ? place : place.minus(misalignment.displacementAt(place)));
      }
    }
  }
}
