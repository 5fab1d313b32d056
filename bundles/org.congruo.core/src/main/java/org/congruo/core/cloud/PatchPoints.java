package org.congruo.core.cloud;

import org.congruo.core.Vector3;

/**
 * One epoch's points of one patch, in the patch's frame, in metres.
 *
 * @param indices the points' indices in the epoch's cloud
 * @param numbers their indices in the file, of which that cloud may be a part
 * @param u along the footprint's first side, from the patch centre; horizontal on a wall
 * @param v along the footprint's second side
 * @param height along the normal
 */
public record PatchPoints(
    Epoch epoch,
    Vector3 normal,
    int[] indices,
    int[] numbers,
    double[] u,
    double[] v,
    double[] height) {
  /**
   * Creates the points for an epoch whose cloud holds the whole file, so that cloud indices equal
   * file indices.
   */
  public PatchPoints(
      Epoch epoch, Vector3 normal, int[] indices, double[] u, double[] v, double[] height) {
    this(epoch, normal, indices, indices, u, v, height);
  }

  public int size() {
    return indices.length;
  }

  /** Returns the points at the given indices. */
  public PatchPoints select(int[] members) {
    return new PatchPoints(
        epoch,
        normal,
        PointCloud.pick(indices, members),
        PointCloud.pick(numbers, members),
        PointCloud.pick(u, members),
        PointCloud.pick(v, members),
        PointCloud.pick(height, members));
  }
}
