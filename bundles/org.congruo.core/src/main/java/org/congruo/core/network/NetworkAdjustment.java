package org.congruo.core.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.numeric.Columns;
import org.congruo.core.reliability.CriticalValues;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.reliability.Trials;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * An adjusted levelling network.
 *
 * @param covariance the covariance matrix of the heights, not scaled by the variance factor
 * @param w Baarda's w of each observation before any removal; NaN without redundancy
 * @param snooping the outliers found by data snooping; they are left out only if {@link
 *     Testing#snoop} is set
 * @param removed the indices of the observations that were left out
 */
public record NetworkAdjustment(
    Network network,
    double[] heights,
    SimpleMatrix covariance,
    LinearModel model,
    double[] w,
    Snooping.Log snooping,
    int[] removed,
    double squares) {
  /** The test settings. The seed is for the Monte Carlo critical value. */
  public record Testing(double alpha, boolean snoop, long seed) {
    /** Number of Monte Carlo trials; enough to fix the critical value to about two decimals. */
    private static final int TRIALS = 4000;

    double criticalValue(LinearModel model, Workers workers, Progress progress) {
      return model.redundancy() == 0
          ? Double.NaN
          : CriticalValues.monteCarlo(
              Trials.simulate(model, TRIALS, seed, workers, progress), alpha);
    }
  }

  public static NetworkAdjustment of(
      Network network, Testing testing, Workers workers, Progress progress) {
    progress.step("Adjusting", 0);
    double[] heights =
        network.roughHeights(
            network.observations().stream().mapToDouble(Network.Observation::value).toArray());
    SimpleMatrix datum = datum(network);
    LinearModel model = network.model();
    double[] misclosures = network.misclosures(heights);
    double[] weighted = model.weigh(misclosures);
    Stages stages = new Stages(progress);
    Progress simulating = stages.add(7);
    Progress snooping = stages.add(3);
    Snooping.Log log =
        new Snooping(model, testing.criticalValue(model, workers, simulating), model.size())
            .log(weighted, snooping);
    int[] removed = testing.snoop() ? log.removed() : new int[0];
    int[] kept =
        testing.snoop() ? log.kept(model.size()) : IntStream.range(0, model.size()).toArray();
    int[] all = IntStream.range(0, heights.length).toArray();

    SimpleMatrix whitening = LinearModel.whitening(pick(network.covariance(), kept, kept));
    SimpleMatrix design = whitening.mult(pick(network.design(), kept, all));
    SimpleMatrix white = whitening.mult(pick(new SimpleMatrix(misclosures), kept, new int[1]));
    SimpleMatrix normals = design.transpose().mult(design);
    // Solve a free network with its first benchmark fixed, and S-transform it to its datum later.
    int[] unknown =
        Arrays.stream(all)
            .filter(i -> !network.isFixed(i) && (i > 0 || !network.isFree()))
            .toArray();
    SimpleMatrix covariance = new SimpleMatrix(all.length, all.length);
    if (unknown.length > 0) {
      SimpleMatrix inverse = pick(normals, unknown, unknown).invert();
      for (int k = 0; k < unknown.length * unknown.length; k++) {
        covariance.set(unknown[k / unknown.length], unknown[k % unknown.length], inverse.get(k));
      }
    }
    SimpleMatrix corrections = covariance.mult(design.transpose().mult(white));
    Columns.add(heights, 1, corrections.getDDRM().getData());
    if (network.isFree()) {
      double offset =
          Arrays.stream(all)
              .filter(i -> datum.get(i) > 0 && !Double.isNaN(network.benchmarks().get(i).height()))
              .mapToDouble(i -> network.benchmarks().get(i).height() - heights[i])
              .average()
              .orElse(-datum.dot(new SimpleMatrix(heights)));
      Arrays.setAll(heights, i -> heights[i] + offset);
      covariance = relativeTo(datum).mult(covariance).mult(relativeTo(datum).transpose());
    }
    double[] w =
        IntStream.range(0, model.size())
            .mapToDouble(i -> weighted[i] * model.outlierSigma(i))
            .toArray();
    return new NetworkAdjustment(
        network,
        heights,
        covariance,
        model,
        w,
        log,
        removed,
        Math.pow(white.minus(design.mult(corrections)).normF(), 2));
  }

  public int redundancy() {
    return model.redundancy() - removed.length;
  }

  /** Returns the a posteriori variance factor; NaN without redundancy. */
  public double varianceFactor() {
    return redundancy() == 0 ? Double.NaN : squares / redundancy();
  }

  /** Returns the p-value of the one-sided global test; NaN without redundancy. */
  public double pValue() {
    return redundancy() == 0
        ? Double.NaN
        : new QuadraticFormTest(redundancy(), Double.POSITIVE_INFINITY).pValue(squares);
  }

  public boolean scalesSigmas() {
    return network.scalesSigmas() && redundancy() > 0;
  }

  public double sigma(int benchmark) {
    return Math.sqrt(
        Math.max(0, covariance.get(benchmark, benchmark))
            * (scalesSigmas() ? varianceFactor() : 1));
  }

  /** Returns the residuals: adjusted minus observed. */
  public double[] residuals() {
    return Arrays.stream(network.misclosures(heights)).map(value -> 0 - value).toArray();
  }

  public static SimpleMatrix pick(SimpleMatrix matrix, int[] rows, int[] columns) {
    return SimpleMatrix.wrap(
        CommonOps_DDRM.extract(matrix.getDDRM(), rows, rows.length, columns, columns.length, null));
  }

  /** Returns the S-transformation that subtracts the weighted mean height. */
  static SimpleMatrix relativeTo(SimpleMatrix shares) {
    int size = shares.getNumRows();
    return SimpleMatrix.identity(size).minus(SimpleMatrix.ones(size, 1).mult(shares.transpose()));
  }

  /**
   * Returns each benchmark's weight in the datum of a free network. A datum benchmark without a
   * given height gets zero weight, unless no datum benchmark has a given height.
   */
  private static SimpleMatrix datum(Network network) {
    List<Network.Benchmark> marked =
        network.benchmarks().stream().filter(one -> one.role() == Network.Role.DATUM).toList();
    if (marked.isEmpty() && network.isFree()) {
      throw new BadInputException(
          Message.of(
              network.name()
                  + ": the network has no datum, since none of its points, such as "
                  + network.benchmarks().get(0).id()
                  + ", has a known height. Give ",
              Setting.FIX,
              " POINT=HEIGHT, or ",
              Setting.FREE,
              "."));
    }
    boolean anyGiven = marked.stream().anyMatch(one -> !Double.isNaN(one.height()));
    SimpleMatrix shares =
        new SimpleMatrix(
            network.benchmarks().stream()
                .mapToDouble(
                    one ->
                        one.role() == Network.Role.DATUM
                                && !(anyGiven && Double.isNaN(one.height()))
                            ? 1
                            : 0)
                .toArray());
    return shares.divide(Math.max(1, shares.elementSum()));
  }
}
