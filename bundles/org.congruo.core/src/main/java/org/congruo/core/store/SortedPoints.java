package org.congruo.core.store;

import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;

/** An epoch's points voxel by voxel. Within a voxel they keep the order of the file. */
interface SortedPoints extends AutoCloseable {
  /** Copies a voxel's points and their epoch indices into a cloud, starting at {@code place}. */
  void copy(int voxel, PointCloud cloud, int[] numbers, int place);

  @Override
  void close();

  /** Goes through the chunks of an epoch once. */
  interface Pass {
    void run(Visitor visitor, Progress progress);
  }

  /** Receives each chunk with the index of its first point, and each point's voxel. */
  interface Visitor {
    void visit(PointCloud chunk, int first, int[] voxels);
  }
}
