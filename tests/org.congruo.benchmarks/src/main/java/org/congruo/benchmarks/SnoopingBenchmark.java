package org.congruo.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.Outcome;
import org.congruo.core.reliability.OutcomeRates;
import org.congruo.core.reliability.Reliability;
import org.congruo.core.reliability.Trials;
import org.congruo.core.study.Readjustment;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * Times two ways of data snooping: rank-one updates, and a full readjustment after each removed
 * observation. The test networks are levelling rings with cross-connections.
 */
final class SnoopingBenchmark {
  private static final int TRIALS = 100_000;
  private static final double CRITICAL = 3.5;

  private SnoopingBenchmark() {}

  static void run() {
    for (int size : new int[] {10, 200}) {
      SimpleMatrix design = ring(size);
      LinearModel model = LinearModel.of(design, SimpleMatrix.identity(size));
      double outlier = 5 * model.outlierSigma(0);
      int plainTrials = 100 * TRIALS / (size * size);
      double ours =
          Benchmarks.time(
              size + " observations, 100,000 trials with their errors, one thread",
              5,
              () ->
                  OutcomeRates.of(
                          Trials.simulate(model, TRIALS, 1, new Workers(1), Progress.NONE),
                          TRIALS,
                          0,
                          outlier,
                          CRITICAL)
                      .rate(Outcome.CORRECT_IDENTIFICATION));
      Readjustment plain = new Readjustment(design, SimpleMatrix.identity(size), CRITICAL);
      SplittableRandom random = new SplittableRandom(1);
      double theirs =
          Benchmarks.time(
              "  " + plainTrials + " trials, adjusting again with EJML after each removal",
              3,
              () ->
                  (double)
                          IntStream.range(0, plainTrials)
                              .filter(
                                  trial ->
                                      plain
                                          .snoop(
                                              new SimpleMatrix(
                                                  IntStream.range(0, size)
                                                      .mapToDouble(
                                                          i ->
                                                              random.nextGaussian()
                                                                  + (i == 0 ? outlier : 0))
                                                      .toArray()))
                                          .equals(List.of(0)))
                              .count()
                      / plainTrials);
      Benchmarks.ratio("  times the trials per second", TRIALS / ours / (plainTrials / theirs));
    }
    Benchmarks.time(
        "200 observations: all MDBs, MIBs and curves, on all cores",
        1,
        () ->
            Reliability.of(
                    LinearModel.of(ring(200), SimpleMatrix.identity(200)),
                    0.05,
                    0.8,
                    Trials.usualCount(200),
                    1,
                    Workers.allCores(),
                    Progress.NONE)
                .criticalValue());
  }

  /**
   * Returns the design matrix of a levelling ring in which each point is connected to the next two,
   * and the first point is fixed.
   */
  private static SimpleMatrix ring(int size) {
    int points = size / 2;
    SimpleMatrix design = new SimpleMatrix(size, points);
    for (int i = 0; i < size; i++) {
      design.set(i, i % points, -1);
      design.set(i, (i + 1 + i / points) % points, 1);
    }
    return design.cols(1, points);
  }
}
