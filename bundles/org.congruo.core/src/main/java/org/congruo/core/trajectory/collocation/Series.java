package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.RobustSurface;
import org.jspecify.annotations.Nullable;

/**
 * The time series of one coordinate, with the design matrix of its trend.
 *
 * @param weights each epoch's relative noise variance (not its inverse); the {@link SeriesModel}
 *     scales all of them by one factor
 * @param extra an additional noise variance per epoch, which down-weights GNSS outliers
 * @param drive for each epoch, a factor on the process noise since the previous epoch; above 1
 *     during real abrupt motion, such as a bump in the road
 * @param design the design matrix, as one array per term of the trend
 */
public record Series(
    double[] times,
    double[] values,
    double[] weights,
    double[] extra,
    double[] drive,
    double[][] design) {
  /** Creates a series, weighted by the sigmas if there are any. */
  public static Series of(
      double[] times, double[] values, double @Nullable [] sigmas, double[][] design) {
    double[] weights =
        IntStream.range(0, times.length)
            .mapToDouble(i -> sigmas == null ? 1 : sigmas[i] * sigmas[i])
            .toArray();
    double[] steady = new double[times.length];
    Arrays.fill(steady, 1);
    return new Series(times, values, weights, new double[times.length], steady, design);
  }

  public int size() {
    return times.length;
  }

  public Series withExtra(double[] variances) {
    return new Series(times, values, weights, variances, drive, design);
  }

  Series withDrive(double[] factors) {
    return new Series(times, values, weights, extra, factors, design);
  }

  public Series withDesign(double[][] columns) {
    return new Series(times, values, weights, extra, drive, columns);
  }

  public Series withValues(double[] others) {
    return new Series(times, others, weights, extra, drive, design);
  }

  public Series select(int[] epochs) {
    UnaryOperator<double[]> pick =
        column -> Arrays.stream(epochs).mapToDouble(i -> column[i]).toArray();
    return new Series(
        pick.apply(times),
        pick.apply(values),
        pick.apply(weights),
        pick.apply(extra),
        pick.apply(drive),
        Arrays.stream(design).map(pick).toArray(double[][]::new));
  }

  public Series withoutWrongFixes() {
    return select(IntStream.range(0, size()).filter(i -> extra[i] == 0).toArray());
  }

  /** Fills a row with an epoch's value, followed by its row of the trend's design matrix. */
  void row(int epoch, double[] row) {
    row[0] = values[epoch];
    for (int k = 0; k < design.length; k++) {
      row[k + 1] = design[k][epoch];
    }
  }

  /** Returns the residuals from a robust fit of the trend alone. */
  public double[] detrended() {
    return less(roughCoefficients());
  }

  /** Returns the trend's coefficients from a robust fit that treats the epochs as independent. */
  public double[] roughCoefficients() {
    double[] coefficients = {};
    double[] share = new double[size()];
    Arrays.fill(share, 1);
    double[] row = new double[design.length + 1];
    for (int round = 0; round < 8; round++) {
      TrendSums sums = new TrendSums(design.length);
      for (int i = 0; i < size(); i++) {
        row(i, row);
        sums.add(row, share[i]);
      }
      coefficients = sums.coefficients();
      double[] sizes = Arrays.stream(less(coefficients)).map(Math::abs).toArray();
      double limit = 6 * Quantiles.median(sizes) + RobustSurface.MIN_SIGMA;
      if (Span.of(sizes).to() < limit) {
        break;
      }
      Arrays.setAll(share, i -> Math.pow(Math.min(1, limit / sizes[i]), 2));
    }
    return coefficients;
  }

  private double[] less(double[] coefficients) {
    double[] residuals = values.clone();
    for (int k = 0; k < design.length; k++) {
      Columns.add(residuals, -coefficients[k], design[k]);
    }
    return residuals;
  }
}
