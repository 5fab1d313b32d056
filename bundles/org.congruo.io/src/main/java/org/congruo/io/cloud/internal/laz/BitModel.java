package org.congruo.io.cloud.internal.laz;

/** The frequency of a zero, which adapts ever less often. */
final class BitModel {
  /** The bits of a probability. */
  static final int PRECISION = 13;

  private static final int MAX_CYCLE = 64;

  int shareOfZero = 1 << (PRECISION - 1);
  private int zeros = 1;
  private int total = 2;
  private int cycle = 4;
  private int untilUpdate = 4;

  void count(int bit) {
    zeros += 1 - bit;
    if (--untilUpdate > 0) {
      return;
    }
    total += cycle;
    if (total > 1 << PRECISION) {
      zeros = (zeros + 1) / 2;
      total = Math.max(zeros + 1, (total + 1) / 2);
    }
    shareOfZero = (zeros * Integer.divideUnsigned(Integer.MIN_VALUE, total)) >>> (31 - PRECISION);
    cycle = Math.min(5 * cycle / 4, MAX_CYCLE);
    untilUpdate = cycle;
  }
}
