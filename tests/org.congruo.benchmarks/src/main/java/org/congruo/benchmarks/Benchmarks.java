package org.congruo.benchmarks;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;

/** Runs the benchmark named on the command line. */
public final class Benchmarks {
  private static final Map<String, Runnable> ALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("adjust", Programs.inTemporaryFolder(AdjustBenchmark::run)),
              Map.entry("classify", Programs.inTemporaryFolder(ClassifyBenchmark::run)),
              Map.entry("collocation", CollocationBenchmark::run),
              Map.entry("compare", Programs.inTemporaryFolder(CompareBenchmark::speed)),
              Map.entry("large", Programs.inTemporaryFolder(CompareBenchmark::large)),
              Map.entry("georeference", Programs.inTemporaryFolder(CompareBenchmark::georeference)),
              Map.entry("spark", Programs.inTemporaryFolder(SparkBenchmark::run)),
              Map.entry("kernels", Kernels::run),
              Map.entry("volume", Programs.inTemporaryFolder(VolumeBenchmark::run)),
              Map.entry("displacement", Programs.inTemporaryFolder(DisplacementBenchmark::run)),
              Map.entry("fit", FitBenchmark::run),
              Map.entry("laz", Programs.inTemporaryFolder(LazBenchmark::run)),
              Map.entry("monitor", Programs.inTemporaryFolder(MonitorBenchmark::run)),
              Map.entry("map", Programs.inTemporaryFolder(MapBenchmark::run)),
              Map.entry("network", Programs.inTemporaryFolder(NetworkBenchmark::run)),
              Map.entry("snooping", SnoopingBenchmark::run),
              Map.entry("libraries", Programs.inTemporaryFolder(LibraryBenchmark::run))));

  private Benchmarks() {}

  public static void main(String[] args) {
    Runnable chosen = args.length == 1 ? ALL.get(args[0]) : null;
    if (chosen == null) {
      System.err.println("Name one benchmark: " + String.join(", ", ALL.keySet()));
      System.exit(2);
    } else {
      chosen.run();
    }
  }

  /**
   * Times {@code runs} runs after the same number of warm-up runs, prints the median, and returns
   * it in seconds.
   */
  static double time(String what, int runs, DoubleSupplier work) {
    double[] seconds = new double[runs];
    double result = 0;
    for (int run = -runs; run < runs; run++) {
      long start = System.nanoTime();
      result = work.getAsDouble();
      seconds[Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
    }
    double median = Quantiles.median(seconds);
    System.out.println(
        what
            + ": "
            + Numbers.significant(1000 * median, 3)
            + " ms (result "
            + Numbers.significant(result, 8)
            + ")");
    return median;
  }

  static void ratio(String what, double value) {
    System.out.println(what + ": " + Numbers.significant(value, 3));
  }
}
