package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The rate of each snooping outcome, for an outlier of one size in one observation. The errors are
 * symmetric, so the outlier's sign does not matter.
 *
 * <p>These are equations 50 to 55 of Rofatto and others (2020).
 *
 * @param size in the observation's unit
 * @param rates in the order of {@link Outcome}
 * @param wrongExclusions per observation, the rate at which it alone is removed in the outlier's
 *     place
 */
public record OutcomeRates(double size, double[] rates, double[] wrongExclusions) {
  public double rate(Outcome outcome) {
    return rates[List.of(Outcome.values()).indexOf(outcome)];
  }

  /** Estimates the rates from at most the first {@code most} trials. */
  public static OutcomeRates of(
      Trials trials, int most, int observation, double size, double critical) {
    LinearModel model = trials.model();
    Snooping snooping = new Snooping(model, critical, model.size());
    double[] scales = Arrays.stream(model.diagonal()).map(Math::sqrt).toArray();
    double[] effect = model.column(observation);
    double[] weighted = new double[model.size()];
    double[] wrong = new double[model.size()];
    Map<Outcome, int[]> counts = new EnumMap<>(Outcome.class);
    Stream.of(Outcome.values()).forEach(outcome -> counts.put(outcome, new int[1]));
    int count = Math.min(most, trials.w().length);
    for (int trial = 0; trial < count; trial++) {
      double[] w = trials.w()[trial];
      for (int i = 0; i < w.length; i++) {
        weighted[i] = w[i] * scales[i] + size * effect[i];
      }
      Outcome outcome = snooping.judge(weighted, observation);
      Objects.requireNonNull(counts.get(outcome))[0]++;
      if (outcome == Outcome.WRONG_EXCLUSION) {
        wrong[snooping.firstRemoved()] += 1.0 / count;
      }
    }
    return new OutcomeRates(
        size,
        counts.values().stream().mapToDouble(times -> (double) times[0] / count).toArray(),
        wrong);
  }
}
