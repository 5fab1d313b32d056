package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import org.congruo.core.cloud.Timeline;

/**
 * Epochs on a grid of their usual step, for Fourier transforms.
 *
 * @param length a power of two, with as much room again after the last epoch
 */
record EvenGrid(double step, int[] slots, int length) {

  /** Maximum grid slots per epoch, for a series that is mostly gaps. */
  private static final double MAX_SLOTS_PER_EPOCH = 8.0;

  /** A series that is nearly all gaps gets a coarser step, so that the grid stays near its size. */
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

  /** Returns the values in their slots, and 0 in the others. */
  double[] spread(double[] values) {
    double[] grid = new double[length];
    for (int i = 0; i < slots.length; i++) {
      grid[slots[i]] += values[i];
    }
    return grid;
  }
}
