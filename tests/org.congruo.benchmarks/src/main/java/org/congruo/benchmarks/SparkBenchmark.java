package org.congruo.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;
import org.congruo.core.work.Numbers;
import org.congruo.testkit.TiledSurvey;

/**
 * Times {@code compare} on Spark with 30 and 100 million points per epoch, using two executors and
 * a driver of 1 GB each. Both surveys are large enough to be read tile by tile. It needs 15 GB of
 * disk.
 */
final class SparkBenchmark {
  private static final double DENSITY = 100;

  private SparkBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    // Run the launcher once before timing, so that it builds the Spark module.
    Programs.run(
        new ProcessBuilder("./congruo", "compare", "--spark", "local", "--help")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD));
    double[] seconds = new double[2];
    for (int i = 0; i < 2; i++) {
      long points = i == 0 ? 30_000_000 : 100_000_000;
      int tiles = i == 0 ? 5 : 10;
      TiledSurvey survey = new TiledSurvey(Math.sqrt((double) points / DENSITY), DENSITY, 0);
      Path site = folder.resolve(String.valueOf(points));
      Path scratch = Files.createDirectories(site.resolve("scratch"));
      Path result = site.resolve("result");
      ProcessBuilder program =
          new ProcessBuilder(
              "./congruo",
              "compare",
              survey.write(site.resolve("a"), 0, tiles).toString(),
              survey.write(site.resolve("b"), 1, tiles + 1).toString(),
              "--cell",
              "1",
              "--part-size",
              "50000",
              "--spark",
              "local-cluster[2,1,1024]",
              "--scratch",
              scratch.toString(),
              "--out",
              result.toString());
      program.environment().put("JAVA_OPTS", "-Xmx1g");
      System.out.println(Numbers.count(points) + " points an epoch");
      seconds[i] = measure(program, scratch);
      Benchmarks.ratio("  result, GB", bytesIn(result.toFile()) / 1e9);
    }
    Benchmarks.ratio("Ratio of the times", seconds[1] / seconds[0]);
  }

  /** Prints a run's time, the driver's memory and the peak size of the scratch. Returns seconds. */
  private static double measure(ProcessBuilder program, Path scratch)
      throws IOException, InterruptedException {
    LongAccumulator peak = new LongAccumulator(Math::max, 0);
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    Future<?> sampling =
        sampler.scheduleWithFixedDelay(
            () -> peak.accumulate(bytesIn(scratch.toFile())), 1, 1, TimeUnit.SECONDS);
    try {
      Programs.Usage usage =
          Programs.run(
              program
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .redirectError(ProcessBuilder.Redirect.DISCARD));
      Benchmarks.ratio("  seconds", usage.seconds());
      Benchmarks.ratio("  driver resident, MiB", usage.kilobytes() / 1024.0);
      Benchmarks.ratio("  scratch, GB", peak.get() / 1e9);
      return usage.seconds();
    } finally {
      sampling.cancel(false);
      sampler.shutdown();
    }
  }

  /** Uses {@link File}, which does not throw when the running job deletes a file. */
  private static long bytesIn(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Arrays.stream(children).mapToLong(SparkBenchmark::bytesIn).sum();
  }
}
