package org.congruo.core.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/** Points on shapes whose errors are a vector autoregression with t innovations. */
public final class NoisyShapes {
  /** The autoregression matrix A of the circle's errors in Kargoll and others (2021). */
  private static final double[][] CIRCLE_A = {{0.5653, 0.0197}, {0.0431, 0.7577}};

  /** The Cholesky factor of the scale matrix Psi of the circle's errors, in metres. */
  private static final double[][] CIRCLE_ROOT = {{1e-3, 0}, {0.5e-3, Math.sqrt(3.75) * 1e-3}};

  private NoisyShapes() {}

  /**
   * Returns noisy points on the test circle of Kargoll and others (2021): radius 2, centre (1, 1),
   * traversed about 1.6 times.
   */
  public static PointCloud paperCircle(int count, int nu, SplittableRandom random) {
    double[][] errors = errors(count, List.<double[][]>of(CIRCLE_A), CIRCLE_ROOT, nu, random);
    return PointCloud.of(
        IntStream.range(0, count)
            .mapToObj(
                t ->
                    new Vector3(
                        1 + 2 * Math.sin(10.0 * (t + 1) / count) + errors[t][0],
                        1 + 2 * Math.cos(10.0 * (t + 1) / count) + errors[t][1],
                        0))
            .toList());
  }

  /**
   * Returns a spiral over most of a sphere of radius 0.1 about the origin, with autoregressive
   * errors of order 3.
   */
  public static PointCloud sphere(int count, SplittableRandom random) {
    List<double[][]> lags =
        DoubleStream.of(0.4, 0.2, 0.15)
            .mapToObj(a -> SimpleMatrix.diag(a, 0.9 * a, 1.1 * a).toArray2())
            .toList();
    double[][] errors =
        errors(count, lags, SimpleMatrix.diag(1e-4, 1.5e-4, 2e-4).toArray2(), 5, random);
    return PointCloud.of(
        IntStream.range(0, count)
            .mapToObj(
                t ->
                    ScanPattern.direction(0.02 * t, Math.asin(1.5 * t / count - 0.5))
                        .times(0.1)
                        .plus(Vector3.of(errors[t])))
            .toList());
  }

  /**
   * Draws a vector autoregression with t innovations, as one row per epoch. {@code lags} holds the
   * coefficient matrices, and {@code root} the Cholesky factor of the scale matrix.
   */
  public static double[][] errors(
      int count, List<double[][]> lags, double[][] root, int nu, SplittableRandom random) {
    double[][] errors = new double[count][root.length];
    for (int t = 0; t < count; t++) {
      double[] normal = DoubleStream.generate(random::nextGaussian).limit(root.length).toArray();
      double widening =
          Math.sqrt(
              nu / DoubleStream.generate(random::nextGaussian).limit(nu).map(z -> z * z).sum());
      for (int axis = 0; axis < root.length; axis++) {
        errors[t][axis] = widening * Columns.dot(root[axis], normal);
        for (int lag = 1; lag <= Math.min(t, lags.size()); lag++) {
          errors[t][axis] += Columns.dot(lags.get(lag - 1)[axis], errors[t - lag]);
        }
      }
    }
    return errors;
  }
}
