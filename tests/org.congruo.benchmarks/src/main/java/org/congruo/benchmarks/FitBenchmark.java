package org.congruo.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.fit.Fit;
import org.congruo.core.fit.ShapeFit;
import org.congruo.core.numeric.Columns;
import org.congruo.core.simulation.NoisyShapes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Times a plane fit with white noise against a singular value decomposition, and measures how the
 * run time of a robust sphere fit grows with the number of points.
 */
final class FitBenchmark {
  private static final int MANY = 1_000_000;

  private FitBenchmark() {}

  static void run() {
    SplittableRandom random = new SplittableRandom(1);
    PointCloud plane =
        PointCloud.of(
            random.doubles(MANY).toArray(),
            random.doubles(MANY).toArray(),
            DoubleStream.generate(() -> 0.002 * random.nextGaussian()).limit(MANY).toArray());
    double ours =
        Benchmarks.time(
            "white plane, 1,000,000 points, with its robust start",
            15,
            () -> fit(plane, ShapeKind.PLANE, ErrorSettings.WHITE).value("nz"));
    Benchmarks.ratio(
        "  times as fast",
        Benchmarks.time(
                "  EJML's SVD, without the left vectors", 15, () -> smallestSingularValue(plane))
            / ours);
    double small =
        Benchmarks.time("sphere, t errors, VAR(3), 100,000 points", 1, sphere(MANY / 10));
    Benchmarks.ratio("  growth", Benchmarks.time("1,000,000 points", 1, sphere(MANY)) / small);
    Benchmarks.ratio("heap limit in MB", (double) (Runtime.getRuntime().maxMemory() >> 20));
  }

  private static DoubleSupplier sphere(int count) {
    PointCloud cloud = NoisyShapes.sphere(count, new SplittableRandom(2));
    return () -> fit(cloud, ShapeKind.SPHERE, new ErrorSettings(true, 3, false)).value("r");
  }

  private static Fit fit(PointCloud cloud, ShapeKind kind, ErrorSettings errors) {
    Fit fit =
        ShapeFit.of(new Epoch("points", cloud, 0, List.of()), kind, null, errors, Progress.NONE);
    if (!fit.converged()) {
      throw new IllegalStateException("The fit did not converge");
    }
    return fit;
  }

  private static double smallestSingularValue(PointCloud cloud) {
    DMatrixRMaj centred = new DMatrixRMaj(cloud.size(), 3);
    List<double[]> columns = List.of(cloud.x(), cloud.y(), cloud.z());
    for (int k = 0; k < 3; k++) {
      double mean = Columns.mean(columns.get(k));
      for (int i = 0; i < cloud.size(); i++) {
        centred.unsafe_set(i, k, columns.get(k)[i] - mean);
      }
    }
    var svd = DecompositionFactory_DDRM.svd(cloud.size(), 3, false, true, true);
    svd.decompose(centred);
    return Arrays.stream(svd.getSingularValues(), 0, 3).min().orElseThrow();
  }
}
