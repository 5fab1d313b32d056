package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;

/**
 * The forecast failure time of creep, by Fukuzono's inverse-velocity method. The distance is
 * modelled as a - b ln(failure - t).
 *
 * @param earliest the start of the failure time's confidence interval, from the profile likelihood;
 *     {@code latest} is its end
 * @param since the time of the first reading that was fitted
 * @param scale b, in metres
 */
public record Forecast(double failure, double earliest, double latest, double since, double scale) {
  /**
   * Confidence level of the interval for the failure time. It is high because the forecast is
   * repeated after each scan.
   */
  public static final double CONFIDENCE = 0.99;

  /** Significance level of the test for acceleration against steady creep. */
  private static final double SIGNIFICANCE = 1e-4;

  private static final int MIN_READINGS = 6;

  /**
   * If the inverse-velocity model does not fit, the oldest readings are dropped and the fit is
   * retried. Each retry keeps this share of the readings.
   */
  private static final double WINDOW_SHRINK_FACTOR = 0.7;

  /** Largest accepted variance factor of the inverse-velocity model. */
  private static final double MAX_MISFIT = 3;

  /**
   * A fit whose variance factor exceeds {@link #MAX_MISFIT} is still accepted if its RMS residual
   * is below this share of the movement.
   */
  private static final double MAX_MISSED = 0.005;

  /**
   * Search range for the failure time after the last reading, in multiples of the fitted duration.
   */
  private static final Span AHEAD = new Span(1e-4, 3);

  private static final int TRIALS = 1000;

  /**
   * No failure is forecast if steady creep with a late start fits clearly better. Its sum of
   * squared residuals must be smaller by this many times the residual variance.
   */
  private static final double MAX_MISFIT_OVER_LINEAR = 8;

  /** A weighted linear regression of the readings on a function of time. */
  private record Line(double slope, double squares, double[] residuals) {
    static Line of(Readings readings, DoubleUnaryOperator abscissa) {
      double[] x = Arrays.stream(readings.times()).map(abscissa).toArray();
      double meanX =
          new Readings(readings.epochs(), readings.times(), x, readings.sigmas())
              .meanOf(0, x.length)
              .value();
      double meanY = readings.meanOf(0, x.length).value();
      double[] y = new double[x.length];
      Arrays.setAll(x, i -> (x[i] - meanX) / readings.sigmas()[i]);
      Arrays.setAll(y, i -> (readings.values()[i] - meanY) / readings.sigmas()[i]);
      double slope = Columns.dot(x, y) / Columns.dot(x, x);
      Columns.add(y, -slope, x);
      return new Line(slope, Columns.dot(y, y), y);
    }
  }

  /**
   * Fits the longest run of recent readings that follows the inverse-velocity model; empty without
   * significant acceleration.
   */
  static Optional<Forecast> of(Readings all) {
    for (int size = all.size(); size >= MIN_READINGS; size = (int) (WINDOW_SHRINK_FACTOR * size)) {
      Readings readings = all.part(all.size() - size, all.size());
      double now = readings.times()[size - 1];
      double duration = now - readings.times()[0];
      double[] failures =
          IntStream.rangeClosed(0, TRIALS)
              .mapToDouble(
                  k ->
                      now
                          + duration
                              * AHEAD.from()
                              * Math.pow(AHEAD.to() / AHEAD.from(), (double) k / TRIALS))
              .toArray();
      double[] squares =
          Arrays.stream(failures).map(failure -> lawFor(readings, failure).squares()).toArray();
      int best = Ranking.ascending(squares)[0];
      double moved =
          Math.abs(readings.values()[size - 1] - readings.values()[0])
              / Quantiles.median(readings.sigmas());
      if (squares[best] / (size - 3) < Math.max(MAX_MISFIT, Math.pow(MAX_MISSED * moved, 2))) {
        return ifAccelerating(readings, failures, squares, best);
      }
    }
    return Optional.empty();
  }

  private static Optional<Forecast> ifAccelerating(
      Readings readings, double[] failures, double[] squares, int best) {
    Line law = lawFor(readings, failures[best]);
    int dof = readings.size() - 3;
    // Inflate the variance for the residuals' lag-1 autocorrelation.
    double correlation =
        Math.max(0, Columns.laggedDot(law.residuals(), law.residuals(), 1) / law.squares());
    double variance = law.squares() / dof * (1 + correlation) / (1 - correlation);
    QuadraticFormTest test = new QuadraticFormTest(1, dof);
    double[] times = readings.times();
    double onset =
        Arrays.stream(Sampling.scattered(times.length - 2, TRIALS))
            .mapToDouble(start -> Line.of(readings, time -> Math.max(time, times[start])).squares())
            .min()
            .orElseThrow();
    double limit = law.squares() + variance * test.criticalValue(1 - CONFIDENCE);
    int[] inside = Ranking.where(Ranking.range(0, squares.length), k -> squares[k] <= limit);
    boolean accelerates =
        test.pValue((Line.of(readings, time -> time).squares() - law.squares()) / variance)
                < SIGNIFICANCE
            && law.squares() < onset + MAX_MISFIT_OVER_LINEAR * variance;
    return !accelerates || squares[TRIALS] <= limit
        ? Optional.empty()
        : Optional.of(
            new Forecast(
                failures[best],
                failures[Math.max(0, inside[0] - 1)],
                failures[inside[inside.length - 1] + 1],
                times[0],
                law.slope()));
  }

  private static Line lawFor(Readings readings, double failure) {
    return Line.of(readings, time -> -Math.log(failure - time));
  }
}
