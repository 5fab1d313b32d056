package org.congruo.core.deformation.patching;

import java.util.List;
import org.congruo.core.Progress;
import java.util.ArrayList;
import org.congruo.core.cloud.PointCloud;
import java.util.Objects;

/**
 * Leaves the points in their chunks in the heap, since fresh memory for a sorted copy costs more
 * than the sorting. Each chunk is rearranged so that a voxel's points lie together in it, and an
 * index lists their places voxel by voxel.
 */
final class IndexedPoints implements SortedPoints {
  /** The chunks themselves, which may outlast their spool, the points' numbers and the index. */
  static final int BYTES_PER_POINT = 48;

  private static final int PAGE_BITS = 10;

  /** Within a chunk, the voxels are sorted into at most so many bins. */
  private static final int BINS = 1 << 15;

  /** Where each voxel starts in the index; one more entry gives the end. */
  private final int[] starts;

  /** The places of the points, counted through all chunks. */
  private int[] index;

  private Chunk[] chunks;

  /** The chunk that holds the first of each page of places. */
  private final int[] chunkOfPage;

  /** The points at the places from {@code first} up to, not including, {@code end}. */
  private record Chunk(
      int first,
      int end,
      int[] numbers,
      double[] x,
      double[] y,
      double[] z,
      double[] time,
      float[] intensity,
      short[] source) {
    static Chunk of(PointCloud cloud, int first, int[] numbers) {
      return new Chunk(
          first,
          first + cloud.size(),
          numbers,
          cloud.x(),
          cloud.y(),
          cloud.z(),
          Objects.requireNonNullElse(cloud.time(), new double[0]),
          Objects.requireNonNullElse(cloud.intensity(), new float[0]),
          Objects.requireNonNullElse(cloud.source(), new short[0]));
    }

    void copy(int at, int count, PointCloud cloud, int[] intoNumbers, int place) {
      System.arraycopy(numbers, at, intoNumbers, place, count);
      System.arraycopy(x, at, cloud.x(), place, count);
      System.arraycopy(y, at, cloud.y(), place, count);
      System.arraycopy(z, at, cloud.z(), place, count);
      if (cloud.time() != null) {
        System.arraycopy(time, at, cloud.time(), place, count);
      }
      if (cloud.intensity() != null) {
        System.arraycopy(intensity, at, cloud.intensity(), place, count);
      }
      if (cloud.source() != null) {
        System.arraycopy(source, at, cloud.source(), place, count);
      }
    }
  }

  /**
   * Takes the chunks of a pass, which nobody else may hold.
   *
   * @param order the voxels, with those that are used together near each other
   */
  IndexedPoints(int[] counts, int[] order, Pass pass, Progress progress) {
    starts = new int[counts.length + 1];
    int[] binOf = new int[counts.length];
    for (int voxel = 0; voxel < counts.length; voxel++) {
      starts[voxel + 1] = starts[voxel] + counts[voxel];
      binOf[order[voxel]] = voxel / (1 + counts.length / BINS);
    }
    int[] places = new int[starts[counts.length]];
    int[] next = starts.clone();
    List<Chunk> sorted = new ArrayList<>();
    ChunkSorter sorter = new ChunkSorter(binOf, Math.min(BINS, counts.length));
    pass.run(
        (chunk, first, voxels) -> {
          int[] targets = sorter.sort(chunk, voxels);
          enter(first, voxels, targets, next, places);
          sorted.add(Chunk.of(chunk, first, intoNumbers(first, voxels, targets)));
        },
        progress);
    index = places;
    chunks = sorted.toArray(Chunk[]::new);
    chunkOfPage = new int[(index.length >> PAGE_BITS) + 1];
    for (int chunk = 0, page = 0; chunk < chunks.length; chunk++) {
      for (; page <= (chunks[chunk].end - 1) >> PAGE_BITS; page++) {
        chunkOfPage[page] = chunk;
      }
    }
  }

  @Override
  public void copy(int voxel, PointCloud cloud, int[] numbers, int place) {
    int from = starts[voxel];
    int count = starts[voxel + 1] - from;
    Chunk chunk = holderOf(index[from]);
    int last = index[from + count - 1];
    if (last < chunk.end && last - index[from] == count - 1) {
      chunk.copy(index[from] - chunk.first, count, cloud, numbers, place);
    } else {
      gather(from, from + count, cloud, numbers, place);
    }
  }

  @Override
  public void close() {
    index = new int[0];
    chunks = new Chunk[0];
  }

  private Chunk holderOf(int place) {
    int holder = chunkOfPage[place >> PAGE_BITS];
    while (place >= chunks[holder].end) {
      holder++;
    }
    return chunks[holder];
  }

  private void gather(int from, int to, PointCloud cloud, int[] numbers, int place) {
    double[] x = cloud.x();
    double[] y = cloud.y();
    double[] z = cloud.z();
    double[] time = cloud.time();
    float[] intensity = cloud.intensity();
    short[] source = cloud.source();
    for (int entry = from, i = place; entry < to; entry++, i++) {
      Chunk chunk = holderOf(index[entry]);
      int at = index[entry] - chunk.first;
      numbers[i] = chunk.numbers[at];
      x[i] = chunk.x[at];
      y[i] = chunk.y[at];
      z[i] = chunk.z[at];
      if (time != null) {
        time[i] = chunk.time[at];
      }
      if (intensity != null) {
        intensity[i] = chunk.intensity[at];
      }
      if (source != null) {
        source[i] = chunk.source[at];
      }
    }
  }

  private static void enter(int first, int[] voxels, int[] targets, int[] next, int[] places) {
    for (int i = 0; i < voxels.length; i++) {
      places[next[voxels[i]]++] = first + targets[i];
    }
  }

  /** Overwrites the voxels, which have served, with the number of the point at each place. */
  private static int[] intoNumbers(int first, int[] voxels, int[] targets) {
    for (int i = 0; i < voxels.length; i++) {
      voxels[targets[i]] = first + i;
    }
    return voxels;
  }
}
