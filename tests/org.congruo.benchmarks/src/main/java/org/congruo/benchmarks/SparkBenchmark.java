package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.congruo.core.work.Numbers;
import org.congruo.testkit.TiledSurvey;

/**
 * Times {@code compare} on Spark with 10 and 100 million points per epoch, using two executors and
 * a driver of 1 GB each. It needs 12 GB of disk.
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
      long points = i == 0 ? 10_000_000 : 100_000_000;
      int tiles = i == 0 ? 3 : 10;
      TiledSurvey survey = new TiledSurvey(Math.sqrt((double) points / DENSITY), DENSITY, 0);
      Path site = folder.resolve(String.valueOf(points));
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
              "--out",
              site.resolve("result").toString());
      program.environment().put("JAVA_OPTS", "-Xmx1g");
      seconds[i] =
          Programs.run(
                  program
                      .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                      .redirectError(ProcessBuilder.Redirect.DISCARD))
              .seconds();
      Benchmarks.ratio(Numbers.count(points) + " points an epoch, seconds", seconds[i]);
    }
    Benchmarks.ratio("Ratio of the times", seconds[1] / seconds[0]);
  }
}
