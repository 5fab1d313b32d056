package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.VoxelBox;

/**
 * The points of both epochs, for volumes that patches are too coarse to measure.
 *
 * @param epochs supplies the reference (0) and the later epoch (1) on demand
 * @param misalignment the motion still to be removed from the later epoch
 * @param ground for each epoch, whether a position is outside all detected objects
 */
public record SurveyedSurfaces(
    double cell,
    IntFunction<VoxelStore> epochs,
    SmallMotion misalignment,
    List<Predicate<Vector3>> ground) {
  private static final int BATCH = 256;

  /**
   * Returns one epoch's points in the boxes that pass the filter, loading the voxels in batches.
   */
  StoredScan pointsIn(int epoch, Collection<VoxelBox> boxes, Predicate<Vector3> wanted) {
    VoxelStore store = epochs.apply(epoch);
    BitSet found = new BitSet();
    boxes.forEach(box -> store.table().forEachIn(box, found::set));
    int[] voxels = found.stream().toArray();
    PointStore points = new PointStore(SpillSpace.HEAP);
    for (int first = 0; first < voxels.length; first += BATCH) {
      PointCloud all =
          store.load(Arrays.stream(voxels, first, Math.min(voxels.length, first + BATCH))).cloud();
      PointCloud cloud = PointCloud.of(all.x(), all.y(), all.z());
      if (epoch > 0 && !misalignment.equals(SmallMotion.NONE)) {
        cloud.transform(place -> place.minus(misalignment.displacementAt(place)));
      }
      points.accept(
          cloud.select(
              cloud.filter(Ranking.range(0, cloud.size()), wanted.and(ground.get(epoch)))));
    }
    return new StoredScan(
        store.epoch().name(), points, store.epoch().resolution(), List.of(), null);
  }
}
