package org.congruo.core.numeric;

/** Order statistics of primitive arrays in linear time. */
public final class Quantiles {
  /** The median absolute value of a normal variable, in standard deviations. */
  public static final double MEDIAN_ABSOLUTE_NORMAL = 0.6744897501960817;

  private Quantiles() {}

  /** Returns the median of one or more values, without modifying the array. */
  public static double median(double[] values) {
    return of(values, 0.5);
  }

  /**
   * Returns the linearly interpolated quantile at a probability from 0 to 1, without modifying the
   * array.
   */
  public static double of(double[] values, double share) {
    double[] copy = values.clone();
    double position = share * (copy.length - 1);
    int below = (int) position;
    double lower = select(copy, copy.length, below);
    return position == below
        ? lower
        : lower + (position - below) * (select(copy, copy.length, below + 1) - lower);
  }

  /**
   * Returns the value of a given rank (0 is the smallest) among the first {@code count} values, by
   * quickselect. It reorders those values.
   */
  public static double select(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = values[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      if (right < rank) {
        low = left;
      }
      if (rank < left) {
        high = right;
      }
    }
    return values[rank];
  }
}
