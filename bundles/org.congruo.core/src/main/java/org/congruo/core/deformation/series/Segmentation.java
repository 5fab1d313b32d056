package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.numeric.Quantiles;

/**
 * Cuts a series at its steps, by binary segmentation on the penalised likelihood. A step at each
 * reading is an alternative hypothesis, as in data snooping.
 */
final class Segmentation {
  /**
   * Factor for ruling out a trend without fitting it. If a series has a trend, the best single step
   * reaches at least this share of the trend's test statistic. No trend can therefore be
   * significant if every step's statistic is below this share of the critical value.
   */
  private static final double STEP_SHARE_OF_TREND = 0.6;

  /** Ratio between successive trial speeds of the smooth signal. */
  private static final double SPEED_FACTOR = 4;

  /**
   * An epoch belongs to the confidence interval of a step's date if placing the step at that epoch
   * raises -2 ln(likelihood) by less than this value above its minimum.
   */
  private static final double MAX_DEVIANCE_EXCESS = 10;

  /**
   * A jump between two readings counts as creep, not as a step, if its velocity is less than this
   * multiple of the velocity just before or after the jump.
   */
  private static final double MAX_SPEED_UP = 5;

  /** Minimum difference between consecutive readings that shows creep, in standard deviations. */
  private static final double MIN_CREEP_SIGMAS = 2;

  private final Readings readings;
  private final double critical;
  private final double unit;

  private record Cut(List<Course.Stretch> stretches, double cost) {}

  /**
   * The best fits without a step. {@code least[i]} is the lowest penalised -2 ln L over the first
   * {@code i + 1} readings, and {@code speeds[i]} is the {@link SmoothSignal} speed that gives it.
   */
  private record Costs(double[] least, double[] speeds) {
    double whole() {
      return least[least.length - 1];
    }
  }

  Segmentation(Readings readings, double critical) {
    this.readings = readings;
    this.critical = critical;
    unit = Quantiles.median(readings.sigmas());
  }

  /** Returns whether no step, spike or trend in the range can reach the critical value. */
  static boolean isQuiet(Readings readings, int from, int to, double critical) {
    if (to - from < 2) {
      return true;
    }
    Estimate mean = readings.meanOf(from, to);
    double all = 1 / (mean.sigma() * mean.sigma());
    double weights = 0;
    double sum = 0;
    for (int i = from; i < to; i++) {
      double weight = 1 / (readings.sigmas()[i] * readings.sigmas()[i]);
      double residual = readings.values()[i] - mean.value();
      weights += weight;
      sum += weight * residual;
      if (weight * residual * residual > STEP_SHARE_OF_TREND * critical
          || (i < to - 1
              && sum * sum * all > STEP_SHARE_OF_TREND * critical * weights * (all - weights))) {
        return false;
      }
    }
    return true;
  }

  Course course() {
    List<Course.Stretch> joined = new ArrayList<>();
    for (Course.Stretch next : cut(0, readings.size(), 0, 0, true).stretches()) {
      Course.Stretch last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && ((last.moves() && continues(next.from(), next.from() - 1))
              || (next.moves() && continues(next.from(), next.from() + 1)))) {
        joined.set(
            joined.size() - 1, whole(last.from(), next.to(), last.earliest(), last.latest()));
      } else {
        joined.add(next);
      }
    }
    return new Course(readings, joined);
  }

  Course.Stretch whole(int from, int to, int earliest, int latest) {
    return new Course.Stretch(
        from,
        to,
        costs(from, to - 1, speedsFor(from, to)).speeds()[to - from - 1],
        earliest,
        latest);
  }

  /**
   * Returns whether a jump is just a continuation of the adjacent creep. Near failure, creep
   * accelerates faster than the smooth model can follow.
   */
  private boolean continues(int jump, int beside) {
    double ratio = readings.rateAt(jump) / readings.rateAt(beside);
    return Math.abs(readings.jumpAt(beside)) > MIN_CREEP_SIGMAS
        && ratio > 0
        && ratio < MAX_SPEED_UP;
  }

  /**
   * Splits a range of readings recursively at its steps.
   *
   * @param mayTry whether to try a split that is not significant by itself; the start of a spike,
   *     for example, is significant only together with the spike's end
   */
  private Cut cut(int from, int to, int earliest, int latest, boolean mayTry) {
    boolean quiet = isQuiet(readings, from, to, critical);
    double[] speeds = quiet ? new double[1] : speedsFor(from, to);
    Costs forwards = costs(from, to - 1, speeds);
    Cut whole =
        new Cut(
            List.of(
                new Course.Stretch(from, to, forwards.speeds()[to - from - 1], earliest, latest)),
            forwards.whole());
    if (quiet) {
      return whole;
    }
    Costs backwards = costs(to - 1, from, speeds);
    IntToDoubleFunction split =
        at -> forwards.least()[at - from - 1] + backwards.least()[to - at - 1] + critical;
    int at = leastOf(from + 1, to, split);
    boolean pays = split.applyAsDouble(at) < whole.cost();
    if (!pays && !mayTry) {
      return whole;
    }
    at = pays ? at : leastOf(from + 1, to, index -> -Math.abs(readings.jumpAt(index)));
    int first = at;
    int last = at;
    double limit = split.applyAsDouble(at) + MAX_DEVIANCE_EXCESS;
    while (pays && first > from + 1 && split.applyAsDouble(first - 1) < limit) {
      first--;
    }
    while (pays && last < to - 1 && split.applyAsDouble(last + 1) < limit) {
      last++;
    }
    Cut left = cut(from, at, earliest, latest, pays);
    Cut right = cut(at, to, first, last, pays);
    double cost = left.cost() + right.cost() + critical;
    return cost < whole.cost()
        ? new Cut(
            Stream.concat(left.stretches().stream(), right.stretches().stream()).toList(), cost)
        : whole;
  }

  private Costs costs(int first, int last, double[] speeds) {
    Costs best =
        new Costs(
            new SmoothSignal(readings, 0).deviances(first, last, unit),
            new double[Math.abs(last - first) + 1]);
    for (int k = 1; k < speeds.length; k++) {
      double[] deviances = new SmoothSignal(readings, speeds[k]).deviances(first, last, unit);
      // Require three readings: with two, a trend cannot be distinguished from a step.
      for (int i = 2; i < deviances.length; i++) {
        if (deviances[i] + critical < best.least()[i]) {
          best.least()[i] = deviances[i] + critical;
          best.speeds()[i] = speeds[k];
        }
      }
    }
    return best;
  }

  /**
   * Returns the {@link SmoothSignal} speeds to try: 0, then a geometric series from a barely
   * detectable trend to a curve through every reading.
   */
  private double[] speedsFor(int from, int to) {
    if (to - from < 3) {
      return new double[1];
    }
    double least =
        2 * readings.meanOf(from, to).sigma() / (readings.times()[to - 1] - readings.times()[from]);
    double most =
        SPEED_FACTOR
            * Math.sqrt(readings.size())
            * IntStream.range(from + 1, to)
                .mapToDouble(i -> Math.abs(readings.rateAt(i)))
                .max()
                .orElse(0);
    return DoubleStream.concat(
            DoubleStream.of(0),
            DoubleStream.iterate(least, speed -> speed < most, speed -> SPEED_FACTOR * speed))
        .toArray();
  }

  private static int leastOf(int from, int to, IntToDoubleFunction value) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = value.applyAsDouble(i) < value.applyAsDouble(best) ? i : best;
    }
    return best;
  }
}
