package org.congruo.io.cloud.internal.nodata;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts heights in bounded memory. Each bin knows its two outermost values exactly, so a value
 * that stands alone is counted exactly.
 */
final class HeightHistogram {
  /** No height is so large, even in millimetres. */
  static final double ABSURD = 1e8;

  /** Bins are half a metre wide up to this height, and beyond it widen as a float's steps do. */
  private static final float LINEAR = 1024;

  private static final int DROPPED_BITS = 12;
  private static final int HALF = distanceOf(ABSURD) + 1;

  /**
   * An exact value.
   *
   * @param between how many other heights lie between it and the next level
   */
  record Level(double stored, double metres, long count, long between) {
    /** A value counts once however often it is repeated, so no fill outweighs the terrain. */
    long variety() {
      return 1 + between;
    }
  }

  private static final class Bin {
    double low;
    double high;
    long atLow;
    long atHigh;
    long count;
  }

  private final HeightCoding coding;
  private final double sign;
  private final @Nullable Bin[] bins = new Bin[2 * HALF];
  private int first = 2 * HALF;
  private int last;

  HeightHistogram(HeightCoding coding) {
    this.coding = coding;
    sign = Math.signum(coding.scale());
  }

  /** Passes over a value that is absurd or no number. */
  void add(double stored) {
    double metres = coding.metres(stored);
    if (!(Math.abs(metres) <= ABSURD)) {
      return;
    }
    int index = metres < 0 ? HALF - 1 - distanceOf(metres) : HALF + distanceOf(metres);
    double value = sign * stored;
    Bin bin = bins[index];
    if (bin == null) {
      bin = new Bin();
      bins[index] = bin;
      first = Math.min(first, index);
      last = Math.max(last, index);
    }
    if (value < bin.low || bin.count == 0) {
      bin.low = value;
      bin.atLow = 0;
    }
    if (value > bin.high || bin.count == 0) {
      bin.high = value;
      bin.atHigh = 0;
    }
    bin.atLow += value == bin.low ? 1 : 0;
    bin.atHigh += value == bin.high ? 1 : 0;
    bin.count++;
  }

  /** Returns the outermost values of all bins, from the lowest height up. */
  List<Level> levels() {
    List<Level> levels = new ArrayList<>();
    for (int index = first; index <= last; index++) {
      Bin bin = bins[index];
      if (bin != null) {
        if (bin.low < bin.high) {
          levels.add(level(bin.low, bin.atLow, bin.count - bin.atLow - bin.atHigh));
        }
        levels.add(level(bin.high, bin.atHigh, 0));
      }
    }
    return levels;
  }

  private Level level(double value, long count, long between) {
    return new Level(sign * value, coding.metres(sign * value), count, between);
  }

  private static int distanceOf(double metres) {
    return (Float.floatToRawIntBits((float) Math.abs(metres) + LINEAR)
            - Float.floatToRawIntBits(LINEAR))
        >>> DROPPED_BITS;
  }
}
