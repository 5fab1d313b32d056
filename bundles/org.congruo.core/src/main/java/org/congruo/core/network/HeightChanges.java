package org.congruo.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.reliability.Covariances;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The result of testing which benchmarks moved between two epochs. The probability of any false
 * alarm is alpha.
 *
 * @param varianceFactor the factor by which the covariances were multiplied; 1 unless the global
 *     test failed
 * @param decided false if the network is free and its stable benchmarks cannot be identified
 */
public record HeightChanges(
    List<Change> changes, double criticalValue, double varianceFactor, boolean decided) {
  /**
   * The height change of a benchmark common to both epochs. Its statistic is NaN if it is
   * untestable.
   */
  public record Change(String id, double change, double sigma, double statistic, boolean moved) {
    public String verdict() {
      return Double.isNaN(statistic) ? "untestable" : moved ? "moved" : "not_significant";
    }
  }

  public static HeightChanges of(
      NetworkAdjustment first,
      NetworkAdjustment second,
      NetworkAdjustment.Testing testing,
      Workers workers,
      Progress progress) {
    List<String> before = ids(first);
    List<String> after = ids(second);
    boolean free = first.network().isFree() || second.network().isFree();
    List<String> common =
        before.stream()
            .filter(after::contains)
            .filter(
                id ->
                    free
                        || !first.network().isFixed(before.indexOf(id))
                        || !second.network().isFixed(after.indexOf(id)))
            .toList();
    if (common.size() < (free ? 2 : 1)) {
      throw new BadInputException(
          first.network().name()
              + " and "
              + second.network().name()
              + " have too few points in common to test. Check how the points are spelt.");
    }
    int[] left = common.stream().mapToInt(before::indexOf).toArray();
    int[] right = common.stream().mapToInt(after::indexOf).toArray();
    int size = common.size();
    int redundancy = first.redundancy() + second.redundancy();
    double squares = first.squares() + second.squares();
    double factor =
        redundancy > 0
                && new QuadraticFormTest(redundancy, Double.POSITIVE_INFINITY).pValue(squares)
                    < testing.alpha()
            ? Math.max(1, squares / redundancy)
            : 1;
    SimpleMatrix change =
        new SimpleMatrix(
            IntStream.range(0, size)
                .mapToDouble(i -> second.heights()[right[i]] - first.heights()[left[i]])
                .toArray());
    SimpleMatrix covariance =
        NetworkAdjustment.pick(first.covariance(), left, left)
            .plus(NetworkAdjustment.pick(second.covariance(), right, right))
            .scale(factor);
    SimpleMatrix datum = SimpleMatrix.identity(size);
    boolean decided = true;
    Stages stages = new Stages(progress);
    Progress simulating = stages.add(4);
    Progress snooping = stages.add(1);
    Progress testingChanges = stages.add(5);
    if (free) {
      // Add a constant to all entries to make the covariance invertible. This models a common
      // height shift, which a free network leaves undetermined anyway.
      covariance = covariance.plus(covariance.trace() / size);
      LinearModel model = LinearModel.of(SimpleMatrix.ones(size, 1), covariance);
      Snooping.Log log =
          new Snooping(model, testing.criticalValue(model, workers, simulating), size)
              .log(model.weigh(change.getDDRM().getData()), snooping);
      SimpleMatrix stable = SimpleMatrix.ones(size, 1);
      Arrays.stream(log.removed()).forEach(i -> stable.set(i, 0));
      decided = log.overlap().isEmpty() && 2 * stable.elementSum() > size;
      datum = NetworkAdjustment.relativeTo(stable.divide(stable.elementSum()));
    }
    LinearModel tests = LinearModel.ofEstimates(datum.mult(Covariances.factor(covariance)));
    double critical = testing.criticalValue(tests, workers, testingChanges);
    SimpleMatrix relative = datum.mult(change);
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double sigma = 1 / tests.outlierSigma(i);
      double statistic = decided && sigma > 0 ? relative.get(i) / sigma : Double.NaN;
      changes.add(
          new Change(
              common.get(i), relative.get(i), sigma, statistic, Math.abs(statistic) > critical));
    }
    return new HeightChanges(changes, critical, factor, decided);
  }

  private static List<String> ids(NetworkAdjustment epoch) {
    return epoch.network().benchmarks().stream().map(Network.Benchmark::id).toList();
  }
}
