package org.congruo.core.reliability;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * The internal reliability of a model: which outliers snooping can find, before anything is
 * measured.
 */
public record Reliability(
    LinearModel model,
    int trials,
    int curveTrials,
    double criticalValue,
    List<Level> levels,
    List<Observation> observations) {
  private static final List<Double> USUAL_ALPHAS = List.of(0.001, 0.0027, 0.01, 0.025, 0.05, 0.1);

  /** Number of steps in outlier size along a curve of outcome rates. */
  private static final int SIZES = 16;

  /**
   * Outcome rates are computed for outliers up to this multiple of the minimal identifiable bias,
   * to show where the curves level off.
   */
  private static final double CURVE_BEYOND_MIB = 1.4;

  /**
   * Work limit per curve of outcome rates, in trials times squared observations. It keeps the run
   * time to seconds.
   */
  private static final int CURVE_WORK = 20_000_000;

  /** The critical values of the largest |w| at one alpha. */
  public record Level(double alpha, double monteCarlo, double bonferroni) {}

  /**
   * The reliability of one observation. Both lists are empty if the observation is uncontrolled
   * (has no redundancy).
   *
   * @param curve the rates of the data snooping outcomes, for increasing outlier sizes
   * @param atMdb the same rates for an outlier as large as the minimal detectable bias
   */
  public record Observation(MinimalBias bias, List<OutcomeRates> curve, List<OutcomeRates> atMdb) {}

  /** Analyses a model, which must have redundancy. */
  public static Reliability of(
      LinearModel model,
      double alpha,
      double power,
      int count,
      long seed,
      Workers workers,
      Progress progress) {
    Stages stages = new Stages(progress);
    Progress simulating = stages.add(3);
    Progress findingLevels = stages.add(2);
    Progress findingBiases = stages.add(15);
    Trials trials = Trials.simulate(model, count, seed, workers, simulating);
    List<Double> alphas =
        Stream.concat(USUAL_ALPHAS.stream(), Stream.of(alpha)).distinct().sorted().toList();
    List<Level> levels =
        workers.map(
            alphas,
            one ->
                new Level(
                    one,
                    CriticalValues.monteCarlo(trials, one),
                    CriticalValues.bonferroni(one, model.size())),
            "Finding critical values",
            findingLevels);
    double critical = levels.get(alphas.indexOf(alpha)).monteCarlo();
    int curveTrials =
        Math.min(
            count, Math.max(100, Math.min(20_000, CURVE_WORK / (model.size() * model.size()))));
    List<Observation> observations =
        workers.map(
            model.size(),
            i -> {
              MinimalBias bias = MinimalBias.of(trials, i, critical, power);
              if (!model.isChecked(i)) {
                return new Observation(bias, List.of(), List.of());
              }
              DoubleFunction<OutcomeRates> rates =
                  size ->
                      OutcomeRates.of(
                          trials, curveTrials, i, size * model.outlierSigma(i), critical);
              double largest =
                  Math.max(
                      critical + 4,
                      Double.isNaN(bias.identifiable())
                          ? 0
                          : CURVE_BEYOND_MIB * bias.identifiable());
              return new Observation(
                  bias,
                  IntStream.rangeClosed(0, SIZES)
                      .mapToObj(k -> rates.apply(largest * k / SIZES))
                      .toList(),
                  List.of(rates.apply(bias.detectable())));
            },
            "Finding the smallest biases",
            findingBiases);
    return new Reliability(model, count, curveTrials, critical, levels, observations);
  }
}
