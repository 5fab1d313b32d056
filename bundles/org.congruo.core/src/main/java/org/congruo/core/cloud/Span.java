package org.congruo.core.cloud;

import java.util.Arrays;

/** A closed interval. */
public record Span(double from, double to) {
  /** Returns the smallest interval that holds one or more values. */
  public static Span of(double[] values) {
    double least = values[0];
    double greatest = values[0];
    for (double value : values) {
      if (value < least) {
        least = value;
      } else if (value > greatest) {
        greatest = value;
      }
    }
    return new Span(least, greatest);
  }

  public static Span of(float[] values) {
    float least = values[0];
    float greatest = values[0];
    for (float value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    return new Span(least, greatest);
  }

  public double length() {
    return to - from;
  }

  public double centre() {
    return from + length() / 2;
  }

  public boolean contains(double value) {
    return value >= from && value <= to;
  }

  public Span widened(double margin) {
    return new Span(from - margin, to + margin);
  }

  public Span shifted(double step) {
    return new Span(from + step, to + step);
  }

  /** Returns the items whose corresponding values lie in this interval. */
  public int[] inside(int[] items, double[] values) {
    return where(true, items, values);
  }

  /** Returns the items whose corresponding values lie outside this interval. */
  public int[] outside(int[] items, double[] values) {
    return where(false, items, values);
  }

  private int[] where(boolean inside, int[] items, double[] values) {
    int[] kept = new int[items.length];
    int count = 0;
    for (int i = 0; i < items.length; i++) {
      kept[count] = items[i];
      count += (values[i] >= from && values[i] <= to) == inside ? 1 : 0;
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }

  public Span union(Span other) {
    return new Span(Math.min(from, other.from), Math.max(to, other.to));
  }
}
