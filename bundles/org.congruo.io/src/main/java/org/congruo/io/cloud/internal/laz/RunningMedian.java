package org.congruo.io.cloud.internal.laz;

/**
 * LASzip's streaming median of five values. Each new value replaces the largest or the smallest of
 * them.
 */
final class RunningMedian {
  private final int[] sorted = new int[5];
  private boolean dropsLargest = true;

  int get() {
    return sorted[2];
  }

  void add(int value) {
    int median = sorted[2];
    if (dropsLargest) {
      sorted[4] = Math.max(sorted[3], value);
      for (int i = 3; i > 0; i--) {
        sorted[i] = Math.max(sorted[i - 1], Math.min(sorted[i], value));
      }
      sorted[0] = Math.min(sorted[0], value);
      dropsLargest = value < median;
    } else {
      sorted[0] = Math.min(sorted[1], value);
      for (int i = 1; i < 4; i++) {
        sorted[i] = Math.min(sorted[i + 1], Math.max(sorted[i], value));
      }
      sorted[4] = Math.max(sorted[4], value);
      dropsLargest = value <= median;
    }
  }
}
