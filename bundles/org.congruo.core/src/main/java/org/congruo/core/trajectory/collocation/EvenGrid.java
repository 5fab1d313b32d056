package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import org.congruo.core.cloud.Timeline;

/**
 * Epochs placed on a regular time grid, for Fourier transforms.
 *
 * @param length the number of slots: a power of two, at least twice what the epochs span, to leave
 *     room for zero padding
 */
record EvenGrid(double step, int[] slots, int length) {

  /**
   * Maximum grid slots per epoch. A series that is mostly gaps gets a coarser step to stay within
   * it.
   */
  private static final double MAX_SLOTS_PER_EPOCH = 8.0;

  /**
   * Places the epochs on a grid of their median time step, or a coarser one if the series is mostly
   * gaps.
   */
  static EvenGrid of(double[] times) {
    Timeline timeline = new Timeline(times);
    double step =
        Math.max(
            timeline.usualStep(), timeline.span().length() / (MAX_SLOTS_PER_EPOCH * times.length));
    int[] slots =
        Arrays.stream(times).mapToInt(time -> (int) Math.round((time - times[0]) / step)).toArray();
    return new EvenGrid(
        step, slots, 4 * Integer.highestOneBit(Math.max(times.length, slots[slots.length - 1])));
  }

  /** Returns the values on the regular grid, with 0 in the slots that have no epoch. */
  double[] spread(double[] values) {
    double[] grid = new double[length];
    for (int i = 0; i < slots.length; i++) {
      grid[slots[i]] += values[i];
    }
    return grid;
  }
}
