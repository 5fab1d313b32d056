package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Workers;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/** Finds the largest set of reference points that is congruent between two epochs. */
final class StableSearch {
  /** Maximum number of reference points searched; the others are tested as object points. */
  private static final int MAX_REFERENCES = 200;

  /**
   * Maximum number of point subsets that one step of the search may try. If a step would need more,
   * the points rejected so far stay rejected, and the search continues among the rest.
   */
  private static final int MAX_SUBSETS = 5000;

  /**
   * The congruency test of all stable points together has a significance level of alpha times this
   * factor.
   */
  private static final double GROUP_ALPHA_SHARE = 0.1;

  /**
   * The choice of stable points is ambiguous unless its chi-square is lower than the second-best
   * choice's by more than this value.
   */
  private static final double MIN_MISFIT_LEAD = 1;

  /** Number of Monte Carlo trials for the per-point significance level. */
  private static final int TRIALS = 4000;

  /**
   * Maximum number of points for simulating the per-point significance level. With more, Sidak's
   * bound is used.
   */
  private static final int MAX_SIMULATED = 300;

  /**
   * The significance level per point is simulated only if the trials are expected to give at least
   * this many false alarms. Otherwise Sidak's bound is used.
   */
  private static final int MIN_ALARMS = 40;

  private final Differences differences;
  private final List<Differences.Point> references;
  private final Map<Integer, double[]> columns = new HashMap<>();

  /**
   * The stable points found.
   *
   * @param decided false if the stable points are not a majority of the reference points, or if
   *     another set of points fits about equally well
   */
  record Found(List<Differences.Point> stable, StableFrame frame, boolean decided) {}

  StableSearch(Differences differences, List<Differences.Point> all) {
    this.differences = differences;
    references =
        Arrays.stream(Sampling.scattered(all.size(), MAX_REFERENCES)).mapToObj(all::get).toList();
  }

  List<Differences.Point> references() {
    return references;
  }

  StableFrame frameOf(List<Differences.Point> stable) {
    return new StableFrame(
        differences, stable, place -> columns.computeIfAbsent(place, differences::covariancesOf));
  }

  /**
   * Returns the significance level per point that gives an overall false-alarm probability of
   * alpha.
   */
  double levelFor(double alpha, long seed, Workers workers, Progress progress) {
    StableFrame frame = frameOf(references);
    List<StableFrame.Estimator> all =
        differences.points().stream()
            .map(frame::estimatorOf)
            .filter(one -> one.dimensions() > 0)
            .toList();
    if (all.size() < 2 || all.size() > MAX_SIMULATED || alpha * TRIALS < MIN_ALARMS) {
      return -Math.expm1(Math.log1p(-alpha) / Math.max(1, all.size()));
    }
    List<SplittableRandom> streams =
        Stream.generate(new SplittableRandom(seed)::split).limit(TRIALS).toList();
    return Quantiles.of(
        workers
            .map(
                streams,
                random -> {
                  double[] values = differences.simulate(random);
                  double[] largest = new double[4];
                  all.forEach(
                      one ->
                          largest[one.dimensions()] =
                              Math.max(largest[one.dimensions()], frame.statisticOf(one, values)));
                  return IntStream.rangeClosed(1, 3)
                      .mapToDouble(dimensions -> pValue(dimensions, largest[dimensions]))
                      .min()
                      .orElseThrow();
                },
                "Simulating",
                progress)
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray(),
        alpha);
  }

  /**
   * Finds the stable points. {@code values} are the coordinate differences, scaled to a variance
   * factor of 1, and {@code level} is the significance level of a single point's test.
   */
  Found find(double[] values, double level, double alpha, Progress progress) {
    List<Differences.Point> pool = references;
    StableFrame ofPool = frameOf(pool);
    Found best = new Found(pool, ofPool, true);
    for (int count = 1; !holds(best, values, level, alpha); count++) {
      progress.step("Finding the stable points", 0);
      if (2 * (best.stable().size() - 1) <= references.size()) {
        return new Found(best.stable(), best.frame(), false);
      }
      if (CombinatoricsUtils.binomialCoefficientDouble(pool.size(), count) > MAX_SUBSETS) {
        pool = best.stable();
        ofPool = best.frame();
        count = 1;
      }
      best = without(pool, ofPool.relief(values), count);
    }
    return new Found(
        best.stable(),
        best.frame(),
        best.decided() && (best.stable().size() == references.size() || best.frame().dof() > 0));
  }

  static double pValue(int dimensions, double statistic) {
    return dimensions == 0
        ? 1
        : new QuadraticFormTest(dimensions, Double.POSITIVE_INFINITY).pValue(statistic);
  }

  private Found without(
      List<Differences.Point> pool, ToDoubleFunction<List<Differences.Point>> relief, int count) {
    List<Map.Entry<List<Differences.Point>, Double>> choices = new ArrayList<>();
    for (int[] choice : new Combinations(pool.size(), count)) {
      List<Differences.Point> gone = Arrays.stream(choice).mapToObj(pool::get).toList();
      choices.add(Map.entry(gone, relief.applyAsDouble(gone)));
    }
    choices.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    List<Differences.Point> stable =
        pool.stream().filter(point -> !choices.get(0).getKey().contains(point)).toList();
    return new Found(
        stable,
        frameOf(stable),
        choices.get(0).getValue() - choices.get(1).getValue() > MIN_MISFIT_LEAD);
  }

  private static boolean holds(Found found, double[] values, double level, double alpha) {
    StableFrame frame = found.frame();
    return pValue(frame.dof(), frame.misfit(values)) > GROUP_ALPHA_SHARE * alpha
        && found.stable().stream()
            .map(frame::estimatorOf)
            .allMatch(one -> pValue(one.dimensions(), frame.statisticOf(one, values)) >= level);
  }
}
