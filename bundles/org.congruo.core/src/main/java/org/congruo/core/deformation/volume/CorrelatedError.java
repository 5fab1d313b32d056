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
 * The survey error of a volume, estimated from height differences on stable ground. The error has
 * an uncorrelated part and a part with Matérn 3/2 correlation. The data of one site seldom
 * determine the correlation range. A volume's variance is therefore averaged over many models, each
 * weighted by its restricted likelihood (Handcock and Stein 1993).
 *
 * <p>{@code SurveyError} is not used for volumes. Its variogram misses errors that extend across
 * the whole site, and such errors dominate a volume. With that variogram, 95% intervals would
 * contain the true volume in only 89% of cases.
 */
final class CorrelatedError {

  /**
   * Most clusters into which stable ground is aggregated, since their dense covariance matrix is
   * factored many times.
   */
  private static final int MAX_STABLE_CLUSTERS = 150;

  private static final int MAX_SUMMED_CLUSTERS = 80;
  private static final int MIN_CLUSTERS = 10;

  /** Trial values for the correlated share of the variance. */
  private static final double[] SHARES = {0.1, 0.3, 0.6, 0.85, 0.96, 0.995};

  /** Ratio between successive correlation ranges that are tried. */
  private static final double RANGE_STEP = 2;

  /** Shortest correlation range tried, in cluster widths; a shorter one cannot be detected. */
  private static final double MIN_RANGE = 0.7;

  private final Blocks blocks;
  private final List<Cluster> stable;
  private final TiltedLevel plane;
  private final double usualNoise;
  private final double usualArea;

  /**
   * The standard deviation of the survey error at a single location, in metres. It bounds the
   * uncorrelated error of a mean height.
   */
  private final double excess;

  private final double[] ranges;

  /**
   * For each correlation range tried, the posterior mean of the variance that is correlated over
   * that range.
   */
  private final double[] correlated;

  private double independent;

  /**
   * Fits the error model on stable ground.
   *
   * @param aligned whether a plane fitted to that ground will be subtracted from the height
   *     differences
   */
  CorrelatedError(Blocks blocks, StableBlocks ground, boolean aligned) {
    this.blocks = blocks;
    excess = ground.excess();
    stable = Cluster.of(Weights.of(ground.blocks(), blocks.grid()), blocks, MAX_STABLE_CLUSTERS);
    boolean enough = stable.size() >= MIN_CLUSTERS;
    plane =
        aligned && enough
            ? TiltedLevel.through(
                stable.stream().map(Cluster::place).toList(), i -> stable.get(i).area())
            : TiltedLevel.ZERO;
    usualArea = stable.stream().mapToDouble(Cluster::area).max().orElse(1);
    usualNoise =
        enough ? Quantiles.median(stable.stream().mapToDouble(Cluster::noise).toArray()) : 1;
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
   * Returns the plane to subtract from the height differences; zero if none was requested or there
   * is too little stable ground.
   */
  TiltedLevel plane() {
    return plane;
  }

  /**
   * Returns the variance of a weighted sum of the height differences, after {@link #plane} is
   * subtracted.
   */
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
    for (Cluster tie : plane.equals(TiltedLevel.ZERO) ? List.<Cluster>of() : stable) {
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
   * Returns the uncorrelated variance of a mean height, divided by the same variance of a typical
   * cluster of blocks. The result is the average of two models. The first model makes the variance
   * proportional to {@code noise}, and the second to {@code 1 / area}.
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
            List.of(fit(-1, 0, new DMatrixRMaj(stable.size(), stable.size()), trendTerms)));
    for (int range = 0; range < ranges.length; range++) {
      DMatrixRMaj correlations = new DMatrixRMaj(stable.size(), stable.size());
      for (int i = 0; i < correlations.getNumElements(); i++) {
        correlations.set(
            i,
            correlation(
                stable.get(i / stable.size()).distanceTo(stable.get(i % stable.size())),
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
    int count = stable.size();
    DMatrixRMaj covariance = correlations.copy();
    CommonOps_DDRM.scale(share, covariance);
    double[][] columns = new double[trendTerms + 1][count];
    for (int i = 0; i < count; i++) {
      Cluster one = stable.get(i);
      covariance.add(i, i, (1 - share) * spreadOf(one.noise(), one.area()));
      Vector3 offset = one.place().minus(stable.get(0).place());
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
