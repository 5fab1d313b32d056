package org.congruo.core.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.VoxelTable;

/**
 * Points sorted by voxel on disk. They are first distributed into buckets that fit in memory, and
 * then each bucket is sorted.
 */
final class SpilledPoints implements SortedPoints {
  /**
   * Minimum size of each bucket's write buffer, in points. Above this minimum, the buffers together
   * hold about one bucket's worth of points.
   */
  private static final int MIN_BUFFER = 256;

  private final SpillSpace.SpillFile spillFile;
  private final PointRows layout;
  private final int[] counts;
  private final int[] bucketOf;

  /** Each voxel's first row within its bucket. */
  private final int[] firstRow;

  private final List<Integer> bucketSizes = new ArrayList<>();
  private final long[] bucketStarts;

  /**
   * Assigns the voxels to buckets. Call {@link #distribute} and then {@link #sortBuckets} to store
   * the points.
   */
  SpilledPoints(SpillSpace spillSpace, PointRows layout, VoxelTable table, int[] counts) {
    this.layout = layout;
    this.counts = counts;
    spillFile = spillSpace.spillFile();
    bucketOf = new int[counts.length];
    firstRow = new int[counts.length];
    int rows = 0;
    for (int voxel : table.order(Axis.Z)) {
      if (rows > 0 && rows + counts[voxel] > spillSpace.bucketPoints()) {
        bucketSizes.add(rows);
        rows = 0;
      }
      bucketOf[voxel] = bucketSizes.size();
      firstRow[voxel] = rows;
      rows += counts[voxel];
    }
    bucketSizes.add(rows);
    bucketStarts = new long[bucketSizes.size()];
    for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
      bucketStarts[bucket] =
          bucketStarts[bucket - 1] + (long) bucketSizes.get(bucket - 1) * layout.width();
    }
  }

  @Override
  public void copy(int voxel, PointCloud cloud, int[] numbers, int place) {
    double[] rows = new double[counts[voxel] * layout.width()];
    spillFile.read(
        bucketStarts[bucketOf[voxel]] + (long) firstRow[voxel] * layout.width(),
        rows,
        0,
        rows.length);
    layout.take(rows, cloud, numbers, place);
  }

  @Override
  public void close() {
    spillFile.close();
  }

  /** Appends each point to its bucket's region of the spill file. */
  void distribute(Pass pass, int bucketPoints, Progress progress) {
    int width = layout.width();
    double[][] buffers =
        new double[bucketSizes.size()]
            [width * Math.max(MIN_BUFFER, bucketPoints / bucketSizes.size())];
    int[] filled = new int[buffers.length];
    long[] ends = bucketStarts.clone();
    IntConsumer flush =
        bucket -> {
          spillFile.write(ends[bucket], buffers[bucket], 0, filled[bucket]);
          ends[bucket] += filled[bucket];
          filled[bucket] = 0;
        };
    pass.run(
        (chunk, first, voxels) -> {
          for (int i = 0; i < voxels.length; i++) {
            int bucket = bucketOf[voxels[i]];
            layout.put(chunk, i, first + i, buffers[bucket], filled[bucket]);
            filled[bucket] += width;
            if (filled[bucket] == buffers[bucket].length) {
              flush.accept(bucket);
            }
          }
        },
        progress);
    IntStream.range(0, buffers.length).forEach(flush);
  }

  void sortBuckets(VoxelTable table, String stage, Progress progress) {
    int width = layout.width();
    double[] unsorted = new double[width * Collections.max(bucketSizes)];
    double[] sorted = new double[unsorted.length];
    int[] next = firstRow.clone();
    for (int bucket = 0; bucket < bucketSizes.size(); bucket++) {
      progress.step(stage, (double) bucket / bucketSizes.size());
      int length = width * bucketSizes.get(bucket);
      spillFile.read(bucketStarts[bucket], unsorted, 0, length);
      sortRows(table, unsorted, length, sorted, next);
      spillFile.write(bucketStarts[bucket], sorted, 0, length);
    }
  }

  private void sortRows(
      VoxelTable table, double[] unsorted, int length, double[] sorted, int[] nextRow) {
    int width = layout.width();
    for (int at = 0; at < length; at += width) {
      int voxel = table.number(unsorted[at], unsorted[at + 1], unsorted[at + 2]);
      System.arraycopy(unsorted, at, sorted, width * nextRow[voxel]++, width);
    }
  }
}
