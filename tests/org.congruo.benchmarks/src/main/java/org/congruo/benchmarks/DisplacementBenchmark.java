package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Times {@code displacement} against {@code compare}, and then runs {@code displacement} and {@code
 * align} in a heap of 1 GB.
 */
final class DisplacementBenchmark {
  private static final int ROUNDS = 3;
  private static final int POINTS = 5_000_000;

  private DisplacementBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    for (double hummocks : new double[] {0, 0.15}) {
      Path before = Clouds.ground(folder.resolve("a.ply"), POINTS, 0, hummocks);
      Path after = Clouds.ground(folder.resolve("b.ply"), POINTS, 1, hummocks);
      Programs.ratioToCompare("displacement", before, after, ROUNDS);
    }
    for (String command : List.of("displacement", "align")) {
      ProcessBuilder program =
          Programs.congruo(
              folder.resolve("cache"),
              command,
              folder.resolve("a.ply"),
              folder.resolve("b.ply"),
              "--out",
              folder.resolve(command.equals("align") ? "placed.las" : "small"));
      program.environment().put("JAVA_OPTS", "-Xmx1g");
      Programs.measure(command + " in 1 GB", program);
    }
  }
}
