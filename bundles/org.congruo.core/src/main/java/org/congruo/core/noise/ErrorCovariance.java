package org.congruo.core.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Columns;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance matrix S of the points' errors along the surface normal. S is a sum with one term
 * G K G per error source. K is the source's correlation matrix in time. The diagonal matrix G holds
 * the gains: each point's sigma from that source. All operations take time linear in the number of
 * points.
 *
 * <p>This is the covariance of Kermarrec and others (2022), section 2.4 and equation 10, projected
 * onto the normal. The full matrix is never formed.
 */
public record ErrorCovariance(Sequence sequence, List<Part> parts) {
  /**
   * One error source's term in the covariance matrix.
   *
   * @param sign 1 if the term is added, -1 if it is subtracted; subtracted terms model a
   *     cross-correlation
   */
  public record Part(Correlation correlation, double[] gains, int sign) {}

  /**
   * Returns A' S A, where S is this covariance and A has the given columns. Only the rows of A that
   * belong to these points are used, starting at {@code firstRow}.
   */
  public DMatrixRMaj quadraticForm(double[][] columns, int firstRow) {
    DMatrixRMaj form = new DMatrixRMaj(columns.length, columns.length);
    // If only the offset was estimated, the slope columns are zero and can be skipped.
    int count =
        IntStream.range(1, columns.length).allMatch(k -> Columns.dot(columns[k], columns[k]) == 0)
            ? 1
            : columns.length;
    for (Part part : parts) {
      double[][] scaled = new double[count][];
      Arrays.setAll(scaled, k -> scaled(columns[k], firstRow, part.gains()));
      // The correlation matrix is symmetric, so multiply by its lower half only, and add each
      // product to both mirror entries.
      double[][] halves = sweep(part.correlation(), scaled, true);
      for (int k = 0; k < count; k++) {
        for (int j = 0; j < count; j++) {
          double product = part.sign() * Columns.dot(scaled[j], halves[k]);
          form.add(j, k, product);
          form.add(k, j, product);
        }
      }
    }
    return form;
  }

  /**
   * Returns each point's estimated error from one source, in units of that source's sigma. The
   * result is sign * K * G * multipliers, where K is the source's correlation matrix and G holds
   * its gains.
   *
   * @param multipliers the adjustment's Lagrange multipliers
   */
  public double[] errorsOf(Part part, double[] multipliers) {
    double[][] scaled = {scaled(multipliers, 0, part.gains())};
    double[] sum = sweep(part.correlation(), scaled, true)[0];
    Columns.add(sum, 1, sweep(part.correlation(), scaled, false)[0]);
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
   * Splits the quadratic form a' K a by decay rate, where a is {@code column} and K is a
   * correlation matrix. Entry j is the form's derivative by the weight that K gives to rate j of
   * {@link Correlation#gridRates}.
   *
   * <p>The caller can then evaluate the form for any Hurst exponent without another pass over the
   * points.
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

  /**
   * Multiplies each column by the lower (or upper) triangle of the correlation matrix, with the
   * diagonal halved.
   */
  private double[][] sweep(Correlation correlation, double[][] columns, boolean forwards) {
    Decays decays = new Decays(correlation.rates());
    double[][] sums = new double[columns.length][sequence.size()];
    int k = 0;
    // Sweep three columns at once, which share the decay factors.
    for (; k + 3 <= columns.length; k += 3) {
      sweepThree(
          correlation.weights(),
          decays,
          Arrays.copyOfRange(columns, k, k + 3),
          Arrays.copyOfRange(sums, k, k + 3),
          forwards);
    }
    for (; k < columns.length; k++) {
      sweepOne(correlation.weights(), decays, columns[k], sums[k], forwards);
    }
    return sums;
  }

  private void sweepOne(
      double[] weights, Decays decays, double[] values, double[] sums, boolean forwards) {
    int size = sequence.size();
    double[] state = new double[weights.length];
    double before = 0;
    for (int step = 0; step < size; step++) {
      int place = forwards ? step : size - 1 - step;
      double sum = advance(state, decays.over(gapBefore(place, forwards)), before, weights);
      before = values[place];
      sums[place] = sum + before / 2;
    }
  }

  private static double advance(double[] state, double[] decay, double value, double[] weights) {
    double sum = 0;
    for (int j = 0; j < state.length; j++) {
      state[j] = decay[j] * (state[j] + value);
      sum += weights[j] * state[j];
    }
    return sum;
  }

  private double gapBefore(int place, boolean forwards) {
    return sequence.gaps()[forwards ? place : (place + 1) % sequence.size()];
  }

  private void sweepThree(
      double[] weights, Decays decays, double[][] values, double[][] sums, boolean forwards) {
    int size = sequence.size();
    double[] first = new double[weights.length];
    double[] second = new double[weights.length];
    double[] third = new double[weights.length];
    double a = 0;
    double b = 0;
    double c = 0;
    for (int step = 0; step < size; step++) {
      int place = forwards ? step : size - 1 - step;
      double[] decay = decays.over(gapBefore(place, forwards));
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      for (int j = 0; j < weights.length; j++) {
        first[j] = decay[j] * (first[j] + a);
        second[j] = decay[j] * (second[j] + b);
        third[j] = decay[j] * (third[j] + c);
        sumA += weights[j] * first[j];
        sumB += weights[j] * second[j];
        sumC += weights[j] * third[j];
      }
      a = values[0][place];
      b = values[1][place];
      c = values[2][place];
      sums[0][place] = sumA + a / 2;
      sums[1][place] = sumB + b / 2;
      sums[2][place] = sumC + c / 2;
    }
  }
}
