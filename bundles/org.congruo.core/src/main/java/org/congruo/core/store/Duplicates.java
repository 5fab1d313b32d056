package org.congruo.core.store;

import java.util.Arrays;
import java.util.BitSet;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;

/** Finds duplicate points from an export or a merge, which would overstate the precision. */
public final class Duplicates {
  /**
   * Approximate sample size of the quick check for duplicates. A hash of the position selects the
   * sample, so all copies of a point are either in the sample or out of it.
   */
  private static final int QUICK_CHECK_POINTS = 25_000;

  /** Maximum points per pass; larger epochs are split by hash over several passes. */
  private static final int PER_PASS = 2_000_000;

  /** Minimum share of duplicates worth removing; fewer change no sigma by more than 0.25%. */
  private static final double MIN_DUPLICATE_SHARE = 0.005;

  /**
   * Decides whether equal points are true duplicates, or separate points whose coordinates were
   * rounded. As a test, the coordinates are rounded twice as coarsely, which merges some share of
   * the distinct points. If that share exceeds this factor times the share of repeated points,
   * rounding is taken as the cause and all points are kept.
   */
  private static final double COARSE_MARGIN = 0.3;

  private interface Hash {
    long of(PointCloud chunk, int point);
  }

  /** A set of 64-bit hashes; collisions are negligible. */
  private static final class Seen {
    private long[] table;
    private int distinct;
    private int all;

    Seen(int expected) {
      table = new long[4 * Integer.highestOneBit(Math.max(1, expected))];
    }

    boolean add(long hash) {
      all++;
      if (2 * distinct >= table.length) {
        long[] old = table;
        table = new long[2 * old.length];
        Arrays.stream(old).filter(key -> key != 0).forEach(key -> table[slotOf(key)] = key);
      }
      int slot = slotOf(hash | 1);
      boolean fresh = table[slot] == 0;
      table[slot] = hash | 1;
      distinct += fresh ? 1 : 0;
      return fresh;
    }

    private int slotOf(long key) {
      int slot = (int) (key >>> 33) & (table.length - 1);
      while (table[slot] != 0 && table[slot] != key) {
        slot = (slot + 1) & (table.length - 1);
      }
      return slot;
    }
  }

  private Duplicates() {}

  /**
   * Removes duplicates into a new store and closes the old one. Returns the same store if there are
   * hardly any.
   *
   * @param resolution the rounding step of the coordinates. If it is about as large as the point
   *     spacing, equal points are separate measurements and are kept.
   */
  public static PointStore removed(PointStore points, double resolution, Progress progress) {
    String stage = "Looking for copies";
    int thinning = Integer.highestOneBit(Math.max(1, points.size() / QUICK_CHECK_POINTS));
    Seen some = new Seen(Math.min(points.size(), 2 * QUICK_CHECK_POINTS));
    points.forEach(stage, progress, (chunk, first) -> lookAt(chunk, thinning, some));
    if (some.distinct >= (1 - MIN_DUPLICATE_SHARE) * some.all) {
      return points;
    }
    BitSet kept = firsts(points, Duplicates::exact, progress);
    double step = 2 * resolution;
    int count = kept.cardinality();
    boolean dueToRounding =
        step > 0
            && firsts(
                        points,
                        (chunk, i) ->
                            mix(
                                Math.floor(chunk.x()[i] / step),
                                Math.floor(chunk.y()[i] / step),
                                Math.floor(chunk.z()[i] / step),
                                0),
                        progress)
                    .cardinality()
                < count * (1 - COARSE_MARGIN * (1 - (double) count / points.size()));
    return dueToRounding
        ? points
        : points.rewrite(
            (chunk, first) ->
                chunk.select(kept.get(first, first + chunk.size()).stream().toArray()),
            stage,
            progress);
  }

  /**
   * Adds a sample of the chunk's points to {@code seen}. A cheap hash selects one out of every
   * {@code thinning} positions.
   */
  private static void lookAt(PointCloud chunk, int thinning, Seen seen) {
    double[] x = chunk.x();
    double[] y = chunk.y();
    double[] z = chunk.z();
    long limit = (1L << 32) / thinning;
    for (int i = 0; i < x.length; i++) {
      if (stir(0, x[i] + Math.E * y[i] + Math.PI * z[i]) >>> 32 < limit) {
        seen.add(exact(chunk, i));
      }
    }
  }

  /** Returns, for each distinct hash value, the index of the first point that has it. */
  private static BitSet firsts(PointStore points, Hash hash, Progress progress) {
    BitSet firsts = new BitSet(points.size());
    int passes = 1 + points.size() / PER_PASS;
    for (int pass = 0; pass < passes; pass++) {
      int share = pass;
      Seen seen = new Seen(Math.min(points.size(), QUICK_CHECK_POINTS));
      points.forEach(
          "Leaving out copies",
          progress,
          (chunk, first) -> {
            for (int i = 0; i < chunk.size(); i++) {
              long key = hash.of(chunk, i);
              if (((key >> 8) & 0xFFFFFF) % passes == share && seen.add(key)) {
                firsts.set(first + i);
              }
            }
          });
    }
    return firsts;
  }

  private static long exact(PointCloud cloud, int i) {
    double[] time = cloud.time();
    return mix(cloud.x()[i], cloud.y()[i], cloud.z()[i], time == null ? 0 : time[i]);
  }

  private static long mix(double x, double y, double z, double time) {
    return stir(stir(stir(stir(0, x), y), z), time);
  }

  private static long stir(long hash, double value) {
    long mixed = (hash ^ Double.doubleToRawLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }
}
