package org.congruo.core.network.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.numeric.SparseNormals;
import org.congruo.core.reliability.CriticalValues;
import org.congruo.core.reliability.TestMatrix;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The covariances of an adjusted network's points, and the matrix from which its observations'
 * w-tests are computed.
 */
final class Precision implements TestMatrix {
  /** Reliability number below which an observation counts as uncontrolled. */
  private static final double MIN_RELIABILITY_NUMBER = 1e-7;

  /** Work limit of the critical value's Monte Carlo simulation, in trials times observations. */
  private static final int MAX_VALUES = 2_000_000;

  /** The least and the greatest number of Monte Carlo trials. */
  private static final Span TRIALS = new Span(100, 4000);

  private final LinearisedNetwork system;
  private final SparseNormals inverse;
  private final double[] diagonal;
  private final double[] redundancies;

  /** The covariance of each datum parameter with every unknown. */
  private final List<double[]> withDatum;

  private final double[][] ofDatum;

  Precision(LinearisedNetwork system, Progress progress) {
    this.system = system;
    inverse = system.normals.inverse(progress);
    diagonal = new double[system.rows.size()];
    redundancies = new double[diagonal.length];
    for (Weights.Block block : system.weights.blocks()) {
      List<Unknowns.Row> rows = Arrays.stream(block.members()).mapToObj(system.rows::get).toList();
      SimpleMatrix weights = new SimpleMatrix(block.weights());
      SimpleMatrix left =
          SimpleMatrix.identity(rows.size())
              .minus(
                  new SimpleMatrix(
                          rows.stream()
                              .map(
                                  one ->
                                      rows.stream()
                                          .mapToDouble(other -> covarianceOf(one, other))
                                          .toArray())
                              .toArray(double[][]::new))
                      .mult(weights));
      SimpleMatrix tests = weights.mult(left);
      for (int i = 0; i < rows.size(); i++) {
        boolean checked = tests.get(i, i) > MIN_RELIABILITY_NUMBER * weights.get(i, i);
        diagonal[block.members()[i]] = checked ? tests.get(i, i) : 0;
        redundancies[block.members()[i]] = checked ? left.get(i, i) : 0;
      }
    }
    withDatum = system.datum.stream().map(system.normals::solve).toList();
    ofDatum =
        system.datum.stream()
            .map(one -> withDatum.stream().mapToDouble(other -> Columns.dot(one, other)).toArray())
            .toArray(double[][]::new);
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double[] column(int observation) {
    double[] unit = new double[diagonal.length];
    unit[observation] = 1;
    return system.weigh(unit);
  }

  double[] redundancies() {
    return redundancies;
  }

  /**
   * Returns Baarda's w for each observation, from the weighted residuals; 0 if it is uncontrolled.
   */
  double[] standardised(double[] weighted) {
    return IntStream.range(0, weighted.length)
        .mapToDouble(i -> diagonal[i] > 0 ? weighted[i] / Math.sqrt(diagonal[i]) : 0)
        .toArray();
  }

  /** Returns the Monte Carlo critical value of the largest |w|; NaN without redundancy. */
  double criticalValue(double alpha, long seed, Workers workers, Progress progress) {
    int[] checked = Ranking.where(Ranking.range(0, diagonal.length), i -> diagonal[i] > 0);
    if (checked.length == 0) {
      return Double.NaN;
    }
    int count =
        (int) Math.max(TRIALS.from(), Math.min(TRIALS.to(), (double) MAX_VALUES / diagonal.length));
    int[] picks = PointCloud.pick(checked, Sampling.scattered(checked.length, count));
    Stages stages = new Stages(progress);
    Progress correlating = stages.add(1);
    Progress simulating = stages.add(1);
    List<double[]> correlations =
        workers.map(
            picks.length,
            k -> Columns.times(1 / Math.sqrt(diagonal[picks[k]]), standardised(column(picks[k]))),
            "Simulating",
            correlating);
    List<SplittableRandom> streams =
        Stream.generate(new SplittableRandom(seed)::split).limit(count).toList();
    return CriticalValues.monteCarlo(
        workers.map(
            count,
            k ->
                new CriticalValues.Trial(
                    standardised(system.weigh(system.weights.simulate(streams.get(k)))),
                    picks[k % picks.length],
                    correlations.get(k % picks.length)),
            "Simulating",
            simulating),
        checked.length,
        alpha);
  }

  /**
   * Returns a point's covariance before the S-transformation. Its datum is defined by the unknowns
   * that the solver held fixed. Coordinates that are not estimated have zero variance.
   */
  SimpleMatrix heldCovarianceOf(int point) {
    return blockOf(point, inverse::get);
  }

  /** Returns a point's covariance in the network's datum, by an S-transformation. */
  SimpleMatrix covarianceOf(int point) {
    List<double[]> motions = system.defect.motions();
    return blockOf(
        point,
        (one, other) -> {
          double sum = inverse.get(one, other);
          for (int k = 0; k < motions.size(); k++) {
            sum -=
                motions.get(k)[one] * withDatum.get(k)[other]
                    + motions.get(k)[other] * withDatum.get(k)[one];
            for (int m = 0; m < motions.size(); m++) {
              sum += motions.get(k)[one] * ofDatum[k][m] * motions.get(m)[other];
            }
          }
          return sum;
        });
  }

  private SimpleMatrix blockOf(int point, ToDoubleBiFunction<Integer, Integer> entry) {
    SimpleMatrix block = new SimpleMatrix(3, 3);
    for (int k = 0; k < 9; k++) {
      int one = system.unknowns.at(3 * point + k / 3);
      int other = system.unknowns.at(3 * point + k % 3);
      block.set(k, one < 0 || other < 0 ? 0 : entry.applyAsDouble(one, other));
    }
    return block;
  }

  private double covarianceOf(Unknowns.Row one, Unknowns.Row other) {
    double sum = 0;
    for (int a = 0; a < one.unknowns().length; a++) {
      for (int b = 0; b < other.unknowns().length; b++) {
        sum +=
            one.values()[a]
                * inverse.get(one.unknowns()[a], other.unknowns()[b])
                * other.values()[b];
      }
    }
    return sum;
  }
}
