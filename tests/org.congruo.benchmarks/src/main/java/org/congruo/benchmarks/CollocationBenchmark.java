package org.congruo.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.congruo.core.simulation.GnssNoise;
import org.congruo.core.simulation.TripodSetup;
import org.congruo.core.trajectory.FittedTrajectory;
import org.congruo.core.trajectory.Track;
import org.congruo.core.trajectory.collocation.Collocation;
import org.congruo.core.trajectory.collocation.Series;
import org.congruo.core.trajectory.collocation.SeriesModel;
import org.congruo.core.trajectory.collocation.Signal;
import org.congruo.core.work.Workers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Times collocation against a dense Cholesky solution, and measures how its run time grows with the
 * number of epochs.
 */
final class CollocationBenchmark {
  private static final int EPOCHS = 2000;

  /** Sampling rate of the simulated track, in hertz. */
  private static final double RATE = 10;

  private CollocationBenchmark() {}

  static void run() {
    Track track = track(EPOCHS);
    double[] times = track.timeline().times();
    double[] ones = new double[EPOCHS];
    Arrays.fill(ones, 1);
    Series series = Series.of(times, track.axis(2), null, new double[][] {ones});
    double[] between = Arrays.stream(times).map(time -> time + 0.5 / RATE).toArray();
    for (CovarianceKind kind : List.of(CovarianceKind.EXPONENTIAL, CovarianceKind.MATERN52)) {
      SeriesModel model = new SeriesModel(new Signal(kind, 0.003, 80), 0.002);
      double linear =
          Benchmarks.time(
              kind.keyword() + ", 2,000 epochs and predictions with variances",
              500,
              () -> linear(series, model, between));
      Benchmarks.ratio(
          "  times faster",
          Benchmarks.time("  dense Cholesky in EJML", 1, () -> dense(series, model, between))
              / linear);
    }
    double small =
        Benchmarks.time(
            "25,000 epochs, three axes, estimated and predicted", 3, whole(track(25_000)));
    Benchmarks.ratio(
        "  growth", Benchmarks.time("250,000 epochs", 3, whole(track(250_000))) / small);
  }

  private static Track track(int epochs) {
    TripodSetup setup =
        new TripodSetup(Vector3.ZERO, 0, 0, (epochs - 0.5) / RATE, epochs / 12_000.0);
    return new GnssNoise(0.003, 80, 0.002)
        .observe(
            "antenna",
            setup.times(RATE),
            time -> setup.antennaAt(new Vector3(0.3, 0, 0), time),
            new SplittableRandom(1));
  }

  private static DoubleSupplier whole(Track track) {
    return () -> {
      FittedTrajectory path =
          FittedTrajectory.of(
              track, CollocationSettings.DEFAULT, Workers.allCores(), Progress.NONE);
      return Arrays.stream(track.timeline().times())
          .map(time -> path.at(time + 0.5 / RATE, InterpolationMethod.COLLOCATION).sigma().z())
          .average()
          .orElseThrow();
    };
  }

  /**
   * Predicts with the linear-time collocation. Returns the sum of all predictions and variances, as
   * a checksum to compare with the dense solution.
   */
  private static double linear(Series series, SeriesModel model, double[] wanted) {
    Collocation collocation = new Collocation(series, model);
    double[] constant = {1};
    double sum = 0;
    for (double time : wanted) {
      Collocation.Estimate estimate = collocation.at(time, constant, false);
      sum += estimate.value() + estimate.variance();
    }
    return sum;
  }

  private static double dense(Series series, SeriesModel model, double[] wanted) {
    double[] times = series.times();
    int size = times.length;
    double variance = Math.pow(model.signal().sigma(), 2);
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance.set(
            i,
            j,
            variance * model.signal().correlation(times[i] - times[j])
                + (i == j ? model.noise() * model.noise() : 0));
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    cholesky.decompose(covariance);
    double[] lower = cholesky.getT(null).getData();
    UnaryOperator<double[]> whiten =
        column -> {
          TriangularSolver_DDRM.solveL(lower, column, size);
          return column;
        };
    double[] values = whiten.apply(series.values().clone());
    double[] ones = whiten.apply(series.design()[0].clone());
    double information = Columns.dot(ones, ones);
    double mean = Columns.dot(ones, values) / information;
    double sum = 0;
    for (double time : wanted) {
      double[] cross =
          whiten.apply(
              Arrays.stream(times)
                  .map(other -> variance * model.signal().correlation(time - other))
                  .toArray());
      double open = 1 - Columns.dot(cross, ones);
      sum +=
          Columns.dot(cross, values)
              + open * mean
              + variance
              - Columns.dot(cross, cross)
              + open * open / information;
    }
    return sum;
  }
}
