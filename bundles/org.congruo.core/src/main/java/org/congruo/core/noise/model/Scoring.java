package org.congruo.core.noise.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Minimum;

/**
 * Estimates the parameters of a variance model from observed sums of squares. It uses Fisher
 * scoring with Marquardt damping, which needs only a few steps. A derivative-free search would need
 * hundreds.
 *
 * @param redundancies the degrees of freedom of each sum
 * @param model a function from the parameters to the expected value of each sum
 */
record Scoring(double[] squares, double[] redundancies, UnaryOperator<double[]> model) {
  private static final int MAX_STEPS = 100;

  /**
   * The fit stops when a step lowers minus twice the log-posterior by less than this value. That
   * corresponds to a step of about 0.01 sigma in the unknowns.
   */
  private static final double CONVERGED = 1e-4;

  /** Maximum Marquardt damping, at which the search gives up. */
  private static final double MAX_DAMPING = 1e4;

  private static final double MIN_DAMPING = 1e-3;

  /** Finite-difference step, for unknowns of order 1. */
  private static final double DIFFERENCE_STEP = 1e-6;

  /** Lower bound of a variance ratio, which keeps its logarithm finite. */
  private static final double MIN_RATIO = 1e-9;

  /** A bounded unknown with a normal prior. An infinite sigma means no prior. */
  record Unknown(double start, double least, double most, double mean, double sigma) {
    Unknown fixedAt(double value) {
      return new Unknown(value, value, value, mean, sigma);
    }
  }

  /** Returns the likeliest values, with minus twice their log-posterior. */
  Minimum fit(List<Unknown> unknowns) {
    double[] point = unknowns.stream().mapToDouble(Unknown::start).toArray();
    double cost = cost(point, unknowns);
    double damping = MIN_DAMPING;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[][] normals = normals(point, unknowns);
      double before = cost;
      for (; cost == before && damping <= MAX_DAMPING; damping *= 4) {
        double[] next = step(point, normals, damping, unknowns);
        double trial = cost(next, unknowns);
        if (trial < cost) {
          point = next;
          cost = trial;
        }
      }
      if (!(before - cost >= CONVERGED)) {
        return new Minimum(point, cost, true);
      }
      damping = Math.max(MIN_DAMPING, damping / 16);
    }
    return new Minimum(point, cost, false);
  }

  private double cost(double[] point, List<Unknown> unknowns) {
    double cost = 0;
    for (int k = 0; k < point.length; k++) {
      cost += Math.pow((point[k] - unknowns.get(k).mean()) / unknowns.get(k).sigma(), 2);
    }
    double[] expected = model.apply(point);
    for (int i = 0; i < expected.length; i++) {
      double ratio = capped(squares[i] / expected[i], redundancies[i]);
      cost += redundancies[i] * (ratio - Math.log(ratio) - 1);
    }
    return cost;
  }

  /**
   * Caps the ratio of observed to expected variance, so that deformation within a patch does not
   * influence the fit.
   */
  private static double capped(double ratio, double redundancy) {
    return Math.max(MIN_RATIO, Math.min(ratio, 4 + 14 / redundancy));
  }

  /** Returns the information matrix, with the score as one more column. */
  private double[][] normals(double[] point, List<Unknown> unknowns) {
    int size = point.length;
    double[] expected = model.apply(point);
    double[] roots = new double[expected.length];
    double[][] columns = new double[size + 1][expected.length];
    for (int i = 0; i < expected.length; i++) {
      double ratio = squares[i] / expected[i];
      if (capped(ratio, redundancies[i]) == ratio) {
        roots[i] = Math.sqrt(redundancies[i] / 2) / expected[i];
        columns[size][i] = roots[i] * (squares[i] - expected[i]);
      }
    }
    for (int k = 0; k < size; k++) {
      if (unknowns.get(k).most() > unknowns.get(k).least()) {
        double[] moved = point.clone();
        moved[k] += DIFFERENCE_STEP;
        double[] slopes = Columns.times(1 / DIFFERENCE_STEP, model.apply(moved));
        Columns.add(slopes, -1 / DIFFERENCE_STEP, expected);
        Columns.addProducts(columns[k], roots, slopes);
      }
    }
    double[][] normals = new double[size][size + 1];
    for (int k = 0; k < size; k++) {
      for (int j = 0; j <= size; j++) {
        normals[k][j] = Columns.dot(columns[k], columns[j]);
      }
      double weight = Math.pow(unknowns.get(k).sigma(), -2);
      normals[k][k] += weight;
      normals[k][size] += weight * (unknowns.get(k).mean() - point[k]);
    }
    return normals;
  }

  /**
   * Solves for a step. An unknown that hits a bound is fixed there, and the others are solved
   * again.
   */
  private static double[] step(
      double[] point, double[][] normals, double damping, List<Unknown> unknowns) {
    int size = point.length;
    double[] next = point.clone();
    boolean[] held = new boolean[size];
    for (int k = 0; k < size; k++) {
      held[k] =
          point[k] == (normals[k][size] > 0 ? unknowns.get(k).most() : unknowns.get(k).least());
    }
    for (boolean again = true; again; ) {
      double[] changes = new double[size];
      Arrays.setAll(changes, k -> held[k] ? next[k] - point[k] : 0);
      double[] solved = solve(normals, damping, held, changes);
      again = false;
      for (int k = 0; k < size; k++) {
        if (!held[k]) {
          double wanted = point[k] + solved[k];
          next[k] = Math.max(unknowns.get(k).least(), Math.min(unknowns.get(k).most(), wanted));
          held[k] = next[k] != wanted;
          again |= held[k];
        }
      }
    }
    return next;
  }

  private static double[] solve(
      double[][] normals, double damping, boolean[] held, double[] changes) {
    int size = held.length;
    BandedNormals free = new BandedNormals(size, size - 1);
    double[] solved = new double[size];
    for (int k = 0; k < size; k++) {
      for (int j = 0; j <= k; j++) {
        free.addAt(k, j, held[k] || held[j] ? 0 : normals[k][j] * (j == k ? 1 + damping : 1));
      }
      solved[k] = normals[k][size] - Columns.dot(changes, normals[k]);
    }
    free.factor();
    free.solve(solved);
    return solved;
  }
}
