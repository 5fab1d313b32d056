package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * The survey error of a volume, estimated from height differences on stable ground: an uncorrelated
 * part plus a Matérn 3/2 part. A site seldom determines the correlation range, so a sum's variance
 * is averaged over many models, weighted by restricted likelihood (Handcock and Stein 1993).
 *
 * <p>{@code SurveyError} is not used here. Its variogram misses errors as wide as the site, which
 * dominate a volume, and would give 95% intervals that cover only 89%.
 */
final class CorrelatedError {

  /**
   * Limit on the stable-ground clusters, so that their dense covariance can be factored many times.
   */
  private static final int MAX_STABLE_CLUSTERS = 150;

  private static final int MAX_SUMMED_CLUSTERS = 80;
  private static final int MIN_CLUSTERS = 10;

  /** Trial values for the correlated share of the variance. */
  private static final double[] SHARES = {0.1, 0.3, 0.6, 0.85, 0.96, 0.995};

  /** Ratio between successive trial ranges. */
  private static final double RANGE_STEP = 2;

  /** Shortest trial range, in cluster sides; shorter correlation is undetectable. */
  private static final double MIN_RANGE = 0.7;

  private final Blocks blocks;
  private final List<Cluster> quiet;
  private final TiltedLevel plane;
  private final double usualNoise;
  private final double usualArea;

  /** The survey error's sigma at one place, which caps the uncorrelated part of a mean. */
  private final double excess;

  private final double[] ranges;

  /** For each trial range, the posterior mean of the variance with that range. */
  private final double[] correlated;

  private double independent;

  /**
   * @param aligned Fits the error model on stable ground. If {@code aligned}, a plane through that
   *     ground is to be removed from the differences.
   */
  CorrelatedError(Blocks blocks, StableBlocks ground, boolean aligned) {
    this.blocks = blocks;
    excess = ground.excess();
    quiet = Cluster.of(Weights.of(ground.blocks(), blocks.grid()), blocks, MAX_STABLE_CLUSTERS);
    boolean enough = quiet.size() >= MIN_CLUSTERS;
    plane =
        aligned && enough
            ? TiltedLevel.through(
                quiet.stream().map(Cluster::place).toList(), i -> quiet.get(i).area())
            : TiltedLevel.ZERO;
    usualArea = quiet.stream().mapToDouble(Cluster::area).max().orElse(1);
    usualNoise =
        enough ? Quantiles.median(quiet.stream().mapToDouble(Cluster::noise).toArray()) : 1;
    double longest = blocks.grid().side() * Math.max(blocks.grid().columns(), blocks.grid().rows());
    ranges =
        enough
            ? DoubleStream.iterate(
                    Math.sqrt(usualArea) * MIN_RANGE,
                    range -> range < longest,
                    range -> RANGE_STEP * range)
                .toArray()
            : new double[0];
    correlated = new double[ranges.length];
    if (enough) {
      average(aligned ? 3 : 1);
    }
  }

  /**
   * Returns the plane to remove; zero if none was requested or there is too little stable ground.
   */
  TiltedLevel plane() {
    return plane;
  }

  /** Returns the variance of a weighted sum of the differences, after the plane is taken out. */
  double varianceOf(Weights weights) {
    List<Cluster> parts = new ArrayList<>(Cluster.of(weights, blocks, MAX_SUMMED_CLUSTERS));
    double area = weights.sum(block -> 1);
    double noise = weights.varianceOfSum(block -> blocks.variances()[block]);
    double blockArea = Math.pow(blocks.grid().side(), 2);
    double averaging =
        independent
            * weights.varianceOfSum(block -> spreadOf(blocks.variances()[block], blockArea));
    double variance = Math.max(noise, Math.min(averaging, noise + Math.pow(area * excess, 2)));
    List<Cluster> summed = List.copyOf(parts);
    for (Cluster tie : plane.equals(TiltedLevel.ZERO) ? List.<Cluster>of() : quiet) {
      double gain =
          tie.area()
              * summed.stream()
                  .mapToDouble(part -> part.area() * plane.influence(tie.place(), part.place()))
                  .sum();
      parts.add(new Cluster(tie.place(), -gain, 0));
      variance += gain * gain * independent * spreadOf(tie.noise(), tie.area());
    }
    for (int a = 0; a < parts.size(); a++) {
      for (int b = 0; b <= a; b++) {
        variance +=
            (a == b ? 1 : 2)
                * parts.get(a).area()
                * parts.get(b).area()
                * covarianceAt(parts.get(a).distanceTo(parts.get(b)));
      }
    }
    return variance;
  }

  private double covarianceAt(double distance) {
    double sum = 0;
    for (int i = 0; i < ranges.length; i++) {
      sum += correlated[i] * correlation(distance, ranges[i]);
    }
    return sum;
  }

  /**
   * Returns the uncorrelated variance of a mean, relative to a typical cluster's. Half scales with
   * the noise, and half inversely with the area.
   */
  private double spreadOf(double noise, double area) {
    return (noise / usualNoise + usualArea / area) / 2;
  }

  private static double correlation(double distance, double range) {
    double scaled = Math.sqrt(3) * distance / range;
    return (1 + scaled) * Math.exp(-scaled);
  }

  private record Model(int range, double share, double variance, double logWeight) {}

  /**
   * Averages the models by posterior weight. The uncorrelated model has a prior probability of one
   * half.
   */
  private void average(int trendTerms) {
    List<Model> models =
        new ArrayList<>(
            List.of(fit(-1, 0, new DMatrixRMaj(quiet.size(), quiet.size()), trendTerms)));
    for (int range = 0; range < ranges.length; range++) {
      DMatrixRMaj correlations = new DMatrixRMaj(quiet.size(), quiet.size());
      for (int i = 0; i < correlations.getNumElements(); i++) {
        correlations.set(
            i,
            correlation(
                quiet.get(i / quiet.size()).distanceTo(quiet.get(i % quiet.size())),
                ranges[range]));
      }
      for (double share : SHARES) {
        models.add(fit(range, share, correlations, trendTerms));
      }
    }
    double best = models.stream().mapToDouble(Model::logWeight).max().orElseThrow();
    double total = models.stream().mapToDouble(model -> Math.exp(model.logWeight() - best)).sum();
    for (Model model : models) {
      double expected = model.variance() * Math.exp(model.logWeight() - best) / total;
      independent += (1 - model.share()) * expected;
      if (model.range() >= 0) {
        correlated[model.range()] += model.share() * expected;
      }
    }
  }

  private Model fit(int range, double share, DMatrixRMaj correlations, int trendTerms) {
    int count = quiet.size();
    DMatrixRMaj covariance = correlations.copy();
    CommonOps_DDRM.scale(share, covariance);
    double[][] columns = new double[trendTerms + 1][count];
    for (int i = 0; i < count; i++) {
      Cluster one = quiet.get(i);
      covariance.add(i, i, (1 - share) * spreadOf(one.noise(), one.area()));
      Vector3 offset = one.place().minus(quiet.get(0).place());
      for (int term = 0; term < trendTerms; term++) {
        columns[term][i] = term == 0 ? 1 : offset.get(term - 1);
      }
      columns[trendTerms][i] = offset.z();
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(count, true);
    cholesky.decompose(covariance);
    DMatrixRMaj lower = cholesky.getT(null);
    double logDeterminant =
        IntStream.range(0, count).mapToDouble(i -> 2 * Math.log(lower.get(i, i))).sum();
    // After whitening and Gram-Schmidt orthogonalisation, the last column holds the residuals.
    double[] squares = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      TriangularSolver_DDRM.solveL(lower.data, columns[k], count);
      for (int earlier = 0; earlier < k; earlier++) {
        Columns.add(
            columns[k],
            -Columns.dot(columns[k], columns[earlier]) / squares[earlier],
            columns[earlier]);
      }
      squares[k] = Columns.dot(columns[k], columns[k]) + 1e-18;
      logDeterminant += k < trendTerms ? Math.log(squares[k]) : 0;
    }
    int freedom = count - trendTerms;
    return new Model(
        range,
        share,
        squares[trendTerms] / (freedom - 2),
        -(logDeterminant + freedom * Math.log(squares[trendTerms])) / 2
            - (range < 0 ? 0 : Math.log((double) ranges.length * SHARES.length)));
  }
}
