package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.PatchFit;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.measure.PatchChange;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;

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

  /** For each parameter, its value in each tested patch. */
  private final double[][] changes;

  private final double[][] variances;

  private NeighbourScatter(List<PatchMeasurement> patches) {
    changes = new double[PatchFit.PARAMETERS][patches.size()];
    variances = new double[PatchFit.PARAMETERS][patches.size()];
    for (int patch = 0; patch < patches.size(); patch++) {
      if (patches.get(patch).isTested()) {
        PatchChange one = patches.get(patch).change();
        for (int k = 0; k < changes.length; k++) {
          changes[k][patch] = one.change()[k];
          variances[k][patch] = one.covariance().matrix().get(k, k);
        }
      }
    }
  }

  /** Returns the factors, 1 or more, for the variance of the offset and of each slope. */
  static double[] inflation(PatchLayout layout, List<PatchMeasurement> patches, double cell) {
    IntPredicate usable =
        patch ->
            patches.get(patch).isTested()
                && patches.get(patch).method() != DistanceMethod.MEAN_HEIGHTS;
    return new NeighbourScatter(patches).inflation(layout.rowsOfThree(usable, cell));
  }

  /** Takes, for each direction, the numbers of all patches in rows of three. */
  private double[] inflation(List<List<int[]>> rows) {
    double[] factors = {1, 1, 1};
    if (IntStream.range(0, rows.size())
        .anyMatch(
            direction -> isSmooth(having(rows.get(direction), direction + 1), direction + 1))) {
      return factors;
    }
    for (List<int[]> direction : rows) {
      for (int k = 0; k < factors.length; k++) {
        int parameter = k;
        List<int[]> usable = having(direction, k);
        if (usable.size() < Math.max(LEAST_ROWS, direction.size() / 2)) {
          continue;
        }
        double factor =
            trimmedVariance(
                usable.stream().mapToDouble(row -> standardised(row, parameter)).toArray());
        // Rows overlap, and scan lines tie whole columns of patches together.
        double chance = Math.exp(2.5 * Math.sqrt(8.0 / usable.size())) + 0.15;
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
            .filter(row -> changes[slope][row[1]] * (changes[0][row[2]] - changes[0][row[0]]) > 0)
            .count();
    return agreeing > SMOOTH * rows.size() && rows.size() >= LEAST_ROWS;
  }

  /** Returns the rows in all of whose patches a parameter was measured. */
  private List<int[]> having(List<int[]> rows, int parameter) {
    double[] variance = variances[parameter];
    return rows.stream()
        .filter(row -> variance[row[0]] > 0 && variance[row[1]] > 0 && variance[row[2]] > 0)
        .toList();
  }

  private double standardised(int[] row, int parameter) {
    double[] change = changes[parameter];
    double[] variance = variances[parameter];
    return (change[row[0]] - 2 * change[row[1]] + change[row[2]])
        / Math.sqrt(variance[row[0]] + 4 * variance[row[1]] + variance[row[2]]);
  }

  /** Widens from the model's own variance, so that the borders of what moved stay outside. */
  private static double trimmedVariance(double[] values) {
    double variance = 1;
    for (int round = 0; round < 200; round++) {
      double limit = CUT * CUT * variance;
      double sum = 0;
      int inside = 0;
      for (double value : values) {
        if (value * value < limit) {
          sum += value * value;
          inside++;
        }
      }
      double next = inside < 0.2 * values.length ? 2 * variance : sum / inside / CUT_VARIANCE;
      if (next <= variance * 1.001) {
        break;
      }
      variance = next;
    }
    return variance;
  }
}
