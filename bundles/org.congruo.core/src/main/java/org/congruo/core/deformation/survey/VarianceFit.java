package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.Quantiles;

/**
 * Finds the variance that some values have beyond a known one, as a sum of given terms with
 * coefficients of 0 or more. Only the values within 2.5 of their standard deviations count, so that
 * what really moved has no pull, and a term that the data do not ask for is left out.
 */
public final class VarianceFit {
  private static final double CUT = TrimmedVariance.CUT;
  private static final double CUT_VARIANCE = TrimmedVariance.CUT_VARIANCE;

  /** A term must lower the deviance by this. It is high, since neighbours' errors are alike. */
  private static final double PRICE = 10;

  private static final int MOST_ROUNDS = 40;
  private static final int STEPS = 8;
  private static final double SETTLED = 0.002;

  private final double[] squares;
  private final double[] known;

  /** For each value, what a coefficient of 1 on each term adds to its variance. */
  private final double[][] terms;

  private final int size;

  private VarianceFit(double[] values, double[] known, double[][] terms) {
    squares = Arrays.stream(values).map(value -> value * value).toArray();
    this.known = known;
    this.terms = terms;
    size = terms[0].length;
  }

  /** Returns a coefficient for each term. There must be a value. */
  public static double[] of(double[] values, double[] known, double[][] terms) {
    VarianceFit fit = new VarianceFit(values, known, terms);
    int all = (1 << fit.size) - 1;
    double[] full = fit.settle(all, fit.start());
    int[] inside = fit.inside(full);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int chosen = 0; chosen <= all; chosen++) {
      double cost =
          fit.deviance(inside, fit.refit(inside, chosen, full, STEPS))
              + PRICE * Integer.bitCount(chosen);
      if (cost < least) {
        least = cost;
        best = chosen;
      }
    }
    return fit.settle(best, fit.refit(inside, best, full, STEPS));
  }

  /** Gives each term an equal part of the excess that the median shows. */
  private double[] start() {
    double excess =
        Quantiles.median(squares) / Math.pow(Quantiles.MEDIAN_ABSOLUTE_NORMAL, 2)
            - Quantiles.median(known);
    double[] start = new double[size];
    for (int k = 0; k < size; k++) {
      int term = k;
      double usual = Arrays.stream(terms).mapToDouble(row -> row[term]).average().orElseThrow();
      start[k] = usual > 0 ? Math.max(0, excess) / size / usual : 0;
    }
    return start;
  }

  private double[] settle(int chosen, double[] start) {
    double[] coefficients = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] last = coefficients;
      double[] next = refit(inside(last), chosen, last, 1);
      coefficients = next;
      if (IntStream.range(0, known.length)
          .allMatch(i -> Math.abs(variance(i, next) / variance(i, last) - 1) < SETTLED)) {
        break;
      }
    }
    return coefficients;
  }

  private int[] inside(double[] coefficients) {
    return IntStream.range(0, known.length)
        .filter(i -> squares[i] < CUT * CUT * variance(i, coefficients))
        .toArray();
  }

  /** Takes steps of Fisher's scoring, with the terms whose bits are set. */
  private double[] refit(int[] inside, int chosen, double[] start, int steps) {
    double[] coefficients = start;
    for (int step = 0; step < steps; step++) {
      double[][] normals = new double[size][size];
      double[] pulls = new double[size];
      for (int i : inside) {
        double weight = Math.pow(variance(i, coefficients), -2);
        Columns.add(pulls, weight * (squares[i] / CUT_VARIANCE - known[i]), terms[i]);
        for (int k = 0; k < size; k++) {
          Columns.add(normals[k], weight * terms[i][k], terms[i]);
        }
      }
      coefficients = notNegative(normals, pulls, chosen);
    }
    return coefficients;
  }

  /** Solves normal equations one unknown at a time, which also serves terms that are alike. */
  private double[] notNegative(double[][] normals, double[] pulls, int chosen) {
    double[] solution = new double[size];
    for (int sweep = 0; sweep < 200; sweep++) {
      for (int k = 0; k < size; k++) {
        if ((chosen >> k & 1) == 1 && normals[k][k] > 0) {
          double step = (pulls[k] - Columns.dot(normals[k], solution)) / normals[k][k];
          solution[k] = Math.max(0, solution[k] + step);
        }
      }
    }
    return solution;
  }

  private double deviance(int[] inside, double[] coefficients) {
    double sum = 0;
    for (int i : inside) {
      double variance = variance(i, coefficients);
      sum += squares[i] / CUT_VARIANCE / variance + Math.log(variance);
    }
    return sum;
  }

  private double variance(int value, double[] coefficients) {
    return known[value] + Columns.dot(terms[value], coefficients);
  }
}
