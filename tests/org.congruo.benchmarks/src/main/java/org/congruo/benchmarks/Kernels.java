package org.congruo.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.Sequence;
import org.congruo.core.surface.QuadricDifference;
import org.congruo.core.surface.SurfaceDifference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * JMH benchmarks of the work that {@code compare} does for each patch, with 500 points per epoch.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 8, time = 1)
// Use a fixed, pre-touched heap, so that the page faults of a growing heap are not measured.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"})
public class Kernels {
  private static final int POINTS = 500;

  private final SplittableRandom random = new SplittableRandom(1);
  private final PatchPoints before = patch();
  private final PatchPoints after = patch();
  private final double[][] influence = fit().influence();
  private final ErrorCovariance noise =
      new ErrorCovariance(
          Sequence.evenlySpaced(POINTS, 1),
          List.of(
              new ErrorCovariance.Part(
                  Correlation.fractional(0.83), random.doubles(POINTS).toArray(), 1)));

  static void run() {
    try {
      new Runner(new OptionsBuilder().include(Kernels.class.getName()).build()).run();
    } catch (RunnerException e) {
      throw new IllegalStateException("The benchmark did not finish", e);
    }
  }

  @Benchmark
  public SurfaceDifference fit() {
    return SurfaceDifference.of(before, after).orElseThrow();
  }

  @Benchmark
  public QuadricDifference quadricFit() {
    return QuadricDifference.of(before, after).orElseThrow();
  }

  @Benchmark
  public double correlatedCovariance() {
    return noise.quadraticForm(influence, 0).get(0, 0);
  }

  private PatchPoints patch() {
    double[] u = random.doubles(POINTS, -0.25, 0.25).toArray();
    double[] v = random.doubles(POINTS, -0.25, 0.25).toArray();
    double[] height = random.doubles(POINTS, -0.002, 0.002).toArray();
    return new PatchPoints(
        new Epoch("patch", PointCloud.of(u, v, height), 0, List.of()),
        Vector3.UP,
        IntStream.range(0, POINTS).toArray(),
        u,
        v,
        height);
  }
}
