package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Critical values for the largest of Baarda's |w| statistics, such that the probability of any
 * false alarm is alpha.
 *
 * <p>In Rofatto and others (2020), equations 24 to 28 define the quantile that is estimated here by
 * importance sampling. Sidak's bound is their equation 20.
 */
public final class CriticalValues {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final int MAX_TRIALS = 50_000;
  private static final int ROUNDS = 4;

  /** The golden ratio, less 1. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /**
   * One simulated adjustment, for importance sampling.
   *
   * @param w the w statistics of all observations
   * @param pick the index of the observation whose w will be shifted beyond the critical value
   * @param correlations the correlations of that observation's w with every w
   */
  public record Trial(double[] w, int pick, double[] correlations) {}

  private CriticalValues() {}

  public static double bonferroni(double alpha, int tests) {
    return exceeded(alpha / tests);
  }

  static double sidak(double alpha, int tests) {
    return exceeded(-Math.expm1(Math.log1p(-alpha) / tests));
  }

  /**
   * Returns the critical value of the largest |w|, by importance sampling (Owen, Maximov and
   * Chertkov, 2019). Plain sampling would need a thousand times as many trials at a small alpha.
   *
   * <p>Each trial is shifted so that one chosen |w| exceeds the critical value. All exceedances
   * (alarms) in the shifted trial are then counted. This gives P(any alarm) = number of tests *
   * P(alarm in one test) * mean(1 / count).
   */
  public static double monteCarlo(Trials trials, double alpha) {
    LinearModel model = trials.model();
    int[] checked = IntStream.range(0, model.size()).filter(model::isChecked).toArray();
    double[][] correlations =
        Arrays.stream(checked).mapToObj(model::correlations).toArray(double[][]::new);
    return monteCarlo(
        IntStream.range(0, Math.min(MAX_TRIALS, trials.w().length))
            .mapToObj(
                k ->
                    new Trial(
                        trials.w()[k],
                        checked[k % checked.length],
                        correlations[k % checked.length]))
            .toList(),
        checked.length,
        alpha);
  }

  /**
   * Returns the critical value by importance sampling. The trials' forced tests ({@link
   * Trial#pick}) must be spread evenly over all {@code tests} tests.
   */
  public static double monteCarlo(List<Trial> trials, int tests, double alpha) {
    double single = alpha / tests;
    for (int round = 0; round < ROUNDS / (1 - alpha) && round < 10 * ROUNDS; round++) {
      double critical = exceeded(single);
      double shares = 0;
      for (int k = 0; k < trials.size(); k++) {
        double[] w = trials.get(k).w();
        double[] correlations = trials.get(k).correlations();
        // Give the picked w a value from the normal tail beyond the critical value. A golden-ratio
        // sequence replaces random numbers, since it is spread more evenly.
        double shift =
            exceeded(single * (1 - (k + 1) * GOLDEN_RATIO % 1)) - w[trials.get(k).pick()];
        int alarms = 0;
        for (int i = 0; i < w.length; i++) {
          alarms += Math.abs(w[i] + shift * correlations[i]) > critical ? 1 : 0;
        }
        shares += 1.0 / Math.max(1, alarms);
      }
      single = Math.min(alpha, alpha * trials.size() / (shares * tests));
    }
    return exceeded(single);
  }

  private static double exceeded(double chance) {
    return -NORMAL.inverseCumulativeProbability(chance / 2);
  }
}
