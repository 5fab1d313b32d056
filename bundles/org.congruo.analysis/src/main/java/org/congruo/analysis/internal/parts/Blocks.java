package org.congruo.analysis.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.congruo.core.numeric.Sampling;
import org.congruo.io.storage.PlanBox;

/** How much each block of a scene holds, from which parts of equal work are cut. */
final class Blocks {
  /** So many points are as much work as a patch. */
  private static final int POINTS_PER_PATCH = 400;

  private static final int ALWAYS_FITS = 25_000;

  private final PartGrid grid;
  private final Map<Long, Block> blocks = new HashMap<>();

  private record Block(long key, long referencePoints, long laterPoints, long voxels) {
    Block plus(Block other) {
      return new Block(
          key,
          referencePoints + other.referencePoints,
          laterPoints + other.laterPoints,
          voxels + other.voxels);
    }

    long work() {
      return Math.max(
          Math.max(1, voxels), Math.max(referencePoints, laterPoints) / POINTS_PER_PATCH);
    }
  }

  Blocks(PartGrid grid) {
    this.grid = grid;
  }

  void add(BlockCounter.Counts tile, boolean isReference) {
    for (int i = 0; i < tile.blocks().length; i++) {
      long key = tile.blocks()[i];
      blocks.merge(
          key,
          isReference
              ? new Block(key, tile.points()[i], 0, tile.voxels()[i])
              : new Block(key, 0, tile.points()[i], 0),
          Block::plus);
    }
  }

  long work() {
    return blocks.values().stream().mapToLong(Block::work).sum();
  }

  /** Returns whether a box holds no more than two parts would, or than any heap has room for. */
  boolean fitsOneTask(PlanBox box) {
    int edge = grid.block();
    long room = Math.max(ALWAYS_FITS, 2L * grid.size());
    for (int y = Math.floorDiv(box.south(), edge); y * edge < box.north() && room >= 0; y++) {
      for (int x = Math.floorDiv(box.west(), edge); x * edge < box.east(); x++) {
        Block block = blocks.get(PlanBox.keyOf(x, y));
        room -= block == null ? 0 : block.work();
      }
    }
    return room >= 0;
  }

  /** Returns boxes that cover the reference epoch, and do not overlap. */
  List<PlanBox> parts() {
    List<Block> filled =
        blocks.values().stream().filter(block -> block.referencePoints() > 0).toList();
    IntSummaryStatistics x =
        filled.stream().mapToInt(block -> PlanBox.xOf(block.key())).summaryStatistics();
    IntSummaryStatistics y =
        filled.stream().mapToInt(block -> PlanBox.yOf(block.key())).summaryStatistics();
    int edge = grid.block();
    List<PlanBox> parts = new ArrayList<>();
    // A patch's centre may lie just beyond its points.
    split(
        filled,
        new PlanBox(
                x.getMin() * edge,
                y.getMin() * edge,
                (x.getMax() + 1) * edge,
                (y.getMax() + 1) * edge)
            .widened(1),
        parts);
    return parts;
  }

  /** Returns up to so many blocks, from all through those that hold both epochs and pass a test. */
  List<PlanBox> spread(Predicate<PlanBox> wanted, int most) {
    List<PlanBox> shared =
        blocks.values().stream()
            .filter(block -> block.referencePoints() > 0 && block.laterPoints() > 0)
            .map(Block::key)
            .sorted()
            .map(grid::squaresOf)
            .filter(wanted)
            .toList();
    return Arrays.stream(Sampling.thinned(shared.size(), Math.min(most, shared.size())))
        .mapToObj(shared::get)
        .toList();
  }

  /** Cuts across the longer side, so that each half is a whole number of equal parts. */
  private void split(List<Block> inside, PlanBox box, List<PlanBox> parts) {
    long work = inside.stream().mapToLong(Block::work).sum();
    if (work <= grid.size() || inside.size() == 1) {
      parts.add(box);
      return;
    }
    ToIntFunction<Block> x = block -> PlanBox.xOf(block.key());
    ToIntFunction<Block> y = block -> PlanBox.yOf(block.key());
    boolean acrossX = extent(inside, x) >= extent(inside, y);
    ToIntFunction<Block> along = acrossX ? x : y;
    long count = (work + grid.size() - 1) / grid.size();
    int cut = cutOf(inside, along, (double) work / (double) count * Math.floor((double) count / 2));
    int at = cut * grid.block();
    split(
        inside.stream().filter(block -> along.applyAsInt(block) < cut).toList(),
        new PlanBox(box.west(), box.south(), acrossX ? at : box.east(), acrossX ? box.north() : at),
        parts);
    split(
        inside.stream().filter(block -> along.applyAsInt(block) >= cut).toList(),
        new PlanBox(acrossX ? at : box.west(), acrossX ? box.south() : at, box.east(), box.north()),
        parts);
  }

  /** Returns the line of blocks before which the work comes nearest to an aim; never the first. */
  private static int cutOf(List<Block> inside, ToIntFunction<Block> along, double aim) {
    SortedMap<Integer, Long> lines = new TreeMap<>();
    inside.forEach(block -> lines.merge(along.applyAsInt(block), block.work(), Long::sum));
    double before = 0;
    for (Map.Entry<Integer, Long> line : lines.entrySet()) {
      if (before > 0 && before + line.getValue() / 2.0 >= aim) {
        return line.getKey();
      }
      before += line.getValue();
    }
    return lines.lastKey();
  }

  private static long extent(List<Block> inside, ToIntFunction<Block> along) {
    IntSummaryStatistics all = inside.stream().mapToInt(along).summaryStatistics();
    return (long) all.getMax() - all.getMin();
  }
}
