package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Benchmarks that run whole programs, on files in a temporary folder. */
final class Programs {
  /** A benchmark with a folder of its own. */
  interface InFolder {
    void run(Path folder) throws IOException, InterruptedException;
  }

  private Programs() {}

  static Runnable inTemporaryFolder(InFolder benchmark) {
    return () -> {
      try {
        Path folder = Files.createTempDirectory("congruo-benchmark");
        try {
          benchmark.run(folder);
        } finally {
          run(new ProcessBuilder("rm", "-r", folder.toString()));
        }
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException("The benchmark did not finish", e);
      }
    };
  }

  /** Returns the seconds that a program took. It must succeed. */
  static double run(ProcessBuilder program) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (program.start().waitFor() != 0) {
      throw new IOException("This failed: " + String.join(" ", program.command()));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
