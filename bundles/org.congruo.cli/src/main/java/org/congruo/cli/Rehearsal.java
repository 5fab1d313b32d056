package org.congruo.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.core.Vector3;

/**
 * A training run for class data sharing: it compares a small simulated cliff and a wall, fits a
 * sphere, and deletes the output. The launcher runs it once, so that the JVM can archive the loaded
 * classes and start faster.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    System.exit(run());
  }

  private static void fitSphere(Path folder, PrintWriter silent) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path sphere =
        Files.write(
            folder.resolve("sphere.xyz"),
            Stream.generate(() -> Vector3.of(random.doubles(3, -1, 1).toArray()))
                .map(way -> way.unit().times(1 + 0.001 * random.nextGaussian()))
                .map(point -> point.x() + " " + point.y() + " " + point.z())
                .limit(200)
                .toList());
    Main.run(
        silent,
        silent,
        "fit",
        "sphere",
        sphere.toString(),
        "--out",
        folder.resolve("fit").toString());
  }

  /** Returns the exit status of the comparison. */
  static int run() throws IOException {
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    Path folder = Files.createTempDirectory("congruo-rehearsal");
    try {
      String before = folder.resolve("before.las").toString();
      String after = folder.resolve("after.las").toString();
      CompareJob.warmUp();
      Main.run(silent, silent, "simulate", "scan", "--out", before);
      Main.run(
          silent,
          silent,
          "simulate",
          "scan",
          "--seed",
          "2",
          "--shift",
          "0.004",
          "--order",
          "shuffled",
          "--out",
          after);
      fitSphere(folder, silent);
      Path cliff = folder.resolve("cliff");
      Main.run(silent, silent, "simulate", "cliff", "--spacing", "0.15", "--out", cliff.toString());
      Main.run(
          silent,
          silent,
          "compare",
          cliff.resolve("before.las").toString(),
          cliff.resolve("after.las").toString(),
          "--cell",
          "1",
          "--stable",
          "auto",
          "--out",
          cliff.resolve("result").toString());
      return Main.run(
          silent,
          silent,
          "compare",
          before,
          after,
          "--crs",
          // Use a CRS other than UTM, so that the classes of the EPSG database are loaded too.
          "EPSG:27700",
          "--cell",
          "0.25",
          "--out",
          folder.resolve("result").toString());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }
}
