package org.congruo.io.cloud.internal.laz;

/**
 * The arithmetic coder's adaptive model of one bit. It re-estimates the probability of a zero at
 * growing intervals.
 */
final class BitModel {
  /** Probabilities are fixed-point numbers with this many bits. */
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
