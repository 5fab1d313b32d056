package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.significance.QValues;

/**
 * A histogram of the p-values of a family of tests, used for multiple-testing correction. Each
 * p-value is rounded up to its bin's upper edge, so the correction is conservative.
 *
 * @param bins the keys of the bins, in ascending order. A p-value's key consists of the leading
 *     bits of its {@code double} representation.
 */
public record BinnedPValues(int[] bins, long[] counts) {
  public static final BinnedPValues NONE = new BinnedPValues(new int[0], new long[0]);

  /**
   * Number of leading mantissa bits of a p-value that identify its bin. A bin's relative width is
   * then at most 0.1%.
   */
  private static final int KEPT_BITS = 10;

  private static final int DROPPED_BITS = 52 - KEPT_BITS;

  /**
   * P-values below this get only one bin per power of two, since they are significant however many
   * tests there are.
   */
  private static final double TINY = 0x1p-80;

  /** Builds the histogram. A NaN p-value counts as 1. */
  public static BinnedPValues of(double[] pValues) {
    int[] bins = Arrays.stream(pValues).mapToInt(BinnedPValues::binOf).sorted().toArray();
    long[] counts = new long[bins.length];
    int size = 0;
    for (int bin : bins.clone()) {
      size += size == 0 || bins[size - 1] != bin ? 1 : 0;
      bins[size - 1] = bin;
      counts[size - 1]++;
    }
    return new BinnedPValues(Arrays.copyOf(bins, size), Arrays.copyOf(counts, size));
  }

  public BinnedPValues plus(BinnedPValues other) {
    int[] joined = new int[bins.length + other.bins.length];
    long[] sums = new long[joined.length];
    int size = 0;
    for (int mine = 0, theirs = 0; mine < bins.length || theirs < other.bins.length; size++) {
      joined[size] = Math.min(binAt(mine), other.binAt(theirs));
      sums[size] += binAt(mine) == joined[size] ? counts[mine++] : 0;
      sums[size] += other.binAt(theirs) == joined[size] ? other.counts[theirs++] : 0;
    }
    return new BinnedPValues(Arrays.copyOf(joined, size), Arrays.copyOf(sums, size));
  }

  public long tests() {
    return Arrays.stream(counts).sum();
  }

  /** Returns how many of the tests are significant. */
  public long significant(TestRule rule) {
    double[] qValues = qValues(rule.correction());
    return IntStream.range(0, bins.length)
        .filter(i -> qValues[i] <= rule.alpha())
        .mapToLong(i -> counts[i])
        .sum();
  }

  /**
   * Returns the q-values (corrected p-values) for some of the p-values in this histogram. If the
   * histogram is empty, the given p-values are treated as the whole family of tests.
   */
  public double[] qValuesOf(double[] pValues, Correction correction) {
    return bins.length == 0
        ? QValues.of(pValues, correction)
        : Arrays.stream(pValues).map(adjusting(correction)).toArray();
  }

  /**
   * Returns the map from p-values to q-values. A p-value in an empty bin uses the next filled bin.
   */
  DoubleUnaryOperator adjusting(Correction correction) {
    if (correction == Correction.NONE) {
      return p -> Double.isNaN(p) ? 1 : p;
    }
    double[] qValues = qValues(correction);
    return p -> {
      int found = Arrays.binarySearch(bins, binOf(p));
      int next = found >= 0 ? found : -found - 1;
      return next < bins.length ? qValues[next] : 1;
    };
  }

  private double[] qValues(Correction correction) {
    return QValues.of(
        Arrays.stream(bins)
            .mapToDouble(bin -> Math.min(1, Double.longBitsToDouble((bin + 1L) << DROPPED_BITS)))
            .toArray(),
        i -> counts[i],
        correction);
  }

  private int binAt(int place) {
    return place < bins.length ? bins[place] : Integer.MAX_VALUE;
  }

  private static int binOf(double p) {
    int bin = (int) (Double.doubleToLongBits(Double.isNaN(p) ? 1 : Math.abs(p)) >>> DROPPED_BITS);
    return p < TINY ? bin | ((1 << KEPT_BITS) - 1) : bin;
  }
}
