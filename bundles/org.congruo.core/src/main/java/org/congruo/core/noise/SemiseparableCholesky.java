package org.congruo.core.noise;

import java.util.Arrays;
import org.congruo.core.numeric.Columns;

/**
 * Solves linear systems with an {@link ErrorCovariance} in linear time. The L D L' factor keeps the
 * matrix's semiseparable structure, as in Foreman-Mackey and others (2017).
 */
final class SemiseparableCholesky {
  /**
   * White noise added to the diagonal, as a share of the mean variance. It avoids an infinite
   * weight for a point whose errors are purely tangential.
   */
  private static final double NUGGET_SHARE = 1e-6;

  private final ErrorCovariance covariance;
  private final Sequence sequence;
  private final double[] rates;
  private final double[] pivots;
  private final double[][] factors;

  SemiseparableCholesky(ErrorCovariance covariance) {
    this.covariance = covariance;
    sequence = covariance.sequence();
    rates =
        covariance.parts().stream()
            .flatMapToDouble(part -> Arrays.stream(part.correlation().rates()))
            .toArray();
    int terms = rates.length;
    pivots = new double[sequence.size()];
    factors = new double[sequence.size()][terms];
    double nugget = NUGGET_SHARE * covariance.meanVariance();
    Decays decays = new Decays(rates);
    double[][] explained = new double[terms][terms];
    double[] left = new double[terms];
    for (int place = 0; place < pivots.length; place++) {
      double[] decay = decays.over(sequence.gaps()[place]);
      double[] factor = factors[place];
      generators(place, left, factor);
      double pivot = covariance.variance(sequence.order()[place]) + nugget;
      for (int j = 0; j < terms; j++) {
        double[] row = explained[j];
        double known = 0;
        for (int k = 0; k < terms; k++) {
          row[k] *= decay[j] * decay[k];
          known += row[k] * left[k];
        }
        pivot -= left[j] * known;
        factor[j] -= known;
      }
      pivots[place] = Math.max(pivot, nugget);
      for (int j = 0; j < terms; j++) {
        Columns.add(explained[j], factor[j] / pivots[place], factor);
      }
      for (int j = 0; j < terms; j++) {
        factor[j] /= pivots[place];
      }
    }
  }

  /** Multiplies a vector with one value per point by the inverse covariance. */
  double[] solve(double[] values) {
    int size = pivots.length;
    double[] work = sequence.inOrder(values);
    Decays decays = new Decays(rates);
    double[] left = new double[rates.length];
    double[] right = new double[rates.length];
    double[] state = new double[rates.length];
    for (int place = 0; place < size; place++) {
      multiply(state, decays.over(sequence.gaps()[place]));
      generators(place, left, right);
      work[place] -= Columns.dot(left, state);
      Columns.add(state, work[place], factors[place]);
    }
    Arrays.fill(state, 0);
    double[] solution = new double[size];
    for (int place = size - 1; place >= 0; place--) {
      double value = work[place] / pivots[place] - Columns.dot(factors[place], state);
      solution[sequence.order()[place]] = value;
      generators(place, left, right);
      Columns.add(state, value, left);
      multiply(state, decays.over(sequence.gaps()[place]));
    }
    return solution;
  }

  /**
   * Fills {@code left} and {@code right} with one point's factors (generators), one per exponential
   * term. Below the diagonal, each covariance entry is a sum over these terms. Each summand is
   * left(row's point) * decay between the points * right(column's point).
   */
  private void generators(int place, double[] left, double[] right) {
    int term = 0;
    for (ErrorCovariance.Part part : covariance.parts()) {
      double gain = part.gains()[sequence.order()[place]];
      for (double weight : part.correlation().weights()) {
        left[term] = part.sign() * weight * gain;
        right[term++] = gain;
      }
    }
  }

  private static void multiply(double[] state, double[] decay) {
    for (int j = 0; j < state.length; j++) {
      state[j] *= decay[j];
    }
  }
}
