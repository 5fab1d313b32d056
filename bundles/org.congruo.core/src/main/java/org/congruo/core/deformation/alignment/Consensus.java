package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.ejml.simple.SimpleMatrix;

/**
 * A RANSAC solution of a small linear system with one row per observation. All observations must
 * have the same variance. That variance need not be known, but is assumed to be at least 1.
 *
 * @param members the indices of the inlier rows
 */
record Consensus(double[][] design, double[] values, double[] solution, int[] members) {
  /** Number of RANSAC hypotheses. */
  private static final int TRIALS = 400;

  /** Largest number of observations on which a RANSAC hypothesis is scored. */
  private static final int MAX_SCORED_ROWS = 1500;

  /** Number of lowest-cost RANSAC hypotheses that are refined. */
  private static final int FINALISTS = 60;

  /** Number of lowest-scatter hypotheses refined by least trimmed squares. */
  private static final int TRIMMED_HYPOTHESES = 20;

  private static final int TRIMMING_STEPS = 6;

  /** Inlier threshold, in standard deviations. */
  private static final double INLIER_SIGMAS = 3;

  static Consensus of(double[][] design, double[] values) {
    int[] all = IntStream.range(0, values.length).toArray();
    int[] scored = Sampling.scattered(values.length, MAX_SCORED_ROWS);
    Consensus plain =
        new Consensus(design, values, new double[design[0].length], all).refitted(all);
    SplittableRandom random = new SplittableRandom(1);
    List<Consensus> starts =
        Stream.concat(
                Stream.of(plain),
                Stream.generate(
                        () ->
                            plain.refitted(
                                random.ints(design[0].length + 1, 0, values.length).toArray()))
                    .limit(TRIALS))
            .toList();
    // Estimate the noise level from the hypothesis whose residuals scatter least. An overestimated
    // noise level would favour a wrong hypothesis: a tilt that roughly fits both the moved and the
    // stable ground.
    Consensus tightest =
        starts.stream()
            .map(start -> Map.entry(start.spread(scored), start))
            .sorted(Map.Entry.comparingByKey())
            .limit(TRIMMED_HYPOTHESES)
            .map(start -> start.getValue().trimmed(scored))
            .min(Comparator.comparingDouble(start -> start.spread(scored)))
            .orElseThrow();
    double scale =
        Math.max(1, tightest.settled(scored, Math.max(1, tightest.spread(scored)), 1).misfit());
    // Score by truncated squared residuals (MSAC). A median would ignore a small wall that is the
    // only constraint in one direction.
    Consensus best =
        Stream.concat(Stream.of(tightest), starts.stream())
            .map(start -> Map.entry(start.cost(scored, scale), start))
            .sorted(Map.Entry.comparingByKey())
            .limit(FINALISTS)
            .map(start -> start.getValue().settled(scored, scale, 3))
            .map(start -> Map.entry(start.cost(scored, scale), start))
            .min(Map.Entry.comparingByKey())
            .orElseThrow()
            .getValue();
    return best.settled(all, Math.max(1, best.spread(best.members)), 10);
  }

  /**
   * Returns the robust standard deviation of the inliers' residuals: about 1 if noise explains
   * them.
   */
  double misfit() {
    return spread(members);
  }

  /** Returns the solution's covariance, assuming independent observations of unit variance. */
  SimpleMatrix cofactors() {
    return normals(members).invert();
  }

  /**
   * Returns the factor by which spatial correlation of the residuals inflates the solution's
   * variance. The residuals are summed within each spatial block. The factor is the observed
   * variance of these sums, divided by the variance expected for independent rows.
   */
  double blockScatter(int[] blocks, int count) {
    double[][] pulls = new double[count][solution.length];
    Arrays.stream(members).forEach(i -> Columns.add(pulls[blocks[i]], residual(i), design[i]));
    SimpleMatrix sums = new SimpleMatrix(pulls);
    return sums.mult(cofactors()).mult(sums.transpose()).trace()
        / solution.length
        * count
        / (count - solution.length);
  }

  private Consensus settled(int[] rows, double scale, int rounds) {
    Consensus state = this;
    for (int round = 0; round < rounds; round++) {
      Consensus last = state;
      state =
          last.refitted(
              Ranking.where(rows, i -> Math.abs(last.residual(i)) <= INLIER_SIGMAS * scale));
    }
    return state;
  }

  /**
   * Least trimmed squares: refits repeatedly to the half of the rows with the smallest residuals.
   */
  private Consensus trimmed(int[] rows) {
    Consensus state = this;
    for (int step = 0; step < TRIMMING_STEPS; step++) {
      state =
          state.settled(
              rows, state.spread(rows) * Quantiles.MEDIAN_ABSOLUTE_NORMAL / INLIER_SIGMAS, 1);
    }
    return state;
  }

  /** Refits to the given rows. Parameters that they do not constrain keep their values. */
  private Consensus refitted(int[] rows) {
    double[] pull = new double[solution.length];
    for (int row : rows) {
      Columns.add(pull, residual(row), design[row]);
    }
    return new Consensus(
        design,
        values,
        new SimpleMatrix(solution)
            .plus(normals(rows).solve(new SimpleMatrix(pull)))
            .getDDRM()
            .getData(),
        rows);
  }

  private SimpleMatrix normals(int[] rows) {
    double[][] sums = new double[solution.length][solution.length];
    for (int i : rows) {
      for (int k = 0; k < sums.length; k++) {
        Columns.add(sums[k], design[i][k], design[i]);
      }
    }
    SimpleMatrix normals = new SimpleMatrix(sums);
    return normals.plus(1e-12 * normals.trace() + 1e-12, SimpleMatrix.identity(sums.length));
  }

  private double residual(int row) {
    return values[row] - Columns.dot(design[row], solution);
  }

  private double spread(int[] rows) {
    double[] sizes = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      sizes[i] = Math.abs(residual(rows[i]));
    }
    return Quantiles.median(sizes) / Quantiles.MEDIAN_ABSOLUTE_NORMAL;
  }

  private double cost(int[] rows, double scale) {
    double sum = 0;
    for (int row : rows) {
      double size = residual(row) / scale;
      sum += Math.min(INLIER_SIGMAS * INLIER_SIGMAS, size * size);
    }
    return sum;
  }
}
