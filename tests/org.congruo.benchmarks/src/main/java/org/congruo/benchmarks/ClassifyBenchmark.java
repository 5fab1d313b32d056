package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;

/**
 * Times {@code congruo classify}, in a heap of 1 GB, against PDAL's SMRF ground filter. PDAL must
 * be on the path.
 */
final class ClassifyBenchmark {
  private static final int POINTS = 5_000_000;
  private static final int ROUNDS = 3;

  private ClassifyBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    againstPdal("airborne", village(folder.resolve("in.las"), 700));
    againstPdal("drone", village(folder.resolve("in.las"), 150));
  }

  private static void againstPdal(String name, Path cloud)
      throws IOException, InterruptedException {
    Path out = cloud.resolveSibling("out.las");
    List<ProcessBuilder> programs =
        List.of(
            new ProcessBuilder(
                "pdal",
                "translate",
                cloud.toString(),
                cloud.resolveSibling("pdal.las").toString(),
                "smrf"),
            Programs.congruo(cloud.resolveSibling("cache"), "classify", cloud, "--out", out));
    programs.get(1).environment().put("JAVA_OPTS", "-Xmx1g");
    Programs.ratioOf(name, programs, ROUNDS);
  }

  /**
   * Writes a square of hilly terrain in scan-line order, with houses in the southern half and an
   * orchard in the northern half.
   */
  private static Path village(Path file, double side) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int perLine = (int) Math.sqrt(POINTS);
    double[] x = new double[POINTS];
    double[] y = new double[POINTS];
    double[] z = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      int line = i / perLine;
      x[i] = side * (i % perLine + random.nextDouble()) / perLine;
      y[i] = side * (line + random.nextDouble()) / perLine;
      z[i] = 8 * Math.sin(x[i] / 70) * Math.cos(y[i] / 50) + 0.03 * random.nextGaussian();
      if (y[i] < side / 2) {
        z[i] += x[i] % 60 < 15 && y[i] % 50 < 10 ? 7 : 0;
      } else if (Math.hypot(x[i] % 12 - 6, y[i] % 12 - 6) < 4 && random.nextDouble() < 0.7) {
        z[i] += random.nextDouble(1, 15);
      }
    }
    LasWriter.write(file, PointCloud.of(x, y, z), null);
    return file;
  }
}
