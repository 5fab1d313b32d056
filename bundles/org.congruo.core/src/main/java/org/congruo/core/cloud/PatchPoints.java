package org.congruo.core.cloud;

import org.congruo.core.Vector3;

/**
 * What one epoch saw of one patch, reduced to the patch's frame, in metres.
 *
 * @param indices the points' places in the epoch's cloud
 * @param numbers their places in the file, of which that cloud may be a part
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
  /** Makes points of an epoch that is whole. */
  public PatchPoints(
      Epoch epoch, Vector3 normal, int[] indices, double[] u, double[] v, double[] height) {
    this(epoch, normal, indices, indices, u, v, height);
  }

  public int size() {
    return indices.length;
  }

  /** Returns some of these points. */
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
