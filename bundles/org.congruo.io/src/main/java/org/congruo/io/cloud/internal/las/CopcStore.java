package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.io.cloud.internal.laz.ChunkCodec;
import org.congruo.io.cloud.internal.laz.Las14;

/**
 * Sorts records into the octree of a Cloud Optimized Point Cloud 1.0. Each node keeps the first
 * point in each cell of a grid, and passes further points to its children. Pending points are
 * buffered on disk.
 */
public final class CopcStore implements RecordStore {

  /** Cells along each edge of a node's sampling grid. */
  private static final int GRID = 128;

  /** A node with at most this many points is not split. */
  private static final int LEAF_POINTS = 100_000;

  /**
   * Maximum number of points in an inner octree node; further points go to its children. Without
   * this limit, a cloud that fills a volume could occupy all two million cells of the node's
   * sampling grid.
   */
  private static final int MAX_POINTS = 400_000;

  private static final int MAX_LEVEL = 28;

  private final FileChannel channel;
  private final PackedStore packed;
  private final Path folder;
  private final int length;
  private final RecordPile all;
  private final Supplier<Bounds> bounds;
  private final Supplier<LasGrid> grid;
  private final Progress progress;
  private final List<Octant> nodes = new ArrayList<>();
  private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
  private CopcIndex index = new CopcIndex(Vector3.ZERO, 1, 0, 0);
  private long placed;

  /**
   * Creates a store. {@code bounds} (in the file's units) and {@code grid} are not queried until
   * all points have been added.
   */
  public CopcStore(
      FileChannel channel,
      ChunkCodec codec,
      Path folder,
      Supplier<Bounds> bounds,
      Supplier<LasGrid> grid,
      Progress progress) {
    this.channel = channel;
    this.folder = folder;
    this.bounds = bounds;
    this.grid = grid;
    this.progress = progress;
    packed = new PackedStore(channel, codec, ChunkCodec.VARYING);
    length = codec.recordLength();
    all = new RecordPile(folder, length);
  }

  @Override
  public void add(byte[] records, int count) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < count * length; at += length) {
      all.add(buffer, at);
      times.accept(buffer.getDouble(at + Las14.TIME));
    }
  }

  @Override
  public long finish() throws IOException {
    Bounds box = bounds.get();
    Vector3 size = box.size();
    index =
        new CopcIndex(
            box.centre(),
            Math.max(size.x(), Math.max(size.y(), size.z())) / 2 + grid.get().scale().length(),
            0,
            0);
    place(Octant.ROOT, all);
    packed.finish();
    long start = channel.position();
    index = index.write(channel, nodes, packed.chunks());
    return start;
  }

  @Override
  public List<byte[]> records() {
    return Stream.concat(
            Stream.of(
                index.record(
                    2 * index.halfSize() / GRID,
                    times.getCount() == 0
                        ? new Span(0, 0)
                        : new Span(times.getMin(), times.getMax()))),
            packed.records().stream())
        .toList();
  }

  @Override
  public void close() throws IOException {
    packed.close();
    all.close();
  }

  private void place(Octant node, RecordPile pile) throws IOException {
    if (pile.count() == 0) {
      return;
    }
    progress.step("Sorting the points into an octree", (double) placed / (double) all.count());
    List<RecordPile> children =
        Stream.generate(() -> new RecordPile(folder, length)).limit(8).toList();
    try {
      split(node, pile, children);
      pile.close();
      for (int child = 0; child < children.size(); child++) {
        place(node.child(child), children.get(child));
      }
    } finally {
      for (RecordPile child : children) {
        child.close();
      }
    }
  }

  /** Writes the points that a node keeps, and distributes the remaining ones to its children. */
  private void split(Octant node, RecordPile pile, List<RecordPile> children) throws IOException {
    boolean leaf = pile.count() <= LEAF_POINTS || node.level() == MAX_LEVEL;
    Bounds cube = node.within(index.centre(), index.halfSize());
    double perCell = GRID / cube.size().x();
    Vector3 scale = grid.get().scale().times(perCell);
    Vector3 offset = grid.get().offset().minus(cube.min()).times(perCell);
    BitSet taken = new BitSet(leaf ? 0 : GRID * GRID * GRID);
    byte[] bytes =
        new byte
            [Math.toIntExact(length * (leaf ? pile.count() : Math.min(MAX_POINTS, pile.count())))];
    ByteBuffer kept = ByteBuffer.wrap(bytes);
    pile.forEach(
        (records, at) -> {
          int x = cellOf(records.getInt(at + Las14.X) * scale.x() + offset.x());
          int y = cellOf(records.getInt(at + Las14.Y) * scale.y() + offset.y());
          int z = cellOf(records.getInt(at + Las14.Z) * scale.z() + offset.z());
          int cell = (z * GRID + y) * GRID + x;
          if (leaf || (kept.hasRemaining() && !taken.get(cell))) {
            taken.set(leaf ? 0 : cell);
            kept.put(kept.position(), records, at, length).position(kept.position() + length);
          } else {
            children.get(2 * x / GRID + 2 * (2 * y / GRID) + 4 * (2 * z / GRID)).add(records, at);
          }
        });
    nodes.add(node);
    placed += kept.position() / length;
    packed.add(Arrays.copyOf(bytes, kept.position()), kept.position() / length);
  }

  private static int cellOf(double place) {
    return Math.max(0, Math.min(GRID - 1, (int) place));
  }
}
