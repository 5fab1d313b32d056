package org.congruo.core.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.special.Gamma;

/**
 * One step of the EM algorithm, which updates a {@link VarProcess} and its weights.
 *
 * <p>Kargoll and others (2021) update the process from the fitted residuals alone. But the
 * condition equations may observe the errors in one direction only. The paper's update then shrinks
 * the scale matrix Psi to rank 1.
 *
 * <p>This class instead treats the errors in the unobserved directions as missing data. It adds
 * their conditional covariance to every moment sum.
 */
final class Moments {

  /** The allowed range of the t distribution's degrees of freedom, nu. */
  static final Span NU = new Span(2.1, 120);

  /**
   * Over-relaxation factor of the EM step, which is slow with much missing data. Stable below 2.
   */
  private static final double OVER_RELAXATION = 1.8;

  /** Maximum increase of 1 / nu per update, where nu is the t distribution's degrees of freedom. */
  private static final double MAX_INVERSE_NU_STEP = 0.1;

  /** Maximum decrease of 1 / nu per update, since Newton's step overshoots towards normal tails. */
  private static final double MIN_INVERSE_NU_STEP = -0.05;

  /** Minimum share by which the scale matrix is shrunk towards isotropy in each update. */
  private static final double MIN_PRIOR_SHARE = 0.001;

  /** Weight of the prior that the errors are isotropic, as an equivalent number of epochs. */
  private static final double PRIOR_EPOCHS = 5.0;

  /** Epochs per block of the summation, chosen to fit the processor's cache. */
  private static final int BLOCK = 1024;

  private final Adjustable.Step step;
  private final VarProcess process;
  private final int size;
  private final int stackSize;

  /** The squared Mahalanobis length of each epoch's innovation. */
  private final double[] squares;

  /** The effective number of observed dimensions of each epoch's innovation. */
  private final double[] seen;

  private final double[] weights;
  private final double[][] sums;

  Moments(Adjustable.Step step, VarProcess process, double[] usedWeights, Workers workers) {
    this.step = step;
    this.process = process;
    size = usedWeights.length;
    stackSize = process.dimensions() * (process.order() + 1);
    squares = process.squares(step.errors());
    seen = new double[size];
    weights = new double[size];
    sums = new double[stackSize][stackSize];
    double[][] precision = process.precision();
    for (double[][] part :
        workers.map(
            (size + BLOCK - 1) / BLOCK,
            block -> sumBlock(block * BLOCK, precision, usedWeights),
            "",
            Progress.NONE)) {
      for (int i = 0; i < stackSize; i++) {
        Columns.add(sums[i], 1, part[i]);
      }
    }
  }

  /**
   * Computes the t weights for one block of epochs, and returns that block's contribution to the
   * weighted moment sums.
   */
  private double[][] sumBlock(int first, double[][] precision, double[] usedWeights) {
    int order = process.order();
    int count = Math.min(BLOCK, size - first);
    // Compute only one series of covariances for each lag. That suffices because the lagged vectors
    // [e(t), e(t - 1), ...] of consecutive epochs share most of their entries.
    Adjustable.Hidden hidden = step.hidden();
    double[][][][] byGap =
        hidden == null
            ? new double[order + 1][process.dimensions()][process.dimensions()][count + order]
            : hidden.covariances(first - order, count + order);
    weigh(first, hidden == null ? new double[count] : unseen(precision, byGap, count), usedWeights);
    return weightedSums(byGap, first, count);
  }

  /**
   * Returns the trace of the precision times the covariance of the unobserved errors, for each
   * epoch of a block.
   */
  private double[] unseen(double[][] precision, double[][][][] byGap, int count) {
    int dimensions = process.dimensions();
    double[] unseen = new double[count];
    for (int lag = 0; lag <= process.order(); lag++) {
      double[] part = new double[count + process.order()];
      for (int j = lag * dimensions; j < (lag + 1) * dimensions; j++) {
        for (int i = j; i < stackSize; i++) {
          Columns.add(part, (i == j ? 1 : 2) * precision[i][j], entry(byGap, i, j));
        }
      }
      Columns.add(unseen, 1, Columns.window(part, process.order() - lag, count));
    }
    return unseen;
  }

  private void weigh(int first, double[] unseen, double[] usedWeights) {
    double nu = process.nu();
    int dimensions = process.dimensions();
    for (int t = first; t < first + unseen.length; t++) {
      seen[t] = Math.max(0, dimensions - usedWeights[t] * unseen[t - first]);
      weights[t] = Double.isInfinite(nu) ? 1 : (nu + seen[t]) / (nu + Math.max(0, squares[t]));
    }
  }

  /**
   * Returns a block's weighted second moments: the products of the estimated errors plus the
   * covariance of their unobserved components.
   */
  private double[][] weightedSums(double[][][][] byGap, int first, int count) {
    int dimensions = process.dimensions();
    int order = process.order();
    double[][] stack = new double[stackSize][];
    for (int i = 0; i < stackSize; i++) {
      stack[i] =
          Columns.window(
              step.errors()[i % dimensions], first - order - i / dimensions, count + order);
      for (int j = 0; j <= Math.min(i, dimensions - 1); j++) {
        Columns.addProducts(entry(byGap, i, j), stack[i], stack[j]);
      }
    }
    double[] own = Columns.window(weights, first, count);
    double[][] part = new double[stackSize][stackSize];
    for (int j = 0; j < stackSize; j++) {
      double[] shifted = Columns.window(own, j / dimensions - order, count + order);
      for (int i = j; i < stackSize; i++) {
        part[i][j] = Columns.dot(shifted, entry(byGap, i, j));
      }
    }
    return part;
  }

  /**
   * Returns one lower-triangle entry of the covariance of the lagged vector [e(t), e(t - 1), ...],
   * as a series over the epochs t.
   */
  private double[] entry(double[][][][] byGap, int row, int column) {
    int dimensions = process.dimensions();
    return byGap[row / dimensions - column / dimensions][row % dimensions][column % dimensions];
  }

  double[] weights() {
    return weights;
  }

  /**
   * Returns the factor that corrects the parameters' covariance for t-distributed errors. Without
   * it, the weighted normal equations give too small a covariance.
   */
  double optimism() {
    return 1 + 2 / (process.nu() + Columns.mean(seen));
  }

  /** Returns the updated process. {@code unknowns} counts the functional model's parameters. */
  VarProcess update(boolean perAxis, int unknowns) {
    int dimensions = process.dimensions();
    SimpleMatrix lower = new SimpleMatrix(sums);
    SimpleMatrix all = lower.plus(lower.transpose()).minus(lower.diag().diag());
    double[][] coefficients =
        IntStream.range(0, dimensions)
            .mapToObj(axis -> regress(all, axis, perAxis))
            .toArray(double[][]::new);
    SimpleMatrix filter = new VarProcess(coefficients, process.scale(), 0).filter();
    SimpleMatrix scale =
        filter
            .mult(all)
            .mult(filter.transpose())
            .divide(Math.max(1, size - (double) unknowns / dimensions - process.order()));
    if (step.hidden() != null) {
      // Shrink the scale matrix towards isotropy, to regularise directions that the surface normals
      // barely observe.
      double priorShare = PRIOR_EPOCHS / size + MIN_PRIOR_SHARE;
      scale =
          scale.plus(
              priorShare,
              SimpleMatrix.identity(dimensions).scale(scale.trace() / dimensions).minus(scale));
      SimpleMatrix ratio = process.scale().solve(scale);
      scale =
          scale.mult(
              SimpleMatrix.identity(dimensions)
                  .scale(2 - OVER_RELAXATION)
                  .plus(OVER_RELAXATION - 1, ratio));
      for (int axis = 0; axis < dimensions; axis++) {
        double[] row = coefficients[axis];
        double[] before = process.coefficients()[axis];
        Arrays.setAll(row, k -> before[k] + OVER_RELAXATION * (row[k] - before[k]));
      }
    }
    SimpleMatrix symmetric =
        perAxis && dimensions > 1 ? scale.diag().diag() : scale.plus(scale.transpose()).scale(0.5);
    double least = 1e-24 + 1e-12 * symmetric.diag().elementMin();
    return new VarProcess(
        coefficients,
        symmetric.plus(least, SimpleMatrix.identity(dimensions)),
        Double.isInfinite(process.nu()) ? process.nu() : likeliestNu());
  }

  private double[] regress(SimpleMatrix all, int axis, boolean perAxis) {
    int dimensions = process.dimensions();
    int[] used =
        IntStream.range(dimensions, stackSize)
            .filter(k -> !perAxis || k % dimensions == axis)
            .toArray();
    BandedNormals normals = new BandedNormals(used.length, Math.max(0, used.length - 1));
    // Scale the normal equations to a unit diagonal, since the axes may have different units.
    double[] scale =
        Arrays.stream(used)
            .mapToDouble(k -> 1 / Math.sqrt(all.get(k, k) + Double.MIN_NORMAL))
            .toArray();
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j <= i; j++) {
        normals.addAt(i, j, all.get(used[i], used[j]) * scale[i] * scale[j]);
      }
    }
    normals.factor();
    double[] solved =
        IntStream.range(0, used.length)
            .mapToDouble(i -> all.get(used[i], axis) * scale[i])
            .toArray();
    normals.solve(solved);
    double[] row = new double[stackSize - dimensions];
    for (int i = 0; i < used.length; i++) {
      row[used[i] - dimensions] = solved[i] * scale[i];
    }
    return row;
  }

  /**
   * Updates the t distribution's degrees of freedom nu by one Newton step in 1 / nu. For speed, the
   * likelihood's gamma terms are evaluated once per bin of similar epochs.
   */
  private double likeliestNu() {
    int bins = 16;
    double[] counts = new double[bins * process.dimensions() + 1];
    double[] totals = new double[counts.length];
    for (double dimensions : seen) {
      int bin = Math.min(counts.length - 1, (int) (bins * dimensions));
      counts[bin]++;
      totals[bin] += dimensions;
    }
    DoubleUnaryOperator likelihood =
        inverse -> {
          double nu = 1 / inverse;
          double sum = 0;
          for (int bin = 0; bin < counts.length; bin++) {
            sum +=
                counts[bin] == 0
                    ? 0
                    : counts[bin]
                            * (Gamma.logGamma((nu + totals[bin] / counts[bin]) / 2)
                                - Gamma.logGamma(nu / 2))
                        - totals[bin] / 2 * Math.log(nu);
          }
          for (int t = 0; t < size; t++) {
            sum -= (nu + seen[t]) / 2 * Math.log(1 + Math.max(0, squares[t]) * inverse);
          }
          return sum;
        };
    double now = 1 / process.nu();
    double probe = 1e-3;
    double below = likelihood.applyAsDouble(now - probe);
    double above = likelihood.applyAsDouble(now + probe);
    double bend = 2 * likelihood.applyAsDouble(now) - below - above;
    double move = bend > 0 ? probe * (above - below) / (2 * bend) : Math.copySign(1, above - below);
    return 1
        / Math.max(
            1 / NU.to(),
            Math.min(
                1 / NU.from(),
                now + Math.max(MIN_INVERSE_NU_STEP, Math.min(MAX_INVERSE_NU_STEP, move))));
  }
}
