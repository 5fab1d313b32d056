package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Columns;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * An empirical correlation function, for lags up to a tenth of the series' length.
 *
 * <p>These are equations 3 to 6 of Harmening, Paffenholz and Alkhatib.
 *
 * @param step the seconds between two lags
 * @param covariance the covariance at lag 0, by which {@code values} are normalised
 */
public record Correlogram(double step, double[] values, double covariance) {

  /** The normal quantile of a two-sided test at the 5% level. */
  private static final double Z_95 = 1.96;

  /**
   * Correlates one detrended series with another, or with itself. Gaps are left out of the sums.
   */
  public static Correlogram of(double[] times, double[] first, double[] second) {
    EvenGrid grid = EvenGrid.of(times);
    double[] ones = new double[times.length];
    Arrays.fill(ones, 1);
    double[] pairs = laggedSums(grid.spread(ones), grid.spread(ones));
    double[] sums = laggedSums(grid.spread(first), grid.spread(second));
    double scale =
        Math.max(
            Double.MIN_NORMAL,
            Math.sqrt(Columns.dot(first, first) * Columns.dot(second, second)) / times.length);
    return new Correlogram(
        grid.step(),
        IntStream.rangeClosed(0, Math.max(1, times.length / 10))
            .mapToDouble(lag -> sums[lag] / Math.max(1, pairs[lag]) / scale)
            .toArray(),
        scale);
  }

  /**
   * Returns the last lag before the correlation first falls below 1.96 standard errors, by
   * Bartlett's formula.
   */
  int lastSignificant() {
    double sum = 1;
    int lag = 1;
    while (lag < values.length && values[lag] > Z_95 * Math.sqrt(sum / (10.0 * values.length))) {
      sum += 2 * values[lag] * values[lag];
      lag++;
    }
    return lag - 1;
  }

  private static double[] laggedSums(double[] first, double[] second) {
    DoubleFFT_1D transform = new DoubleFFT_1D(first.length);
    transform.realForward(first);
    transform.realForward(second);
    double[] product = new double[first.length];
    product[0] = first[0] * second[0];
    product[1] = first[1] * second[1];
    for (int k = 2; k < product.length; k += 2) {
      product[k] = first[k] * second[k] + first[k + 1] * second[k + 1];
      product[k + 1] = first[k] * second[k + 1] - first[k + 1] * second[k];
    }
    transform.realInverse(product, true);
    return product;
  }
}
