package org.congruo.core.noise;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.adjustment.Columns;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance S of one error per point, as a sum of G K G: K is a correlation in time, and G
 * holds how much of it reaches each point. Nothing here is quadratic in the number of points.
 */
public record ErrorCovariance(Sequence sequence, List<Part> parts) {
  /**
   * One term of the sum.
   *
   * @param sign -1 for a term that is taken away, as half of a cross-correlation is
   */
  public record Part(Correlation correlation, double[] gains, int sign) {}

  /** Returns A'SA for columns A, whose rows from {@code firstRow} on belong to these points. */
  public DMatrixRMaj quadraticForm(double[][] columns, int firstRow) {
    int count = columns.length;
    DMatrixRMaj form = new DMatrixRMaj(count, count);
    for (Part part : parts) {
      double[][] scaled = new double[count][];
      Arrays.setAll(scaled, k -> scaled(columns[k], firstRow, part.gains()));
      for (int k = 0; k < count; k++) {
        // With L the part of K below its diagonal, K = (L + I/2) + (L + I/2)'.
        double[] half = sweep(part.correlation(), scaled[k], true);
        for (int j = 0; j < count; j++) {
          double product = part.sign() * Columns.dot(scaled[j], half);
          form.add(j, k, product);
          form.add(k, j, product);
        }
      }
    }
    return form;
  }

  /** Returns K G x for one part, with its sign: that part's errors, given multipliers x. */
  public double[] errorsOf(Part part, double[] multipliers) {
    double[] scaled = scaled(multipliers, 0, part.gains());
    double[] sum = sweep(part.correlation(), scaled, true);
    Columns.add(sum, 1, sweep(part.correlation(), scaled, false));
    double[] errors = new double[sum.length];
    for (int place = 0; place < sum.length; place++) {
      errors[sequence.order()[place]] = part.sign() * sum[place];
    }
    return errors;
  }

  public double variance(int point) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.sign() * part.gains()[point] * part.gains()[point];
    }
    return sum;
  }

  public double meanVariance() {
    return parts.stream()
            .mapToDouble(part -> part.sign() * Columns.dot(part.gains(), part.gains()))
            .sum()
        / sequence.size();
  }

  /**
   * Returns, for each rate of the shared grid, what a weight of 1 on it adds to a'Ka. That gives
   * a'Ka for every Hurst exponent from one pass over the points.
   */
  public static double[] formPerRate(Sequence sequence, double[] column, int firstRow) {
    Decays decays = new Decays(Correlation.gridRates());
    double[] state = new double[Correlation.GRID];
    double[] forms = new double[Correlation.GRID];
    double before = 0;
    for (int place = 0; place < sequence.size(); place++) {
      double[] decay = decays.over(sequence.gaps()[place]);
      double value = column[firstRow + sequence.order()[place]];
      for (int j = 0; j < state.length; j++) {
        state[j] = decay[j] * (state[j] + before);
        forms[j] += 2 * value * state[j];
      }
      before = value;
    }
    return forms;
  }

  private double[] scaled(double[] column, int firstRow, double[] gains) {
    int[] order = sequence.order();
    double[] scaled = new double[order.length];
    for (int place = 0; place < order.length; place++) {
      scaled[place] = gains[order[place]] * column[firstRow + order[place]];
    }
    return scaled;
  }

  /** Returns half of each value, plus the correlated sum of those before it or after it. */
  private double[] sweep(Correlation correlation, double[] values, boolean forwards) {
    int size = values.length;
    double[] weights = correlation.weights();
    Decays decays = new Decays(correlation.rates());
    double[] state = new double[weights.length];
    double[] sums = new double[size];
    double before = 0;
    for (int step = 0; step < size; step++) {
      int place = forwards ? step : size - 1 - step;
      double[] decay = decays.over(sequence.gaps()[forwards ? place : (place + 1) % size]);
      double sum = values[place] / 2;
      for (int j = 0; j < state.length; j++) {
        state[j] = decay[j] * (state[j] + before);
        sum += weights[j] * state[j];
      }
      sums[place] = sum;
      before = values[place];
    }
    return sums;
  }
}
