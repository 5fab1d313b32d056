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
 * The time at which creep fails, if its inverse velocity keeps falling on a straight line
 * (Fukuzono). Then the distance is a - b ln(failure - t).
 *
 * @param earliest with {@code latest}, the interval from the profile likelihood
 * @param since the time of the first reading that was fitted
 * @param scale b, in metres
 */
public record Forecast(double failure, double earliest, double latest, double since, double scale) {
  /** The interval's confidence. It is high, since a forecast is made again after each scan. */
  public static final double CONFIDENCE = 0.99;

  /** The chance that steady creep seems to accelerate so clearly in one test. */
  private static final double SIGNIFICANCE = 1e-4;

  private static final int MIN_READINGS = 6;

  /** Where the law does not fit, this share of the readings is tried next: the latest. */
  private static final double SHORTER = 0.7;

  /** The law fits up to this variance factor, or if it misses only this share of the movement. */
  private static final double MAX_MISFIT = 3;

  private static final double MAX_MISSED = 0.005;

  /** A failure is sought between these multiples of the fitted time after the last reading. */
  private static final Span AHEAD = new Span(1e-4, 3);

  private static final int TRIALS = 1000;

  /** Creep that took up a steady speed must not fit better by more than so many variances. */
  private static final double MAX_BEHIND = 8;

  /** A weighted straight line through the readings, against some function of time. */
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
   * Fits the longest run of the latest readings that follows the law; nothing if they are steady.
   */
  static Optional<Forecast> of(Readings all) {
    for (int size = all.size(); size >= MIN_READINGS; size = (int) (SHORTER * size)) {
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
    // Errors that last over several scans average out less.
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
            && law.squares() < onset + MAX_BEHIND * variance;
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
