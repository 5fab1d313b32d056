package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;

/** Helpers for benchmarks that run whole programs on files in a temporary folder. */
final class Programs {
  /** A benchmark that writes its files into a given folder. */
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

  /**
   * The elapsed time and peak resident memory of a program. The memory is measured on Linux only.
   */
  record Usage(double seconds, long kilobytes) {}

  /** Runs a program, which must succeed. */
  static Usage run(ProcessBuilder program) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = program.start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      // The Spark launcher stays alive as a shell, and the driver is its child.
      long child = process.children().mapToLong(Programs::peakOf).max().orElse(0);
      peak = Math.max(peak, Math.max(child, peakOf(process.toHandle())));
    }
    if (process.exitValue() != 0) {
      throw new IOException("This failed: " + String.join(" ", program.command()));
    }
    return new Usage((System.nanoTime() - start) / 1e9, peak);
  }

  /**
   * Runs PDAL and Congruo alternately after a warm-up round, and prints the ratio of their median
   * times.
   */
  static void ratioOf(String name, List<ProcessBuilder> pdalAndOurs, int rounds)
      throws IOException, InterruptedException {
    double[][] seconds = new double[2][rounds];
    for (int round = -1; round < rounds; round++) {
      for (int i = 0; i < 2; i++) {
        seconds[i][Math.max(0, round)] =
            measure(name + (i == 0 ? ", PDAL" : ", Congruo"), pdalAndOurs.get(i));
      }
    }
    Benchmarks.ratio(
        name + ", Congruo over PDAL", Quantiles.median(seconds[1]) / Quantiles.median(seconds[0]));
  }

  private static long peakOf(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }

  static ProcessBuilder congruo(Path cache, Object... arguments) {
    ProcessBuilder program =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of("sh", "features/org.congruo.product/launchers/congruo"),
                    Stream.of(arguments))
                .map(String::valueOf)
                .toArray(String[]::new));
    program
        .environment()
        .put(
            "CONGRUO_CLASSPATH",
            "bundles/org.congruo.cli/target/*:bundles/org.congruo.cli/target/lib/*");
    program.environment().put("CONGRUO_CACHE", cache.toString());
    return program;
  }

  static double measure(String what, ProcessBuilder program)
      throws IOException, InterruptedException {
    Usage usage =
        run(
            program
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD));
    System.out.println(
        what
            + ": "
            + Numbers.fixed(usage.seconds(), 2)
            + " s, "
            + usage.kilobytes() / 1024
            + " MiB resident");
    return usage.seconds();
  }

  /**
   * Runs a command and {@code compare} alternately on the same pair of scans, and prints the ratio
   * of their median times. The first round, which builds the class data archive, is discarded.
   */
  static void ratioToCompare(String command, Path before, Path after, int rounds)
      throws IOException, InterruptedException {
    List<String> commands = List.of("compare", command);
    double[][] seconds = new double[2][rounds];
    for (int round = -1; round < rounds; round++) {
      for (int i = 0; i < 2; i++) {
        seconds[i][Math.max(0, round)] =
            measure(
                commands.get(i),
                congruo(
                    before.resolveSibling("cache"),
                    commands.get(i),
                    before,
                    after,
                    "--out",
                    before.resolveSibling(commands.get(i))));
      }
    }
    Benchmarks.ratio(
        command + ", median over that of compare",
        Quantiles.median(seconds[1]) / Quantiles.median(seconds[0]));
  }
}
