package org.congruo.core.cloud;

import org.congruo.core.Vector3;

/**
 * The points of one epoch that belong to one patch. Their coordinates u, v and height are in
 * metres, relative to the patch.
 *
 * @param indices the points' indices in the epoch's cloud
 * @param numbers the points' indices in the file. They differ from {@code indices} if the cloud
 *     holds only part of the file.
 * @param u the coordinates along the first side of the patch's footprint, from the patch centre; on
 *     a wall, that side is horizontal
 * @param v the coordinates along the second side of the footprint
 * @param height the coordinates along the patch's normal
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
