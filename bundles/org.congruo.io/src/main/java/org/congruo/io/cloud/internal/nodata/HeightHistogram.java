package org.congruo.io.cloud.internal.nodata;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A histogram of heights that uses bounded memory. Each bin also stores its lowest and highest
 * value, and how often each occurs. The count of an isolated value is therefore exact.
 */
final class HeightHistogram {
  /**
   * Heights beyond plus or minus this are invalid. No real height is so large, even in millimetres.
   */
  static final double ABSURD = 1e8;

  /**
   * Bins are 0.5 m wide up to this absolute height, in metres. Beyond it their width doubles with
   * each power of two.
   */
  private static final float LINEAR = 1024;

  private static final int DROPPED_BITS = 12;
  private static final int HALF = distanceOf(ABSURD) + 1;

  /**
   * One exact height value, and how often it occurs.
   *
   * @param between how many other heights lie between it and the next level
   */
  record Level(double stored, double metres, long count, long between) {
    /**
     * Estimates the number of distinct heights. A repeated value counts once, so a frequent fill
     * value cannot outweigh the terrain.
     */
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

  /** Counts a stored height, unless it is NaN or beyond {@link #ABSURD}. */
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

  /** Returns the lowest and the highest value of each bin, in ascending order of height. */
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
