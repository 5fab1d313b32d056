package org.congruo.core.store;

import java.util.BitSet;
import java.util.Optional;
import org.congruo.core.cloud.PointCloud;

/** Sorts chunks of points in place, by their voxels. Points of one voxel keep their order. */
final class ChunkSorter {
  /**
   * A work array with one entry per voxel. It holds the voxel's point count in the chunk, then its
   * next write position, and is reset to 0 after each chunk.
   */
  private final int[] tally;

  /** The voxel numbers in loading order. */
  private final int[] order;

  /** Each voxel's index in {@link #order}. */
  private final int[] ranks;

  private int[] targets = new int[0];
  private double[] doubles = new double[0];
  private float[] floats = new float[0];
  private short[] shorts = new short[0];

  /**
   * The layout of a chunk after sorting by voxel.
   *
   * @param numbers each sorted point's index in the epoch
   * @param voxels the occupied voxels, in sorted order
   * @param ends for each occupied voxel, the index in the chunk just after its last point
   */
  record Sorted(int[] numbers, int[] voxels, int[] ends) {}

  /**
   * Creates a sorter for a given order of the voxels, which should keep neighbouring voxels close
   * in memory.
   */
  ChunkSorter(int[] order) {
    this.order = order;
    tally = new int[order.length];
    ranks = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
  }

  /**
   * Sorts a chunk of points by voxel, in place.
   *
   * @param first the index of the chunk's first point in the epoch
   * @param voxels each point's voxel. The array is overwritten with each sorted point's index in
   *     the epoch.
   */
  Sorted sort(PointCloud chunk, int first, int[] voxels) {
    if (targets.length < voxels.length) {
      targets = new int[voxels.length];
      doubles = new double[voxels.length];
    }
    int[] present = count(voxels);

    int[] ends = divide(present);
    findTargets(voxels);
    for (int voxel : present) {
      tally[voxel] = 0;
    }
    move(chunk.x());
    move(chunk.y());
    move(chunk.z());
    Optional.ofNullable(chunk.time()).ifPresent(this::move);
    Optional.ofNullable(chunk.intensity()).ifPresent(this::move);
    Optional.ofNullable(chunk.source()).ifPresent(this::move);
    Optional.ofNullable(chunk.classification()).ifPresent(this::move);
    Optional.ofNullable(chunk.returns()).ifPresent(this::move);
    number(first, voxels);
    return new Sorted(voxels, present, ends);
  }

  /** Counts the points per voxel, and returns the occupied voxels. */
  private int[] count(int[] voxels) {
    int present = 0;
    for (int voxel : voxels) {
      targets[present] = voxel;
      present += tally[voxel]++ == 0 ? 1 : 0;
    }
    BitSet found = new BitSet(order.length);
    for (int i = 0; i < present; i++) {
      found.set(ranks[targets[i]]);
    }
    int[] sorted = new int[present];
    for (int i = 0, rank = -1; i < present; i++) {
      rank = found.nextSetBit(rank + 1);
      sorted[i] = order[rank];
    }
    return sorted;
  }

  private int[] divide(int[] present) {
    int[] ends = new int[present.length];
    for (int run = 0, from = 0; run < ends.length; from = ends[run++]) {
      ends[run] = from + tally[present[run]];
      tally[present[run]] = from;
    }
    return ends;
  }

  private void number(int first, int[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      numbers[targets[i]] = first + i;
    }
  }

  private void findTargets(int[] voxels) {
    for (int i = 0; i < voxels.length; i++) {
      targets[i] = tally[voxels[i]]++;
    }
  }

  private void move(double[] column) {
    System.arraycopy(column, 0, doubles, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = doubles[i];
    }
  }

  private void move(float[] column) {
    floats = floats.length < column.length ? new float[targets.length] : floats;
    System.arraycopy(column, 0, floats, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = floats[i];
    }
  }

  private void move(short[] column) {
    shorts = shorts.length < column.length ? new short[targets.length] : shorts;
    System.arraycopy(column, 0, shorts, 0, column.length);
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = shorts[i];
    }
  }

  private void move(byte[] column) {
    byte[] bytes = column.clone();
    for (int i = 0; i < column.length; i++) {
      column[targets[i]] = bytes[i];
    }
  }
}
