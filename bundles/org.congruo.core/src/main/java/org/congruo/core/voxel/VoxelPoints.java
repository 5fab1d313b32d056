package org.congruo.core.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;

/**
 * The points of a set of voxels, held in memory. The voxels are sorted by y, x and z, and each
 * voxel's points keep their file order. The order therefore does not depend on which other voxels
 * were loaded.
 *
 * @param numbers each point's index in the whole epoch
 */
public record VoxelPoints(Epoch epoch, double cell, int[] numbers, List<Run> runs) {
  /** The points of one voxel: those from {@code from} up to, not including, {@code to}. */
  public record Run(Voxel voxel, int from, int to) {
    public int size() {
      return to - from;
    }
  }

  public PointCloud cloud() {
    return epoch.cloud();
  }

  /** Returns the indices of the points whose positions pass a test. */
  public int[] where(Predicate<Vector3> wanted) {
    return cloud().filter(Ranking.range(0, cloud().size()), wanted);
  }

  /** Returns only the points whose places pass a test. */
  public VoxelPoints keeping(Predicate<Vector3> wanted) {
    int[] kept = where(wanted);
    IntUnaryOperator placeOf =
        point -> {
          int found = Arrays.binarySearch(kept, point);
          return found < 0 ? -found - 1 : found;
        };
    return new VoxelPoints(
        epoch.select(kept),
        cell,
        PointCloud.pick(numbers, kept),
        runs.stream()
            .map(
                run ->
                    new Run(
                        run.voxel(), placeOf.applyAsInt(run.from()), placeOf.applyAsInt(run.to())))
            .toList());
  }

  /**
   * Returns the given points in a patch's local frame: u and v from its origin, and heights along
   * its normal.
   */
  public PatchPoints reduce(int[] points, Vector3 origin, Vector3 u, Vector3 v, Vector3 normal) {
    PointCloud local = cloud().inFrame(origin, u, v, normal, points);
    return new PatchPoints(
        epoch, normal, points, PointCloud.pick(numbers, points), local.x(), local.y(), local.z());
  }
}
