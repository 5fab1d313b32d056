package org.congruo.core.scans;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/**
 * Robust weights of ties. A wide initial scale lets badly placed scans converge; the final scale
 * rejects outliers.
 */
final class TieWeights {
  /** Tuning constant of Tukey's biweight, in sigmas, for 95% efficiency. */
  private static final double TUKEY = 4.685;

  /** Tuning constant of the Cauchy weight, in sigmas, for 95% efficiency. */
  private static final double CAUCHY = 2.385;

  /** Lower bound of the robust scale factor on the ties' sigmas, since a fit shrinks residuals. */
  private static final double MIN_SCALE = 0.7;

  /**
   * Number of nearest ties whose residuals are tested jointly, to detect moving ground under a tie
   * between epochs.
   */
  private static final int NEIGHBOURS = 12;

  /** Minimum cosine between two ties' normals for them to be tested jointly. */
  private static final double MIN_NORMAL_COSINE = 0.9;

  /**
   * A tie is rejected as lying on moving ground if the summed residuals of its neighbours exceed
   * this many sigmas.
   */
  private static final double MAX_COHERENT_SIGMAS = 4;

  private final List<Tie> ties;
  private final int[][] neighbours;
  private final double[] sigmas;

  /**
   * Finds the neighbours of each tie between epochs, so that ties on moving ground can be rejected
   * together. This is skipped if {@code declared} is true, which means that the user declared the
   * ground stable.
   */
  TieWeights(List<Tie> ties, boolean declared) {
    this.ties = ties;
    sigmas = new double[ties.size()];
    neighbours = new int[ties.size()][0];
    int[] between =
        Ranking.where(
            Ranking.range(0, ties.size()), i -> !declared && ties.get(i).isBetweenEpochs());
    if (between.length > 0) {
      PlaceIndex index =
          new PlaceIndex(Arrays.stream(between).mapToObj(i -> ties.get(i).place()).toList());
      for (int i : between) {
        Tie own = ties.get(i);
        neighbours[i] =
            Ranking.where(
                PointCloud.pick(between, index.nearest(own.place(), NEIGHBOURS)),
                other -> Math.abs(ties.get(other).normal().dot(own.normal())) > MIN_NORMAL_COSINE);
      }
    }
  }

  /**
   * Returns, for each tie, the robust factor by which its a priori weight is multiplied.
   *
   * @param slack a tolerance in metres, added in quadrature to every sigma. Outliers are
   *     down-weighted if it is positive, and rejected if it is 0.
   */
  double[] of(double[] residuals, double slack) {
    for (boolean between : new boolean[] {false, true}) {
      int[] kind =
          Ranking.where(
              Ranking.range(0, ties.size()), i -> ties.get(i).isBetweenEpochs() == between);
      double scale =
          kind.length == 0
              ? 1
              : Math.max(
                  MIN_SCALE,
                  Quantiles.median(
                          Arrays.stream(kind)
                              .mapToDouble(i -> Math.abs(residuals[i]) / ties.get(i).sigma())
                              .toArray())
                      / Quantiles.MEDIAN_ABSOLUTE_NORMAL);
      // In the early rounds (slack above 0), do not let the residuals scale the sigmas up. A fit
      // that lies halfway between two surfaces would otherwise inflate the sigmas.
      scale = slack > 0 ? Math.min(scale, 1) : scale;
      for (int i : kind) {
        sigmas[i] = Math.sqrt(Math.pow(scale * ties.get(i).sigma(), 2) + slack * slack);
      }
    }
    double[] weights = new double[ties.size()];
    for (int i = 0; i < weights.length; i++) {
      double z = residuals[i] / sigmas[i];
      double robust =
          slack > 0
              ? 1 / (1 + z * z / (CAUCHY * CAUCHY))
              : isCoherent(i, residuals)
                  ? 0
                  : Math.pow(Math.max(0, 1 - z * z / (TUKEY * TUKEY)), 2);
      weights[i] = robust * Math.pow(ties.get(i).sigma() / sigmas[i], 2);
    }
    return weights;
  }

  /** Returns a tie's scaled sigma from the last reweighting. */
  double sigmaOf(int tie) {
    return sigmas[tie];
  }

  /**
   * Returns whether the residuals around a tie are jointly significant. This finds the edge of a
   * moving area, where each single residual is too small.
   */
  private boolean isCoherent(int tie, double[] residuals) {
    double sum = 0;
    for (int other : neighbours[tie]) {
      sum +=
          Math.signum(ties.get(other).normal().dot(ties.get(tie).normal()))
              * Math.max(-TUKEY, Math.min(TUKEY, residuals[other] / sigmas[other]));
    }
    return Math.abs(sum) > MAX_COHERENT_SIGMAS * Math.sqrt(neighbours[tie].length);
  }
}
