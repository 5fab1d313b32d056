package org.congruo.core.cloud;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Finds points that an export or a merge has written more than once. They are no new evidence. */
public final class Duplicates {
  /** A first look takes one in this many places, and copies fall into it together. */
  private static final int THINNING = 64;

  private static final int ALWAYS_WHOLE = 100_000;
  private static final double WORTH_REMOVING = 0.005;

  private Duplicates() {}

  /**
   * Returns the cloud without its copies, or itself if it has next to none.
   *
   * @param resolution the step of the coordinates. Where that is as coarse as the points are dense,
   *     equal points are separate measurements, and stay.
   */
  public static PointCloud removed(PointCloud cloud, double resolution) {
    int thinning = cloud.size() > ALWAYS_WHOLE ? THINNING : 1;
    int[] some =
        IntStream.range(0, cloud.size())
            .filter(i -> Math.floorMod(hash(cloud, i) >> 20, thinning) == 0)
            .toArray();
    if (firsts(some, i -> hash(cloud, i)).length >= (1 - WORTH_REMOVING) * some.length) {
      return cloud;
    }
    int[] kept = firsts(IntStream.range(0, cloud.size()).toArray(), i -> hash(cloud, i));
    double step = 2 * resolution;
    boolean crowded =
        step > 0
            && firsts(
                        kept,
                        i ->
                            mix(
                                Math.floor(cloud.x()[i] / step),
                                Math.floor(cloud.y()[i] / step),
                                Math.floor(cloud.z()[i] / step),
                                0))
                    .length
                < kept.length * (1 - 0.3 * (1 - (double) kept.length / cloud.size()));
    return crowded ? cloud : cloud.select(kept);
  }

  /**
   * Returns the first point with each hash. Two of 64 bits are as good as never equal by chance.
   */
  private static int[] firsts(int[] points, IntToLongFunction hash) {
    long[] table = new long[4 * Integer.highestOneBit(points.length + 1)];
    return Arrays.stream(points)
        .filter(
            point -> {
              long key = hash.applyAsLong(point) | 1;
              int slot = (int) (key >>> 33) & (table.length - 1);
              while (table[slot] != 0 && table[slot] != key) {
                slot = (slot + 1) & (table.length - 1);
              }
              boolean first = table[slot] == 0;
              table[slot] = key;
              return first;
            })
        .toArray();
  }

  private static long hash(PointCloud cloud, int i) {
    double[] time = cloud.time();
    return mix(cloud.x()[i], cloud.y()[i], cloud.z()[i], time == null ? 0 : time[i]);
  }

  private static long mix(double x, double y, double z, double time) {
    return stir(stir(stir(stir(0, x), y), z), time);
  }

  private static long stir(long hash, double value) {
    long mixed = (hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }
}
