package org.congruo.core.deformation.significance;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.numeric.Ranking;

/** The corrections for many tests of Benjamini and Hochberg (1995), and of Holm (1979). */
public final class QValues {
  private QValues() {}

  /** Returns the adjusted p-values in the given order. A NaN p-value counts as 1. */
  public static double[] of(double[] raw, Correction correction) {
    double[] pValues = Arrays.stream(raw).map(p -> Double.isNaN(p) ? 1 : p).toArray();
    int[] ascending = Ranking.ascending(pValues);
    double[] byRank = of(PointCloud.pick(pValues, ascending), rank -> 1, correction);
    for (int rank = 0; rank < byRank.length; rank++) {
      pValues[ascending[rank]] = byRank[rank];
    }
    return pValues;
  }

  /**
   * Returns the adjusted p-values for p-values in ascending order. {@code tests} gives, for each
   * index, the number of tests that share that p-value.
   */
  public static double[] of(double[] ascending, IntToLongFunction tests, Correction correction) {
    long all = IntStream.range(0, ascending.length).mapToLong(tests).sum();
    long left = all;
    double[] adjusted = ascending.clone();
    if (correction == Correction.FDR) {
      double least = 1;
      for (int i = ascending.length - 1; i >= 0; i--) {
        least = Math.min(least, ascending[i] * ((double) all / left));
        adjusted[i] = least;
        left -= tests.applyAsLong(i);
      }
    } else if (correction == Correction.FWER) {
      double greatest = 0;
      for (int i = 0; i < ascending.length; i++) {
        greatest = Math.max(greatest, Math.min(1, ascending[i] * (double) left));
        adjusted[i] = greatest;
        left -= tests.applyAsLong(i);
      }
    }
    return adjusted;
  }
}
