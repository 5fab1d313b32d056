package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Columns;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * A linear model with correlated observations, small enough for dense matrices. The design may be
 * rank-deficient.
 */
public final class LinearModel implements TestMatrix {
  public static final int MAX_OBSERVATIONS = 2000;

  /** Reliability number below which an observation counts as uncontrolled. */
  private static final double MIN_RELIABILITY_NUMBER = 1e-12;

  private final SimpleMatrix covariance;
  private final SimpleMatrix root;
  private final double[][] matrix;

  private LinearModel(SimpleMatrix covariance, SimpleMatrix root) {
    this.covariance = covariance;
    this.root = root;
    for (int i = 0; i < size(); i++) {
      if (Math.pow(root.getRow(i).normF(), 2) * covariance.get(i, i) < MIN_RELIABILITY_NUMBER) {
        root.setRow(i, 0, new double[root.getNumCols()]);
      }
    }
    matrix = root.mult(root.transpose()).toArray2();
  }

  public static LinearModel of(SimpleMatrix design, SimpleMatrix covariance) {
    int size = covariance.getNumRows();
    SimpleMatrix whitening = whitening(covariance);
    // Append a zero column, so that the matrix is not empty for a model without unknowns.
    SimpleMatrix white = whitening.mult(design.concatColumns(new SimpleMatrix(size, 1)));
    for (int k = 0; k < design.getNumCols(); k++) {
      white.setColumn(k, white.getColumn(k).divide(white.getColumn(k).normF() + Double.MIN_NORMAL));
    }
    if (white.normF() == 0) {
      return new LinearModel(covariance, whitening.transpose());
    }
    var pivoted = DecompositionFactory_DDRM.qrp(size, white.getNumCols());
    pivoted.setSingularThreshold(1e-20);
    pivoted.decompose(white.getDDRM());
    DMatrixRMaj triangle = pivoted.getR(null, true);
    int rank =
        (int)
            IntStream.range(0, pivoted.getRank())
                .takeWhile(k -> Math.abs(triangle.get(k, k)) > 1e-10)
                .count();
    return new LinearModel(
        covariance,
        whitening.transpose().mult(SimpleMatrix.wrap(pivoted.getQ(null, false)).cols(rank, size)));
  }

  /**
   * Returns a model for testing correlated estimates against zero: each w statistic is an estimate
   * divided by its sigma. The estimates' covariance is {@code root * root'}.
   */
  public static LinearModel ofEstimates(SimpleMatrix root) {
    return new LinearModel(
        SimpleMatrix.identity(root.getNumRows())
            .divide(Math.pow(root.elementMaxAbs(), 2) + Double.MIN_NORMAL),
        root.copy());
  }

  /** Returns the inverse of a covariance's Cholesky factor, which makes its errors white. */
  public static SimpleMatrix whitening(SimpleMatrix covariance) {
    DMatrixRMaj factor = Covariances.factor(covariance).getDDRM();
    TriangularSolver_DDRM.invertLower(factor.getData(), factor.getNumRows());
    return SimpleMatrix.wrap(factor);
  }

  public int size() {
    return covariance.getNumRows();
  }

  public int redundancy() {
    return root.getNumCols();
  }

  public boolean isChecked(int observation) {
    return matrix[observation][observation] > 0;
  }

  public double sigma(int observation) {
    return Math.sqrt(covariance.get(observation, observation));
  }

  /**
   * Returns the redundancy number: the share of an outlier that shows in its own residual. With
   * correlation it may lie outside 0 to 1.
   */
  public double redundancyNumber(int observation) {
    return Columns.dot(covariance.getRow(observation).getDDRM().getData(), matrix[observation]);
  }

  public double reliabilityNumber(int observation) {
    return covariance.get(observation, observation) * matrix[observation][observation];
  }

  /**
   * Returns the standard deviation of an outlier's estimated size; infinite for an uncontrolled
   * observation.
   */
  public double outlierSigma(int observation) {
    return 1 / Math.sqrt(matrix[observation][observation]);
  }

  /**
   * Returns the correlations of one observation's w-test with those of all observations; 0 where
   * either is uncontrolled.
   */
  public double[] correlations(int observation) {
    return IntStream.range(0, size())
        .mapToDouble(
            i ->
                isChecked(i) && isChecked(observation)
                    ? matrix[observation][i] * outlierSigma(i) * outlierSigma(observation)
                    : 0)
        .toArray();
  }

  /** Returns the other observations whose w-tests are fully correlated with this one's. */
  public List<Integer> inseparableFrom(int observation) {
    double[] correlations = correlations(observation);
    return IntStream.range(0, size())
        .filter(i -> i != observation && Math.abs(correlations[i]) > 1 - 1e-9)
        .boxed()
        .toList();
  }

  /**
   * Returns the weighted residuals M y for the observations y, where M is the {@link TestMatrix}.
   */
  public double[] weigh(double[] observations) {
    return Arrays.stream(matrix).mapToDouble(row -> Columns.dot(row, observations)).toArray();
  }

  @Override
  public double[] diagonal() {
    return IntStream.range(0, size()).mapToDouble(i -> matrix[i][i]).toArray();
  }

  @Override
  public double[] column(int observation) {
    return matrix[observation];
  }

  /**
   * Returns a matrix R with R R' equal to the {@link TestMatrix}, and one column per degree of
   * freedom.
   */
  SimpleMatrix root() {
    return root;
  }
}
