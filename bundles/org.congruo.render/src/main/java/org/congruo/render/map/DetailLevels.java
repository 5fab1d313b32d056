package org.congruo.render.map;

import java.util.List;

/**
 * Sorts points into levels of detail, and estimates their local spacing. Each level is a voxel grid
 * that keeps the first point to fall into each voxel. A point is assigned to the coarsest level
 * that keeps it. Voxels are identified by their hash alone, since a rare collision only drops one
 * point from a level.
 */
final class DetailLevels {
  /** Number of levels of detail. The voxel face area doubles from one level to the next. */
  private static final int LEVELS = 22;

  private static final int CODES_PER_DOUBLING = 6;

  /**
   * The byte value that encodes the scan's typical point spacing. Any local spacing is encoded as
   * {@code 48 + 6 * log2(local / typical)}.
   */
  private static final int TYPICAL_SPACING_CODE = 48;

  /**
   * The largest spacing code, which stands for five times the typical spacing. Without this limit,
   * nearly empty voxels at the edge of a scan would give far larger spacings.
   */
  private static final int MAX_CODE = TYPICAL_SPACING_CODE + 14;

  /**
   * Edge of the voxels whose point count gives the local spacing in dense areas, as a multiple of
   * the typical spacing.
   */
  private static final double FINE_CUBE = 6;

  /**
   * Edge of the voxels whose point count gives the local spacing in sparse areas, as a multiple of
   * the typical spacing.
   */
  private static final double COARSE_CUBE = 30;

  /** Minimum points in a voxel for estimating their spacing. */
  private static final int MIN_COUNT = 5;

  private final double spacing;

  /** For each level of detail, the number of points in that level and all coarser levels. */
  private final int[] ends = new int[LEVELS + 1];

  private final int[] next = new int[LEVELS];
  private byte[] levelOf;
  private char[] counts;
  private int placed;

  DetailLevels(List<float[]> chunks, int size, double spacing) {
    this.spacing = spacing;
    levelOf = new byte[size];
    counts = new char[Integer.highestOneBit(Math.max(1 << 12, size))];
    long[][] seen = new long[LEVELS][];
    float[] perEdge = new float[LEVELS];
    for (int level = 1; level < LEVELS; level++) {
      seen[level] = new long[Math.max(1 << 12, Integer.highestOneBit(size) >> level)];
      perEdge[level] = (float) (1 / edgeOf(level));
    }
    int point = 0;
    for (float[] chunk : chunks) {
      for (int at = 0; at < chunk.length; at += CloudSample.STRIDE) {
        int level = 0;
        while (level + 1 < LEVELS && add(seen[level + 1], hash(chunk, at, perEdge[level + 1]))) {
          level++;
        }
        levelOf[point++] = (byte) level;
        ends[level]++;
        count(slotOf(chunk, at, FINE_CUBE));
        count(slotOf(chunk, at, COARSE_CUBE));
      }
    }
    for (int level = LEVELS - 1; level >= 0; level--) {
      next[level] = ends[level + 1];
      ends[level] += ends[level + 1];
    }
  }

  /** Returns the sorted index of the next point. Call it once per point, in the original order. */
  int nextPlace() {
    return next[levelOf[placed++]]++;
  }

  /**
   * Returns the local point spacing at a point, as a logarithmic code that {@link #ratioOf}
   * decodes.
   */
  byte gapAt(float[] chunk, int at) {
    double squared =
        Math.min(areaPerPoint(chunk, at, FINE_CUBE), areaPerPoint(chunk, at, COARSE_CUBE));
    // Compute 6 * log2(spacing) cheaply, rounded down, as the binary exponent of spacing^6.
    int code = TYPICAL_SPACING_CODE + Math.getExponent(squared * squared * squared);
    return (byte)
        (Double.isInfinite(squared) ? TYPICAL_SPACING_CODE : Math.max(0, Math.min(MAX_CODE, code)));
  }

  /** Decodes a spacing code from {@link #gapAt} into a multiple of the typical spacing. */
  static double ratioOf(int code) {
    return Math.pow(2, (code - TYPICAL_SPACING_CODE + 0.5) / CODES_PER_DOUBLING);
  }

  /** Releases the work arrays once the points have been sorted. */
  void finish() {
    levelOf = new byte[0];
    counts = new char[0];
  }

  ScanPoints.Level finestOfAtMost(int points) {
    int level = 0;
    while (level + 1 < LEVELS && ends[level] > points) {
      level++;
    }
    return new ScanPoints.Level(Math.min(points, ends[level]), level == 0 ? 0 : edgeOf(level));
  }

  ScanPoints.Level coarsestWithin(double metres) {
    int level = LEVELS - 1;
    while (level > 0 && edgeOf(level) > metres) {
      level--;
    }
    return finestOfAtMost(ends[level]);
  }

  private double edgeOf(int level) {
    return spacing * Math.pow(2, (level - 1) / 2.0);
  }

  private double areaPerPoint(float[] chunk, int at, double cube) {
    int count = counts[slotOf(chunk, at, cube)];
    return count < MIN_COUNT ? Double.POSITIVE_INFINITY : cube * cube / count;
  }

  private void count(int slot) {
    counts[slot] = (char) Math.min(Character.MAX_VALUE, counts[slot] + 1);
  }

  private int slotOf(float[] chunk, int at, double cube) {
    return (hash(chunk, at, (float) (1 / (cube * spacing))) + (int) cube) & (counts.length - 1);
  }

  /** Adds a hash to a bit set, and returns true if the hash's bit was not yet set. */
  private static boolean add(long[] bits, int hash) {
    int word = (hash >>> 6) & (bits.length - 1);
    long before = bits[word];
    bits[word] = before | (1L << hash);
    return bits[word] != before;
  }

  private static int hash(float[] chunk, int at, float perEdge) {
    long mixed = 0;
    for (int axis = 0; axis < 3; axis++) {
      mixed = (mixed + (long) Math.floor(chunk[at + axis] * perEdge)) * 0x9E3779B97F4A7C15L;
      mixed ^= mixed >>> 29;
    }
    return (int) ((mixed * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}
