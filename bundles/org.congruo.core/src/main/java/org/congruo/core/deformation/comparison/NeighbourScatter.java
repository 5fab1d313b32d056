package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.Columns;

/**
 * A check of an estimated noise model against the patches themselves. Movement is smooth over most
 * of a scene, so the second differences of three patches in a row are mostly noise. Where they are
 * clearly larger than the model allows, real data have errors that no single patch shows.
 */
final class NeighbourScatter {
  private static final int LEAST_ROWS = 30;
  private static final double CUT = 2.5;
  private static final double SMOOTH = 0.8;

  /** Scatter beyond four times the model's standard deviations is change, not noise. */
  private static final double MOST = 16;

  /** The variance of a normal variable that is cut at {@link #CUT} standard deviations. */
  private static final double CUT_VARIANCE = 0.9112;

  private final IntFunction<PatchChange> changes;

  NeighbourScatter(IntFunction<PatchChange> changes) {
    this.changes = changes;
  }

  /**
   * Returns the factors, 1 or more, for the variance of the offset and of each slope.
   *
   * @param rows for each direction, the numbers of all patches in rows of three
   */
  double[] inflation(List<List<int[]>> rows) {
    double[] factors = {1, 1, 1};
    if (IntStream.range(0, rows.size())
        .anyMatch(direction -> isSmooth(rows.get(direction), direction + 1))) {
      return factors;
    }
    for (List<int[]> direction : rows) {
      for (int k = 0; k < factors.length && direction.size() >= LEAST_ROWS; k++) {
        int parameter = k;
        double factor =
            trimmedVariance(
                direction.stream().mapToDouble(row -> standardised(row, parameter)).toArray());
        // Rows overlap, and scan lines tie whole columns of patches together.
        double chance = Math.exp(2.5 * Math.sqrt(8.0 / direction.size())) + 0.15;
        factors[k] = Math.max(factors[k], factor > chance ? Math.min(MOST, factor) : 1);
      }
    }
    // What tilts patches also shifts them, and a shift that neighbours share does not show here.
    factors[0] = Math.max(factors[0], (factors[1] + factors[2]) / 2);
    return factors;
  }

  /**
   * In a movement, however wavy, a patch slopes the way its neighbours lie. In noise it need not.
   */
  private boolean isSmooth(List<int[]> rows, int slope) {
    long agreeing =
        rows.stream()
            .filter(
                row ->
                    changes.apply(row[1]).change()[slope]
                            * (changes.apply(row[2]).change()[0]
                                - changes.apply(row[0]).change()[0])
                        > 0)
            .count();
    return agreeing > SMOOTH * rows.size() && rows.size() >= LEAST_ROWS;
  }

  private double standardised(int[] row, int parameter) {
    double[] weights = {1, -2, 1};
    double difference = 0;
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      PatchChange one = changes.apply(row[i]);
      difference += weights[i] * one.change()[parameter];
      variance += weights[i] * weights[i] * one.covariance().matrix().get(parameter, parameter);
    }
    return difference / Math.sqrt(variance);
  }

  /** Widens from the model's own variance, so that the borders of what moved stay outside. */
  private static double trimmedVariance(double[] values) {
    double variance = 1;
    for (int round = 0; round < 200; round++) {
      double limit = CUT * CUT * variance;
      double[] squares =
          Arrays.stream(values)
              .map(value -> value * value)
              .filter(square -> square < limit)
              .toArray();
      double next =
          squares.length < 0.2 * values.length
              ? 2 * variance
              : Columns.mean(squares) / CUT_VARIANCE;
      if (next <= variance * 1.001) {
        break;
      }
      variance = next;
    }
    return variance;
  }
}
