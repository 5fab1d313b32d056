package org.congruo.core.cloud;

import java.util.Arrays;
import org.congruo.core.Vector3;

/**
 * What one epoch saw of one patch, reduced to the patch's frame, in metres.
 *
 * @param indices the points' places in the epoch's cloud
 * @param u along the footprint's first side, from the patch centre; horizontal on a wall
 * @param v along the footprint's second side
 * @param height along the normal
 */
public record PatchPoints(
    Epoch epoch, Vector3 normal, int[] indices, double[] u, double[] v, double[] height) {
  public int size() {
    return indices.length;
  }

  /** Returns some of these points. */
  public PatchPoints select(int[] members) {
    return new PatchPoints(
        epoch,
        normal,
        Arrays.stream(members).map(i -> indices[i]).toArray(),
        PointCloud.pick(u, members),
        PointCloud.pick(v, members),
        PointCloud.pick(height, members));
  }
}
