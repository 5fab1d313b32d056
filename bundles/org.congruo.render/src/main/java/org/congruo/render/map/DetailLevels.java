package org.congruo.render.map;

import java.util.List;

/**
 * Sorts points into levels of detail, and estimates their local spacing. A point belongs to the
 * coarsest grid in which it is the first of its voxel. Voxels are identified by hash only, since a
 * rare collision costs one dot.
 */
final class DetailLevels {
  /** Number of levels of detail. The voxel face area doubles from one level to the next. */
  private static final int LEVELS = 22;

  private static final int CODES_PER_DOUBLING = 6;
  private static final int USUAL_CODE = 48;

  /**
   * Largest spacing code, five times the typical spacing. Sparse voxels at edges would give far
   * more.
   */
  private static final int MAX_CODE = USUAL_CODE + 14;

  /** Edge of the counting voxels in dense areas, in point spacings. */
  private static final double FINE_CUBE = 6;

  /** Edge of the counting voxels in sparse areas, in point spacings. */
  private static final double COARSE_CUBE = 30;

  /** Minimum points in a voxel for estimating their spacing. */
  private static final int MIN_COUNT = 5;

  private final double spacing;

  /** For each level, how many points it and the coarser ones hold. */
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

  /** Returns the next point's index in the sorted order. */
  int nextPlace() {
    return next[levelOf[placed++]]++;
  }

  /** Returns the code of the spacing around a point. */
  byte gapAt(float[] chunk, int at) {
    double squared =
        Math.min(areaPerPoint(chunk, at, FINE_CUBE), areaPerPoint(chunk, at, COARSE_CUBE));
    // Use the exponent of a power as a cheap logarithm.
    int code = USUAL_CODE + Math.getExponent(squared * squared * squared);
    return (byte) (Double.isInfinite(squared) ? USUAL_CODE : Math.max(0, Math.min(MAX_CODE, code)));
  }

  /** Returns a code's spacing as a multiple of the typical spacing. */
  static double ratioOf(int code) {
    return Math.pow(2, (code - USUAL_CODE + 0.5) / CODES_PER_DOUBLING);
  }

  /** Frees what only the sorting needs. */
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

  /** Returns whether a hash is new to a set of bits. */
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
