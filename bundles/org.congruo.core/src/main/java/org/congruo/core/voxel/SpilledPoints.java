package org.congruo.core.voxel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Shelf;

/** Sorts the points into a drawer of the shelf: first into tiles, and then each tile by voxel. */
final class SpilledPoints implements SortedPoints {
  /**
   * The buffers of all tiles together hold about as many points as one tile, but each at least
   * these.
   */
  private static final int LEAST_BUFFER = 256;

  private final Shelf.Drawer drawer;
  private final PointRows layout;
  private final int[] counts;
  private final int[] tileOf;

  /** Each voxel's first row within its tile. */
  private final int[] firstRow;

  private final List<Integer> tileSizes = new ArrayList<>();
  private final long[] tileStarts;

  /**
   * Divides the voxels among tiles. The points follow with {@link #deal} and {@link #sortTiles}.
   */
  SpilledPoints(Shelf shelf, PointRows layout, VoxelTable table, int[] counts) {
    this.layout = layout;
    this.counts = counts;
    drawer = shelf.drawer();
    tileOf = new int[counts.length];
    firstRow = new int[counts.length];
    int rows = 0;
    for (int voxel : table.order(Axis.Z)) {
      if (rows > 0 && rows + counts[voxel] > shelf.tilePoints()) {
        tileSizes.add(rows);
        rows = 0;
      }
      tileOf[voxel] = tileSizes.size();
      firstRow[voxel] = rows;
      rows += counts[voxel];
    }
    tileSizes.add(rows);
    tileStarts = new long[tileSizes.size()];
    for (int tile = 1; tile < tileStarts.length; tile++) {
      tileStarts[tile] = tileStarts[tile - 1] + (long) tileSizes.get(tile - 1) * layout.width();
    }
  }

  @Override
  public void copy(int voxel, PointCloud cloud, int[] numbers, int place) {
    double[] rows = new double[counts[voxel] * layout.width()];
    drawer.read(
        tileStarts[tileOf[voxel]] + (long) firstRow[voxel] * layout.width(), rows, 0, rows.length);
    layout.take(rows, cloud, numbers, place);
  }

  @Override
  public void close() {
    drawer.close();
  }

  /** Writes each point into its tile's stretch of the drawer, as they come. */
  void deal(Pass pass, int tilePoints, Progress progress) {
    int width = layout.width();
    double[][] buffers =
        new double[tileSizes.size()][width * Math.max(LEAST_BUFFER, tilePoints / tileSizes.size())];
    int[] filled = new int[buffers.length];
    long[] ends = tileStarts.clone();
    IntConsumer flush =
        tile -> {
          drawer.write(ends[tile], buffers[tile], 0, filled[tile]);
          ends[tile] += filled[tile];
          filled[tile] = 0;
        };
    pass.run(
        (chunk, first, voxels) -> {
          for (int i = 0; i < voxels.length; i++) {
            int tile = tileOf[voxels[i]];
            layout.put(chunk, i, first + i, buffers[tile], filled[tile]);
            filled[tile] += width;
            if (filled[tile] == buffers[tile].length) {
              flush.accept(tile);
            }
          }
        },
        progress);
    IntStream.range(0, buffers.length).forEach(flush);
  }

  void sortTiles(VoxelTable table, String stage, Progress progress) {
    int width = layout.width();
    double[] dealt = new double[width * Collections.max(tileSizes)];
    double[] sorted = new double[dealt.length];
    int[] next = firstRow.clone();
    for (int tile = 0; tile < tileSizes.size(); tile++) {
      progress.step(stage, (double) tile / tileSizes.size());
      int length = width * tileSizes.get(tile);
      drawer.read(tileStarts[tile], dealt, 0, length);
      sortRows(table, dealt, length, sorted, next);
      drawer.write(tileStarts[tile], sorted, 0, length);
    }
  }

  private void sortRows(
      VoxelTable table, double[] dealt, int length, double[] sorted, int[] nextRow) {
    int width = layout.width();
    for (int at = 0; at < length; at += width) {
      int voxel = table.number(dealt[at], dealt[at + 1], dealt[at + 2]);
      System.arraycopy(dealt, at, sorted, width * nextRow[voxel]++, width);
    }
  }
}
