package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.congruo.core.numeric.Sampling;
import org.congruo.io.storage.PlanBox;

/**
 * The point and voxel counts on a coarse plan grid (the tracts of {@link BlockGrid}), used to split
 * a scene into blocks of equal work.
 */
final class Tracts {
  /** Work is measured in patches. Processing this many points counts as the work of one patch. */
  private static final int POINTS_PER_PATCH = 400;

  /** Amount of work, in patches, that fits into any supported heap. */
  private static final int ALWAYS_FITS = 25_000;

  private final BlockGrid grid;
  private final Map<Long, Tract> tracts = new HashMap<>();

  /** For each later epoch, the keys of the tracts (coarse grid cells) in which it has points. */
  private final Map<Integer, Set<Long>> later = new HashMap<>();

  private record Tract(long key, long points, long voxels) {
    Tract plus(Tract other) {
      return new Tract(key, points + other.points, voxels + other.voxels);
    }

    long work() {
      return Math.max(voxels, points / POINTS_PER_PATCH);
    }
  }

  Tracts(BlockGrid grid) {
    this.grid = grid;
  }

  void add(TractCounter.Counts tile, int epoch) {
    for (int i = 0; i < tile.tracts().length; i++) {
      long key = tile.tracts()[i];
      if (epoch == 0) {
        tracts.merge(key, new Tract(key, tile.points()[i], tile.voxels()[i]), Tract::plus);
      } else {
        later.computeIfAbsent(epoch, unused -> new HashSet<>()).add(key);
      }
    }
  }

  long work() {
    return tracts.values().stream().mapToLong(Tract::work).sum();
  }

  /**
   * Returns whether one task can process the box. The limit is twice the block size or {@link
   * #ALWAYS_FITS}, whichever is larger. Both are measured in patches.
   */
  boolean fitsOneTask(PlanBox box) {
    int edge = grid.tract();
    long room = Math.max(ALWAYS_FITS, 2L * grid.size());
    for (int y = Math.floorDiv(box.south(), edge); y * edge < box.north() && room >= 0; y++) {
      for (int x = Math.floorDiv(box.west(), edge); x * edge < box.east(); x++) {
        Tract tract = tracts.get(PlanBox.keyOf(x, y));
        room -= tract == null ? 0 : tract.work();
      }
    }
    return room >= 0;
  }

  /** Returns boxes that cover the reference epoch, and do not overlap. */
  List<PlanBox> blocks() {
    List<Tract> filled = List.copyOf(tracts.values());
    IntSummaryStatistics x =
        filled.stream().mapToInt(tract -> PlanBox.xOf(tract.key())).summaryStatistics();
    IntSummaryStatistics y =
        filled.stream().mapToInt(tract -> PlanBox.yOf(tract.key())).summaryStatistics();
    int edge = grid.tract();
    List<PlanBox> blocks = new ArrayList<>();
    // Widen the box by one square, because a patch's centre may lie just outside its points.
    split(
        filled,
        new PlanBox(
                x.getMin() * edge,
                y.getMin() * edge,
                (x.getMax() + 1) * edge,
                (y.getMax() + 1) * edge)
            .widened(1),
        blocks);
    return blocks;
  }

  /**
   * Returns up to {@code most} tracts that {@code wanted} accepts, spread evenly over the area that
   * both the reference and the later epoch cover.
   */
  List<PlanBox> spread(int epoch, Predicate<PlanBox> wanted, int most) {
    List<PlanBox> shared =
        later.getOrDefault(epoch, Set.of()).stream()
            .filter(tracts::containsKey)
            .sorted()
            .map(grid::squaresOf)
            .filter(wanted)
            .toList();
    return Arrays.stream(Sampling.thinned(shared.size(), Math.min(most, shared.size())))
        .mapToObj(shared::get)
        .toList();
  }

  /**
   * Splits a box recursively across its longer side, placing each cut so that the final blocks hold
   * about equal work.
   */
  private void split(List<Tract> inside, PlanBox box, List<PlanBox> blocks) {
    long work = inside.stream().mapToLong(Tract::work).sum();
    if (work <= grid.size() || inside.size() == 1) {
      blocks.add(box);
      return;
    }
    ToIntFunction<Tract> x = tract -> PlanBox.xOf(tract.key());
    ToIntFunction<Tract> y = tract -> PlanBox.yOf(tract.key());
    boolean acrossX = extent(inside, x) >= extent(inside, y);
    ToIntFunction<Tract> along = acrossX ? x : y;
    long count = (work + grid.size() - 1) / grid.size();
    int cut = cutOf(inside, along, (double) work / (double) count * Math.floor((double) count / 2));
    int at = cut * grid.tract();
    split(
        inside.stream().filter(tract -> along.applyAsInt(tract) < cut).toList(),
        new PlanBox(box.west(), box.south(), acrossX ? at : box.east(), acrossX ? box.north() : at),
        blocks);
    split(
        inside.stream().filter(tract -> along.applyAsInt(tract) >= cut).toList(),
        new PlanBox(acrossX ? at : box.west(), acrossX ? box.south() : at, box.east(), box.north()),
        blocks);
  }

  /**
   * Returns the tract column or row at which to split, so that the work before the cut is closest
   * to {@code aim}. The side before the cut is never empty.
   */
  private static int cutOf(List<Tract> inside, ToIntFunction<Tract> along, double aim) {
    SortedMap<Integer, Long> lines = new TreeMap<>();
    inside.forEach(tract -> lines.merge(along.applyAsInt(tract), tract.work(), Long::sum));
    double before = 0;
    for (Map.Entry<Integer, Long> line : lines.entrySet()) {
      if (before > 0 && before + line.getValue() / 2.0 >= aim) {
        return line.getKey();
      }
      before += line.getValue();
    }
    return lines.lastKey();
  }

  private static long extent(List<Tract> inside, ToIntFunction<Tract> along) {
    IntSummaryStatistics all = inside.stream().mapToInt(along).summaryStatistics();
    return (long) all.getMax() - all.getMin();
  }
}
