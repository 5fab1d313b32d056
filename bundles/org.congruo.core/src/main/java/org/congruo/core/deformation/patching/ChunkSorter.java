package org.congruo.core.deformation.patching;

import java.util.Optional;
import java.util.Arrays;
import org.congruo.core.cloud.PointCloud;

/**
 * Sorts chunks of points in place, by the bins of their voxels. Points of one bin keep their order.
 * Classes are left behind, since no patch needs them.
 */
final class ChunkSorter {
  private final int[] binOf;
  private final int[] nextInBin;
  private int[] targets = new int[0];
  private double[] doubles = new double[0];
  private float[] floats = new float[0];
  private short[] shorts = new short[0];

  ChunkSorter(int[] binOf, int bins) {
    this.binOf = binOf;
    nextInBin = new int[bins + 1];
  }

  /** Returns where each point went, in an array that may be longer and that the next call changes. */
  int[] sort(PointCloud chunk, int[] voxels) {
    if (targets.length < voxels.length) {
      targets = new int[voxels.length];
      doubles = new double[voxels.length];
      floats = new float[voxels.length];
      shorts = new short[voxels.length];
    }
    count(voxels);
    findTargets(voxels);
    move(chunk.x());
    move(chunk.y());
    move(chunk.z());
    Optional.ofNullable(chunk.time()).ifPresent(this::move);
    Optional.ofNullable(chunk.intensity()).ifPresent(this::move);
    Optional.ofNullable(chunk.source()).ifPresent(this::move);
    return targets;
  }

  private void count(int[] voxels) {
    Arrays.fill(nextInBin, 0);
    for (int voxel : voxels) {
      nextInBin[binOf[voxel] + 1]++;
    }
    for (int bin = 1; bin < nextInBin.length; bin++) {
      nextInBin[bin] += nextInBin[bin - 1];
    }
  }

  private void findTargets(int[] voxels) {
    for (int i = 0; i < voxels.length; i++) {
      targets[i] = nextInBin[binOf[voxels[i]]]++;
    }
  }

  private void move(double[] column) {
    System.arraycopy(column, 0, doubles, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = doubles[i];
    }
  }

  private void move(float[] column) {
    System.arraycopy(column, 0, floats, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = floats[i];
    }
  }

  private void move(short[] column) {
    System.arraycopy(column, 0, shorts, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = shorts[i];
    }
  }
}
