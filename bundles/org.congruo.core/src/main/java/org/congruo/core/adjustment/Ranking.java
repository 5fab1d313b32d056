package org.congruo.core.adjustment;

import java.util.stream.IntStream;

/** Sorts indices by primitive keys. */
public final class Ranking {
  private Ranking() {}

  /** Returns the indices of the keys, from the least key up. Ties keep their order. */
  public static int[] ascending(double[] keys) {
    int[] order = IntStream.range(0, keys.length).toArray();
    sort(order, keys);
    return order;
  }

  /** Sorts indices by their keys, in place. Ties keep their order. */
  public static void sort(int[] order, double[] keys) {
    mergeSort(order, new int[order.length], 0, order.length, keys);
  }

  private static void mergeSort(int[] order, int[] spare, int from, int to, double[] keys) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(order, spare, from, middle, keys);
    mergeSort(order, spare, middle, to, keys);
    if (keys[order[middle - 1]] <= keys[order[middle]]) {
      return;
    }
    System.arraycopy(order, from, spare, from, middle - from);
    int left = from;
    int right = middle;
    for (int place = from; left < middle; place++) {
      order[place] =
          right == to || keys[spare[left]] <= keys[order[right]] ? spare[left++] : order[right++];
    }
  }
}
