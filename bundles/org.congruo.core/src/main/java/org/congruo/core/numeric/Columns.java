package org.congruo.core.numeric;

import java.util.Arrays;

/** Arithmetic on columns of numbers, one value per observation. */
public final class Columns {
  private Columns() {}

  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /**
   * Returns the scalar product over the rows from {@code from} up to, not including, {@code to}.
   */
  public static double dot(double[] left, double[] right, int from, int to) {
    // Four independent sums let the processor overlap the additions.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += left[i] * right[i];
      second += left[i + 1] * right[i + 1];
      third += left[i + 2] * right[i + 2];
      fourth += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      first += left[i] * right[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Returns the sum of left[i] * right[i + lag]. */
  public static double laggedDot(double[] left, double[] right, int lag) {
    double sum = 0;
    for (int i = lag; i < left.length; i++) {
      sum += left[i - lag] * right[i];
    }
    return sum;
  }

  /** Adds a multiple of one column to another, in place. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds the products of two columns to a third, in place. */
  public static void addProducts(double[] target, double[] left, double[] right) {
    for (int i = 0; i < target.length; i++) {
      target[i] += left[i] * right[i];
    }
  }

  /**
   * Returns {@code count} rows of a column from {@code first}, padded with zeros. A shifted copy
   * lets the compiler vectorise loops over lagged columns.
   */
  public static double[] window(double[] values, int first, int count) {
    if (first >= 0 && first <= values.length) {
      return Arrays.copyOfRange(values, first, first + count);
    }
    double[] window = new double[count];
    if (first < 0 && first + count > 0) {
      System.arraycopy(values, 0, window, -first, Math.min(values.length, first + count));
    }
    return window;
  }

  public static double[] times(double factor, double[] values) {
    double[] products = new double[values.length];
    add(products, factor, values);
    return products;
  }

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** Returns the mean square about the mean. */
  public static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / values.length;
  }

  public static double[] join(double[] first, double[] second) {
    double[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  /** Adds a multiple of left times right transposed to a square matrix, in place. */
  public static void addOuter(double[][] sums, double factor, double[] left, double[] right) {
    for (int k = 0; k < left.length; k++) {
      add(sums[k], factor * left[k], right);
    }
  }
}
