package org.congruo.core.scans;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/**
 * Robust weights of ties. They start from a wide scale, so that a scan that is far off is drawn in,
 * and end by rejecting what disagrees with the majority.
 */
final class TieWeights {
  /** Tukey's and Cauchy's constants for an efficiency of 95%. */
  private static final double TUKEY = 4.685;

  private static final double CAUCHY = 2.385;

  /** The ties' own sigmas are never shrunk by more, since a fit lowers its residuals. */
  private static final double MIN_SCALE = 0.7;

  /** A tie between epochs is judged with so many neighbours on the same face. */
  private static final int NEIGHBOURS = 12;

  private static final double SAME_FACE = 0.9;

  /** The sum of their residuals, in its sigmas, from which they moved together. */
  private static final double COHERENT = 4;

  private final List<Tie> ties;
  private final int[][] neighbours;
  private final double[] sigmas;

  /** Ties between epochs lose their weight as a group, unless the ground is declared stable. */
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
                other -> Math.abs(ties.get(other).normal().dot(own.normal())) > SAME_FACE);
      }
    }
  }

  /**
   * Returns a factor on each tie's own weight.
   *
   * @param slack a length that is added to all sigmas; with none, outliers are rejected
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
      // A compromise between two surfaces would otherwise justify its own wide scale.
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

  /** Returns the sigma that a tie had in the last weights. */
  double sigmaOf(int tie) {
    return sigmas[tie];
  }

  /** The fringe of a movement is too faint to be rejected tie by tie, and would bend the path. */
  private boolean isCoherent(int tie, double[] residuals) {
    double sum = 0;
    for (int other : neighbours[tie]) {
      sum +=
          Math.signum(ties.get(other).normal().dot(ties.get(tie).normal()))
              * Math.max(-TUKEY, Math.min(TUKEY, residuals[other] / sigmas[other]));
    }
    return Math.abs(sum) > COHERENT * Math.sqrt(neighbours[tie].length);
  }
}
