package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/**
 * Variance component estimation: fits the variance in excess of a known one as a non-negative sum
 * of given terms. Outliers are trimmed, and insignificant terms are dropped.
 */
public final class VarianceFit {

  /** Number of Gauss-Seidel sweeps; nearly collinear terms need many. */
  private static final int SWEEPS = 200;

  /**
   * A trimming threshold in standard deviations, and the variance of a standard normal variable
   * truncated there.
   */
  public record Cut(double sigmas, double variance) {
    /** Trims at 2.5 sigmas, for values that may include real movement. */
    public static final Cut NARROW = new Cut(TrimmedVariance.CUT, TrimmedVariance.CUT_VARIANCE);

    /** Trims only gross errors, for values known to be stable. */
    public static final Cut WIDE = new Cut(3.5, 0.9939);
  }

  /**
   * A variance term is kept only if it reduces -2 ln L by this much. The threshold is high because
   * neighbours' errors are correlated.
   */
  private static final double MIN_DEVIANCE_GAIN = 10;

  private static final int MAX_ROUNDS = 40;
  private static final int STEPS = 8;

  /** The fit ends when no variance changes by more than this share. */
  private static final double CONVERGENCE_TOLERANCE = 0.002;

  /**
   * The lower quartile of the chi-square distribution with one degree of freedom. The starting
   * variance is estimated from the lower quartile of the squared values, which stays valid even if
   * most of a site changed.
   */
  private static final double QUARTILE_OF_CHI_SQUARE = 0.1015;

  private final double[] squares;
  private final double[] known;

  /**
   * The design matrix: {@code terms[k][i]} is multiplied by coefficient k and added to the variance
   * of value i.
   */
  private final double[][] terms;

  private final int size;
  private final Cut cut;

  private VarianceFit(double[] values, double[] known, double[][] terms, Cut cut) {
    this.cut = cut;
    squares = Arrays.stream(values).map(value -> value * value).toArray();
    this.known = known;
    size = terms[0].length;
    this.terms = new double[size][values.length];
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < size; k++) {
        this.terms[k][i] = terms[i][k];
      }
    }
  }

  /** Returns a coefficient for each term. At least one value is required. */
  public static double[] of(double[] values, double[] known, double[][] terms, Cut cut) {
    VarianceFit fit = new VarianceFit(values, known, terms, cut);
    int all = (1 << fit.size) - 1;
    double[] full = fit.settle(all, fit.start());
    int[] inside = fit.inside(full);
    int best = all;
    double least = fit.deviance(inside, fit.refit(inside, all, full, STEPS));
    for (int kept = -1; kept != best; ) {
      kept = best;
      double limit = least + MIN_DEVIANCE_GAIN;
      for (int term = 0; term < fit.size; term++) {
        int fewer = kept & ~(1 << term);
        double deviance =
            fewer == kept ? limit : fit.deviance(inside, fit.refit(inside, fewer, full, STEPS));
        if (deviance < limit) {
          limit = deviance;
          least = deviance;
          best = fewer;
        }
      }
    }
    return fit.settle(best, fit.refit(inside, best, full, STEPS));
  }

  /**
   * Returns initial coefficients that split the excess variance, estimated from the lower quartile,
   * equally among the terms.
   */
  private double[] start() {
    double excess = Quantiles.of(squares, 0.25) / QUARTILE_OF_CHI_SQUARE - Quantiles.median(known);
    double[] start = new double[size];
    for (int k = 0; k < size; k++) {
      double usual = Columns.mean(terms[k]);
      start[k] = usual > 0 ? Math.max(0, excess) / size / usual : 0;
    }
    return start;
  }

  private double[] settle(int chosen, double[] start) {
    double[] coefficients = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] last = coefficients;
      double[] next = refit(inside(last), chosen, last, 1);
      coefficients = next;
      double[] before = variances(last);
      double[] after = variances(next);
      if (IntStream.range(0, known.length)
          .allMatch(i -> Math.abs(after[i] / before[i] - 1) < CONVERGENCE_TOLERANCE)) {
        break;
      }
    }
    return coefficients;
  }

  private int[] inside(double[] coefficients) {
    double[] variances = variances(coefficients);
    return Ranking.where(
        Ranking.range(0, known.length),
        i -> squares[i] < cut.sigmas() * cut.sigmas() * variances[i]);
  }

  /**
   * Runs {@code steps} iterations of Fisher scoring. {@code chosen} is a bit mask of the terms to
   * fit.
   */
  private double[] refit(int[] inside, int chosen, double[] start, int steps) {
    double[] excess = Columns.times(1 / cut.variance(), squares);
    Columns.add(excess, -1, known);
    double[] weights = new double[known.length];
    double[] weighted = new double[known.length];
    double[] coefficients = start;
    for (int step = 0; step < steps; step++) {
      double[] variances = variances(coefficients);
      for (int i : inside) {
        weights[i] = 1 / (variances[i] * variances[i]);
      }
      double[][] normals = new double[size][size];
      double[] pulls = new double[size];
      for (int k = 0; k < size; k++) {
        Arrays.fill(weighted, 0);
        Columns.addProducts(weighted, weights, terms[k]);
        pulls[k] = Columns.dot(weighted, excess);
        for (int j = 0; j <= k; j++) {
          normals[k][j] = Columns.dot(weighted, terms[j]);
          normals[j][k] = normals[k][j];
        }
      }
      coefficients = notNegative(normals, pulls, chosen);
    }
    return coefficients;
  }

  /**
   * Solves the normal equations under non-negativity by projected Gauss-Seidel, which tolerates
   * collinear terms.
   */
  private double[] notNegative(double[][] normals, double[] pulls, int chosen) {
    double[] solution = new double[size];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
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
    double[] variances = variances(coefficients);
    double sum = 0;
    for (int i : inside) {
      sum += squares[i] / cut.variance() / variances[i] + Math.log(variances[i]);
    }
    return sum;
  }

  private double[] variances(double[] coefficients) {
    double[] variances = known.clone();
    for (int k = 0; k < size; k++) {
      Columns.add(variances, coefficients[k], terms[k]);
    }
    return variances;
  }
}
