package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Stages;
import org.ejml.simple.SimpleMatrix;

/**
 * A linear model given only by products W v with its weight matrix, so that no n by n matrix is
 * formed.
 */
public final class LargeModel implements TestMatrix {
  /**
   * Number of test vectors that are multiplied by the weight matrix to estimate its diagonal. The
   * estimate assumes that the matrix is negligible at this distance or more from the diagonal.
   */
  private static final int PROBES = 61;

  private final UnaryOperator<double[]> weigh;
  private final double[][] weighted;
  private final SimpleMatrix inverseNormals;
  private final int size;
  private final Progress progress;

  /**
   * Creates the model from a function that multiplies by the weight matrix, and the design matrix
   * as one array per unknown.
   */
  private LargeModel(UnaryOperator<double[]> weigh, double[][] design, Progress progress) {
    this.weigh = weigh;
    this.progress = progress;
    size = design[0].length;
    weighted = Arrays.stream(design).map(weigh).toArray(double[][]::new);
    inverseNormals =
        GaussHelmert.invert(
            new SimpleMatrix(
                Arrays.stream(design)
                    .map(column -> products(column).getDDRM().getData())
                    .toArray(double[][]::new)));
  }

  public static Snooping.Log snoop(
      UnaryOperator<double[]> weigh,
      double[][] design,
      double[] observations,
      double alpha,
      Progress progress) {
    Stages stages = new Stages(progress);
    Progress modelling = stages.add(7);
    Progress snooping = stages.add(3);
    LargeModel model = new LargeModel(weigh, design, modelling);
    return Snooping.ofSeries(model, model.times(observations), alpha, snooping);
  }

  /** Runs data snooping on a shape's points, linearised at the adjusted solution. */
  public static Snooping.Log snoop(
      GaussHelmert.Linearised conditions,
      ObservationErrors errors,
      double alpha,
      Progress progress) {
    return snoop(
        errors.across(conditions.normals())::weigh,
        conditions.design(),
        conditions.misclosures(),
        alpha,
        progress);
  }

  @Override
  public double[] diagonal() {
    SplittableRandom random = new SplittableRandom(1);
    double[] diagonal = new double[size];
    for (int first = 0; first < Math.min(PROBES, size); first++) {
      progress.step("Snooping", (double) first / PROBES);
      double[] probe = new double[size];
      for (int i = first; i < size; i += PROBES) {
        probe[i] = random.nextBoolean() ? 1 : -1;
      }
      double[] answer = weigh.apply(probe);
      for (int i = first; i < size; i += PROBES) {
        diagonal[i] = probe[i] * answer[i];
      }
    }
    for (int k = 0; k < weighted.length; k++) {
      for (int j = 0; j < weighted.length; j++) {
        double inverse = inverseNormals.get(k, j);
        for (int i = 0; i < size; i++) {
          diagonal[i] -= weighted[k][i] * inverse * weighted[j][i];
        }
      }
    }
    return diagonal;
  }

  @Override
  public double[] column(int observation) {
    double[] unit = new double[size];
    unit[observation] = 1;
    return times(unit);
  }

  private double[] times(double[] values) {
    double[] product = weigh.apply(values);
    SimpleMatrix estimates = inverseNormals.mult(products(values));
    for (int k = 0; k < weighted.length; k++) {
      Columns.add(product, -estimates.get(k), weighted[k]);
    }
    return product;
  }

  private SimpleMatrix products(double[] values) {
    return new SimpleMatrix(
        Arrays.stream(weighted).mapToDouble(column -> Columns.dot(column, values)).toArray());
  }
}
