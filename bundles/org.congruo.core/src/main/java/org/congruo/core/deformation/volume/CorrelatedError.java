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
 * The error of the differences as stable ground shows it: a part that averages out with area, and a
 * part with a Matérn 3/2 correlation. A site seldom fixes the range of that, so the variance of a
 * sum is averaged over many models, each weighted by its restricted likelihood (Handcock and Stein
 * 1993). The variogram of {@code compare} would cover only 89% here: it cannot show errors that are
 * as wide as the site.
 */
final class CorrelatedError {

  /** This and the next keep the dense covariance matrices small enough to factor many times. */
  private static final int QUIET_CLUSTERS = 150;

  private static final int SUMMED_CLUSTERS = 80;
  private static final int LEAST_CLUSTERS = 10;
  private static final double[] SHARES = {0.1, 0.3, 0.6, 0.85, 0.96, 0.995};
  private static final double RANGE_STEP = 2;

  /** In sides of a cluster; a shorter correlation cannot be told from none. */
  private static final double SHORTEST_RANGE = 0.7;

  private final Blocks blocks;
  private final List<Cluster> quiet;
  private final TiltedLevel plane;
  private final double usualNoise;
  private final double usualArea;

  /** The most that the error of one place can be. */
  private final double excess;

  private final double[] ranges;

  /** For each range, the expected variance of the part that has it. */
  private final double[] correlated;

  private double independent;

  /**
   * @param aligned whether the plane through the quiet ground is to be taken out of the differences
   */
  CorrelatedError(Blocks blocks, StableBlocks ground, boolean aligned) {
    this.blocks = blocks;
    excess = ground.excess();
    quiet = Cluster.of(Weights.of(ground.blocks(), blocks.grid()), blocks, QUIET_CLUSTERS);
    boolean enough = quiet.size() >= LEAST_CLUSTERS;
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
                    Math.sqrt(usualArea) * SHORTEST_RANGE,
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
   * Returns the plane to take out: 0 unless that was asked for, and there is enough quiet ground.
   */
  TiltedLevel plane() {
    return plane;
  }

  /** Returns the variance of a weighted sum of the differences, after the plane is taken out. */
  double varianceOf(Weights weights) {
    List<Cluster> parts = new ArrayList<>(Cluster.of(weights, blocks, SUMMED_CLUSTERS));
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
   * Returns the independent part's variance in a mean, in that of a usual cluster. Half of it
   * follows the noise, and half the area.
   */
  private double spreadOf(double noise, double area) {
    return (noise / usualNoise + usualArea / area) / 2;
  }

  private static double correlation(double distance, double range) {
    double scaled = Math.sqrt(3) * distance / range;
    return (1 + scaled) * Math.exp(-scaled);
  }

  private record Model(int range, double share, double variance, double logWeight) {}

  /** Before the data, no correlation is as likely as all models with one together. */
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
    // Whitened and made orthogonal, the last column is the residuals.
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
