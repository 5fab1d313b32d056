package org.congruo.core.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelPoints;
import org.congruo.core.voxel.VoxelTable;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * An epoch's points sorted by voxel, in the heap or in spill files. Callers load whole voxels as
 * {@link VoxelPoints}, so results do not depend on the storage. Voxels only index the points;
 * surfaces are found across voxel boundaries.
 */
public final class VoxelStore implements AutoCloseable {
  /**
   * Bytes of heap needed per point of the fullest voxel; an epoch that would exceed the heap is
   * refused. The value is enough to fit both epochs in several patches at once.
   */
  private static final int BYTES_PER_FITTED_POINT = 1500;

  private final StoredScan epoch;
  private final double cell;
  private final SpillSpace spillSpace;
  private final VoxelTable table;
  private final PointRows layout;
  private final int[] counts;
  private final SortedPoints sorted;
  private final @Nullable Predicate<Vector3> kept;
  private long reserved;

  /**
   * Each point's voxel number, one array per chunk, cached between counting and sorting. Empty if
   * the heap budget has no room for it.
   */
  private final Deque<int[]> counted = new ArrayDeque<>();

  /** Sorts a copy of the points. */
  public VoxelStore(StoredScan epoch, double cell, Progress progress) {
    this(epoch, cell, false, progress);
  }

  private VoxelStore(StoredScan epoch, double cell, boolean taking, Progress progress) {
    this.epoch = epoch;
    this.cell = cell;
    kept = null;
    PointStore points = epoch.points();
    spillSpace = points.spillSpace();
    table = new VoxelTable(points.bounds(), points.size(), cell);
    layout = new PointRows(points.attributes());
    long numberBytes = (long) Integer.BYTES * points.size();
    boolean keepNumbers = spillSpace.reserve(numberBytes);
    Stages stages = new Stages(progress);
    Progress counting = stages.add(3);
    Progress sorting = stages.add(7);
    counts = count(keepNumbers, counting);
    requireRoomForFullest();
    long bytes = (long) IndexedPoints.BYTES_PER_POINT * points.size();
    if (spillSpace.reserve(bytes)) {
      reserved = bytes;
      sorted =
          new IndexedPoints(
              counts, table.order(Axis.Z), taking ? this::visit : this::visitCopies, sorting);
    } else {
      reserved = 0;
      SpilledPoints buckets = new SpilledPoints(spillSpace, layout, table, counts);
      buckets.distribute(this::visit, spillSpace.bucketPoints(), Stages.item(sorting, 0, 2));
      buckets.sortBuckets(table, stage(), Stages.item(sorting, 1, 2));
      sorted = buckets;
    }
    spillSpace.release(keepNumbers ? numberBytes : 0);
  }

  private VoxelStore(VoxelStore all, Predicate<Vector3> kept) {
    this.kept = kept;
    epoch = all.epoch;
    cell = all.cell;
    spillSpace = all.spillSpace;
    table = all.table;
    layout = all.layout;
    counts = all.counts;
    sorted = all.sorted;
  }

  /** Sorts the points in place, without a copy, and closes their store. */
  public static VoxelStore taking(StoredScan epoch, double cell, Progress progress) {
    try (PointStore unused = epoch.points()) {
      return new VoxelStore(epoch, cell, true, progress);
    }
  }

  public StoredScan epoch() {
    return epoch;
  }

  public double cell() {
    return cell;
  }

  public VoxelTable table() {
    return table;
  }

  public int sizeOf(int voxel) {
    return counts[voxel];
  }

  public int sizeOf(Voxel voxel) {
    int number = table.find(voxel);
    return number < 0 ? 0 : counts[number];
  }

  /**
   * Returns the number of points in a box of voxels. Every voxel of the box is looked up, so keep
   * it small.
   */
  public int sizeOf(VoxelBox box) {
    int[] size = {0};
    table.forEachIn(box, voxel -> size[0] += counts[voxel]);
    return size[0];
  }

  /** Returns the points of the voxel with this number. */
  public VoxelPoints load(int voxel) {
    return load(new int[] {voxel});
  }

  /** Returns the points in the given boxes, which may overlap. */
  public VoxelPoints load(List<VoxelBox> boxes) {
    IntStream.Builder found = IntStream.builder();
    boxes.forEach(box -> table.forEachIn(box, found));
    // A single box yields each voxel once and in order, so sorting and removing duplicates can be
    // skipped.
    return boxes.size() == 1 ? load(found.build().toArray()) : load(found.build());
  }

  /** Returns the points of the voxels with these numbers. */
  public VoxelPoints load(IntStream voxels) {
    int[] all = voxels.toArray();
    Arrays.sort(all);
    int count = 0;
    for (int voxel : all) {
      all[count] = voxel;
      count += count == 0 || all[count - 1] != voxel ? 1 : 0;
    }
    return load(table.sorted(Arrays.copyOf(all, count)));
  }

  private VoxelPoints load(int[] wanted) {
    int size = 0;
    for (int voxel : wanted) {
      size += counts[voxel];
    }
    PointCloud cloud = layout.attributes().emptyCloud(size);
    int[] numbers = new int[size];
    List<VoxelPoints.Run> runs = new ArrayList<>(wanted.length);
    int place = 0;
    for (int voxel : wanted) {
      sorted.copy(voxel, cloud, numbers, place);
      runs.add(new VoxelPoints.Run(table.voxel(voxel), place, place + counts[voxel]));
      place += counts[voxel];
    }
    VoxelPoints all = new VoxelPoints(epoch.holding(cloud), cell, numbers, runs);
    return kept == null ? all : all.keeping(kept);
  }

  /** Returns the points of all voxels that overlap a rectangle in x and y, at any height. */
  public VoxelPoints loadOver(Envelope box) {
    return load(over(box));
  }

  /** Returns the numbers of all voxels that overlap a rectangle in x and y, at any height. */
  public IntStream over(Envelope box) {
    long west = Voxel.step(box.getMinX(), cell);
    long east = Voxel.step(box.getMaxX(), cell);
    return LongStream.rangeClosed(Voxel.step(box.getMinY(), cell), Voxel.step(box.getMaxY(), cell))
        .boxed()
        .flatMapToInt(
            row ->
                Arrays.stream(
                    table.between(new Column(Axis.Z, west, row), new Column(Axis.Z, east, row))));
  }

  /**
   * Returns a view that loads only the points that pass a test. Its sizes still count all points.
   */
  public VoxelStore keeping(Predicate<Vector3> wanted) {
    return new VoxelStore(this, wanted);
  }

  @Override
  public void close() {
    sorted.close();
    spillSpace.release(reserved);
    reserved = 0;
  }

  private String stage() {
    return "Sorting " + epoch.name();
  }

  private void visit(SortedPoints.Visitor visitor, Progress progress) {
    epoch.forEach(
        stage(),
        progress,
        (chunk, first) ->
            visitor.visit(
                chunk, first, counted.isEmpty() ? table.number(chunk) : counted.remove()));
  }

  private void visitCopies(SortedPoints.Visitor visitor, Progress progress) {
    visit(
        (chunk, first, voxels) ->
            visitor.visit(chunk.select(Ranking.range(0, chunk.size())), first, voxels),
        progress);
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

  private void requireRoomForFullest() {
    int fullest = Arrays.stream(counts).max().orElse(0);
    if (fullest > Runtime.getRuntime().maxMemory() / BYTES_PER_FITTED_POINT) {
      throw new BadInputException(
          Message.of(
              epoch.name()
                  + " has "
                  + Numbers.count(fullest)
                  + " points in one patch, too many for this heap. Choose a smaller ",
              Setting.CELL,
              " than " + Numbers.length(cell) + ", or raise -Xmx in JAVA_OPTS."));
    }
  }

  private static void tally(int[] voxels, int[] counts) {
    for (int voxel : voxels) {
      counts[voxel]++;
    }
  }
}
