package org.congruo.core.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Sorts indices by primitive keys. */
public final class Ranking {
  private long[] keys;
  private int[] order;
  private long[] mergedKeys;
  private int[] merged;

  private Ranking(long[] keys, int[] order) {
    this.keys = keys;
    this.order = order;
    mergedKeys = new long[keys.length];
    merged = new int[keys.length];
  }

  /** Returns the integers from {@code from} up to, not including, {@code to}. */
  public static int[] range(int from, int to) {
    int[] numbers = new int[to - from];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = from + i;
    }
    return numbers;
  }

  /**
   * Returns the indices that pass a test, in their original order. This is faster than a stream.
   */
  public static int[] where(int[] indices, IntPredicate wanted) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int index : indices) {
      kept[count] = index;
      count += wanted.test(index) ? 1 : 0;
    }
    return Arrays.copyOf(kept, count);
  }

  /** Returns the indices of the keys, from the least key up. Ties keep their order. */
  public static int[] ascending(double[] keys) {
    int[] order = range(0, keys.length);
    sort(order, keys);
    return order;
  }

  /** Sorts indices by their keys, in place. Ties keep their order, and NaN comes last. */
  public static void sort(int[] order, double[] keys) {
    if (isSorted(order, keys)) {
      return;
    }
    Ranking ranking = new Ranking(asWholeNumbers(order, keys), order);
    ranking.mergeRuns();
    System.arraycopy(ranking.order, 0, order, 0, order.length);
  }

  private static boolean isSorted(int[] order, double[] keys) {
    for (int i = 1; i < order.length; i++) {
      if (!(keys[order[i - 1]] <= keys[order[i]])) {
        return false;
      }
    }
    return true;
  }

  /** Maps the keys to longs with the same order, which compare without branching. */
  private static long[] asWholeNumbers(int[] order, double[] keys) {
    long[] whole = new long[order.length];
    for (int i = 0; i < whole.length; i++) {
      long bits = Double.doubleToLongBits(keys[order[i]] + 0.0);
      whole[i] = bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }
    return whole;
  }

  /** Natural merge sort, which is fast on scans since they are nearly sorted. */
  private void mergeRuns() {
    int[] starts = new int[keys.length + 2];
    int runs = findRuns(starts);
    for (; runs > 1; runs = (runs + 1) / 2) {
      starts[runs] = keys.length;
      starts[runs + 1] = keys.length;
      for (int run = 0; run < runs; run += 2) {
        merge(starts[run], starts[run + 1], starts[run + 2]);
        starts[run / 2] = starts[run];
      }
      long[] spareKeys = keys;
      int[] spare = order;
      keys = mergedKeys;
      order = merged;
      mergedKeys = spareKeys;
      merged = spare;
    }
  }

  private int findRuns(int[] starts) {
    int runs = 1;
    for (int i = 1; i < keys.length; i++) {
      starts[runs] = i;
      runs += keys[i] < keys[i - 1] ? 1 : 0;
    }
    return runs;
  }

  private void merge(int from, int middle, int to) {
    int left = from;
    int right = middle;
    int place = from;
    for (; left < middle && right < to; place++) {
      int fromRight = keys[right] < keys[left] ? 1 : 0;
      int next = left + fromRight * (right - left);
      mergedKeys[place] = keys[next];
      merged[place] = order[next];
      right += fromRight;
      left += 1 - fromRight;
    }
    for (int next = left < middle ? left : right; place < to; place++, next++) {
      mergedKeys[place] = keys[next];
      merged[place] = order[next];
    }
  }
}
