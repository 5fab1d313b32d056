package org.congruo.core.store;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;

/**
 * Holds points in the heap, with each chunk sorted by voxel. A voxel's points form one contiguous
 * run per chunk, and a linked list joins these runs. The chunks are not merged into one array,
 * since copying would cost more than sorting.
 */
final class IndexedPoints implements SortedPoints {
  /** Heap per point, in bytes: the chunks, the point indices, and up to one run per point. */
  static final int BYTES_PER_POINT = 60;

  /** Number of integers in the record of one run. */
  private static final int FIELDS = 4;

  /** Offsets of the fields within a run's record. */
  private static final int FROM = 0;

  private static final int COUNT = 1;
  private static final int EARLIER_CHUNK = 2;
  private static final int EARLIER_RUN = 3;

  private final int[] counts;
  private final List<Chunk> chunks = new ArrayList<>();

  /** The head of each voxel's linked list: its run in the last chunk that has one. */
  private final int[] lastChunk;

  private final int[] lastRun;

  /** A sorted chunk, with its points' epoch indices and its runs. */
  private record Chunk(PointCloud points, int[] numbers, int[] runs) {
    void copy(int from, int count, PointCloud cloud, int[] intoNumbers, int place) {
      System.arraycopy(numbers, from, intoNumbers, place, count);
      System.arraycopy(points.x(), from, cloud.x(), place, count);
      System.arraycopy(points.y(), from, cloud.y(), place, count);
      System.arraycopy(points.z(), from, cloud.z(), place, count);
      if (cloud.time() != null) {
        System.arraycopy(points.time(), from, cloud.time(), place, count);
      }
      if (cloud.intensity() != null) {
        System.arraycopy(points.intensity(), from, cloud.intensity(), place, count);
      }
      if (cloud.source() != null) {
        System.arraycopy(points.source(), from, cloud.source(), place, count);
      }
      if (cloud.classification() != null) {
        System.arraycopy(points.classification(), from, cloud.classification(), place, count);
      }
      if (cloud.returns() != null) {
        System.arraycopy(points.returns(), from, cloud.returns(), place, count);
      }
    }
  }

  /** Sorts each chunk that {@code pass} delivers, in place. No other code may hold the chunks. */
  IndexedPoints(int[] counts, int[] order, Pass pass, Progress progress) {
    this.counts = counts;
    lastChunk = new int[counts.length];
    lastRun = new int[counts.length];
    ChunkSorter sorter = new ChunkSorter(order);
    pass.run(
        (chunk, first, voxels) -> {
          ChunkSorter.Sorted sorted = sorter.sort(chunk, first, voxels);
          chunks.add(new Chunk(chunk, sorted.numbers(), chain(sorted.voxels(), sorted.ends())));
        },
        progress);
  }

  @Override
  public void copy(int voxel, PointCloud cloud, int[] numbers, int place) {
    int holder = lastChunk[voxel];
    int run = lastRun[voxel];
    for (int left = counts[voxel]; left > 0; ) {
      Chunk chunk = chunks.get(holder);
      int at = FIELDS * run;
      int count = chunk.runs[at + COUNT];
      left -= count;
      chunk.copy(chunk.runs[at + FROM], count, cloud, numbers, place + left);
      holder = chunk.runs[at + EARLIER_CHUNK];
      run = chunk.runs[at + EARLIER_RUN];
    }
  }

  @Override
  public void close() {
    chunks.clear();
  }

  /** Builds the run records of the next chunk, and prepends each run to its voxel's linked list. */
  private int[] chain(int[] voxels, int[] ends) {
    int[] runs = new int[FIELDS * voxels.length];
    for (int run = 0, from = 0; run < voxels.length; from = ends[run++]) {
      int voxel = voxels[run];
      runs[FIELDS * run + FROM] = from;
      runs[FIELDS * run + COUNT] = ends[run] - from;
      runs[FIELDS * run + EARLIER_CHUNK] = lastChunk[voxel];
      runs[FIELDS * run + EARLIER_RUN] = lastRun[voxel];
      lastChunk[voxel] = chunks.size();
      lastRun[voxel] = run;
    }
    return runs;
  }
}
