package org.congruo.core.deformation.patching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Spool;
import org.congruo.core.cloud.SpooledEpoch;
import org.congruo.core.work.Shelf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * An epoch's points sorted by voxel, in tiles that lie in the heap or on the shelf. All work takes
 * whole voxels from here as a {@link Parcel}, so it never sees where one tile ends. Voxels only
 * find points; which of them belong to a surface is decided across voxel faces.
 */
public final class VoxelStore implements AutoCloseable {
  /**
   * The buffers of all tiles together hold about as many points as one tile, but each at least
   * these.
   */
  private static final int LEAST_BUFFER = 256;

  private final SpooledEpoch epoch;
  private final double cell;
  private final Shelf shelf;
  private final VoxelTable table;
  private final PointRows layout;
  private final int[] counts;
  private final int[] tileOf;

  /** Each voxel's first row within its tile. */
  private final int[] firstRow;

  private final List<Integer> tileSizes = new ArrayList<>();
  private final long bytes;
  private final Shelf.@Nullable Drawer drawer;
  private final long[] tileStarts;
  private double[][] tiles = new double[0][];

  /**
   * The voxel of each point, chunk by chunk, from counting until sorting; empty if there is no
   * room.
   */
  private final Deque<int[]> counted = new ArrayDeque<>();

  public VoxelStore(SpooledEpoch epoch, double cell, Progress progress) {
    this.epoch = epoch;
    this.cell = cell;
    Spool points = epoch.points();
    shelf = points.shelf();
    table = new VoxelTable(points.bounds(), points.size(), cell);
    layout = new PointRows(points.hasTimes(), points.hasIntensities(), points.hasSources());
    long numberBytes = (long) Integer.BYTES * points.size();
    boolean keepNumbers = shelf.reserve(numberBytes);
    counts = count(keepNumbers, progress.part(0, 0.3));
    tileOf = new int[counts.length];
    firstRow = new int[counts.length];
    divide();
    tileStarts = new long[tileSizes.size() + 1];
    Arrays.setAll(
        tileStarts,
        tile ->
            tile == 0 ? 0 : tileStarts[tile - 1] + (long) tileSizes.get(tile - 1) * layout.width());
    bytes = Double.BYTES * tileStarts[tileSizes.size()];
    drawer = shelf.reserve(bytes) ? null : shelf.drawer();
    if (drawer == null) {
      sortInHeap(progress.part(0.3, 1));
    } else {
      deal(drawer, progress.part(0.3, 0.7));
      sortTiles(drawer, progress.part(0.7, 1));
    }
    shelf.release(keepNumbers ? numberBytes : 0);
  }

  public SpooledEpoch epoch() {
    return epoch;
  }

  double cell() {
    return cell;
  }

  VoxelTable table() {
    return table;
  }

  int sizeOf(int voxel) {
    return counts[voxel];
  }

  /**
   * Returns the points of some voxels, in that order. Within a voxel they keep the order of the
   * file.
   */
  Parcel load(int[] wanted) {
    int size = 0;
    for (int voxel : wanted) {
      size += counts[voxel];
    }
    PointCloud cloud = layout.emptyCloud(size);
    int[] numbers = new int[size];
    List<Parcel.Run> runs = new ArrayList<>(wanted.length);
    int place = 0;
    for (int voxel : wanted) {
      int at = firstRow[voxel] * layout.width();
      if (drawer == null) {
        layout.take(tiles[tileOf[voxel]], at, counts[voxel], cloud, numbers, place);
      } else {
        double[] rows = new double[counts[voxel] * layout.width()];
        drawer.read(tileStarts[tileOf[voxel]] + at, rows, 0, rows.length);
        layout.take(rows, 0, counts[voxel], cloud, numbers, place);
      }
      runs.add(new Parcel.Run(voxel, table.voxel(voxel), place, place + counts[voxel]));
      place += counts[voxel];
    }
    return new Parcel(epoch.holding(cloud), cell, numbers, runs);
  }

  /**
   * Returns the chosen voxels of a column, with those up to two levels from them, which a surface
   * may reach.
   */
  Parcel loadAround(Column column, IntPredicate chosen) {
    int[] all = table.in(column);
    BitSet near = new BitSet();
    IntToLongFunction level = place -> table.voxel(all[place]).get(column.axis().index);
    for (int seed = 0; seed < all.length; seed++) {
      for (int other = Math.max(0, seed - 2);
          other < Math.min(all.length, seed + 3) && chosen.test(all[seed]);
          other++) {
        if (Math.abs(level.applyAsLong(other) - level.applyAsLong(seed)) <= 2) {
          near.set(other);
        }
      }
    }
    int[] wanted = new int[near.cardinality()];
    for (int i = 0, place = near.nextSetBit(0); place >= 0; place = near.nextSetBit(place + 1)) {
      wanted[i++] = all[place];
    }
    return load(wanted);
  }

  /** Returns the points over a box in plan. */
  Parcel loadOver(Envelope box) {
    long west = Voxel.step(box.getMinX(), cell);
    long east = Voxel.step(box.getMaxX(), cell);
    return load(
        Arrays.stream(
                table.between(
                    new Column(Axis.Z, west, Voxel.step(box.getMinY(), cell)),
                    new Column(Axis.Z, east, Voxel.step(box.getMaxY(), cell))))
            .filter(voxel -> table.voxel(voxel).x() >= west && table.voxel(voxel).x() <= east)
            .toArray());
  }

  @Override
  public void close() {
    tiles = new double[0][];
    if (drawer == null) {
      shelf.release(bytes);
    } else {
      drawer.close();
    }
  }

  private String stage() {
    return "Sorting " + epoch.name();
  }

  private int[] voxelsOf(PointCloud chunk) {
    return counted.isEmpty() ? table.number(chunk) : counted.remove();
  }

  private int[] count(boolean keepNumbers, Progress progress) {
    int[][] found = {new int[0]};
    epoch.forEach(
        stage(),
        progress,
        (chunk, first) -> {
          int[] own = table.number(chunk);
          if (found[0].length < table.size()) {
            found[0] = Arrays.copyOf(found[0], 2 * table.size());
          }
          tally(own, found[0]);
          if (keepNumbers) {
            counted.add(own);
          }
        });
    return Arrays.copyOf(found[0], table.size());
  }

  private static void tally(int[] voxels, int[] counts) {
    for (int voxel : voxels) {
      counts[voxel]++;
    }
  }

  private void divide() {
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
  }

  private void sortInHeap(Progress progress) {
    int width = layout.width();
    tiles = tileSizes.stream().map(size -> new double[size * width]).toArray(double[][]::new);
    int[] next = firstRow.clone();
    epoch.forEach(
        stage(), progress, (chunk, first) -> scatter(chunk, first, voxelsOf(chunk), next));
  }

  private void scatter(PointCloud chunk, int first, int[] voxels, int[] nextRow) {
    int width = layout.width();
    for (int i = 0; i < voxels.length; i++) {
      layout.put(chunk, i, first + i, tiles[tileOf[voxels[i]]], width * nextRow[voxels[i]]++);
    }
  }

  /** Writes each point into its tile's stretch of the drawer, as they come. */
  private void deal(Shelf.Drawer target, Progress progress) {
    int width = layout.width();
    double[][] buffers =
        new double[tileSizes.size()]
            [width * Math.max(LEAST_BUFFER, shelf.tilePoints() / tileSizes.size())];
    int[] filled = new int[buffers.length];
    long[] ends = tileStarts.clone();
    IntConsumer flush =
        tile -> {
          target.write(ends[tile], buffers[tile], 0, filled[tile]);
          ends[tile] += filled[tile];
          filled[tile] = 0;
        };
    epoch.forEach(
        stage(),
        progress,
        (chunk, first) -> {
          int[] own = voxelsOf(chunk);
          for (int i = 0; i < chunk.size(); i++) {
            int tile = tileOf[own[i]];
            layout.put(chunk, i, first + i, buffers[tile], filled[tile]);
            filled[tile] += width;
            if (filled[tile] == buffers[tile].length) {
              flush.accept(tile);
            }
          }
        });
    IntStream.range(0, buffers.length).forEach(flush);
  }

  private void sortRows(double[] dealt, int length, double[] sorted, int[] nextRow) {
    int width = layout.width();
    for (int at = 0; at < length; at += width) {
      int voxel = table.number(dealt[at], dealt[at + 1], dealt[at + 2]);
      System.arraycopy(dealt, at, sorted, width * nextRow[voxel]++, width);
    }
  }

  private void sortTiles(Shelf.Drawer target, Progress progress) {
    int width = layout.width();
    double[] dealt = new double[width * Collections.max(tileSizes)];
    double[] sorted = new double[dealt.length];
    int[] next = firstRow.clone();
    for (int tile = 0; tile < tileSizes.size(); tile++) {
      progress.step(stage(), (double) tile / tileSizes.size());
      int length = width * tileSizes.get(tile);
      target.read(tileStarts[tile], dealt, 0, length);
      sortRows(dealt, length, sorted, next);
      target.write(tileStarts[tile], sorted, 0, length);
    }
  }
}
