package org.congruo.core.cloud;

/**
 * What one epoch saw of one patch, reduced to the patch's frame, in metres.
 *
 * @param indices the points' places in the epoch's cloud
 * @param u along the footprint's first side, from the patch centre; horizontal on a wall
 * @param v along the footprint's second side
 * @param height along the patch's normal
 */
public record PatchPoints(Epoch epoch, int[] indices, double[] u, double[] v, double[] height) {
  public int size() {
    return indices.length;
  }
}
