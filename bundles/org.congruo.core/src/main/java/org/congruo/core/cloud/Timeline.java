package org.congruo.core.cloud;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The strictly increasing times of a series' epochs, in seconds. There is at least one. */
public record Timeline(double[] times) {

  /**
   * Rounding tolerance of times, in seconds; about four times a double's resolution at GPS times.
   */
  private static final double ROUNDING = 1e-6;

  public int size() {
    return times.length;
  }

  public Span span() {
    return new Span(times[0], times[times.length - 1]);
  }

  /** Returns the index of the last epoch at or before a time, or -1 if there is none. */
  public int before(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /** Snaps a time that is outside the span only by rounding to the first or last epoch. */
  public double snap(double time) {
    double held = Math.max(times[0], Math.min(times[times.length - 1], time));
    return Math.abs(held - time) < ROUNDING ? held : time;
  }

  /**
   * Returns the length of the step that contains a time: 0 at an epoch, infinite outside the span.
   */
  public double gapAt(double time) {
    int before = before(time);
    if (before >= 0 && times[before] == time) {
      return 0;
    }
    return before < 0 || before == times.length - 1
        ? Double.POSITIVE_INFINITY
        : times[before + 1] - times[before];
  }

  /** Returns a time as a fractional epoch index, clamped to the span. */
  public double place(double time) {
    int before = before(time);
    return before < 0
        ? 0
        : before == times.length - 1
            ? before
            : before + (time - times[before]) / (times[before + 1] - times[before]);
  }

  /**
   * Interpolates linearly between values that are given at the epochs. Returns the first value for
   * a time before the first epoch, and the last value for a time after the last epoch.
   */
  public double interpolate(IntToDoubleFunction values, double time) {
    double place = place(time);
    int before = (int) place;
    double value = values.applyAsDouble(before);
    return place == before
        ? value
        : value + (place - before) * (values.applyAsDouble(before + 1) - value);
  }

  /** Returns the time intervals between consecutive epochs. */
  public double[] steps() {
    return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
  }

  /** Returns the median interval between epochs. There must be at least two epochs. */
  public double usualStep() {
    double[] steps = steps();
    Arrays.sort(steps);
    return steps[(steps.length - 1) / 2];
  }
}
