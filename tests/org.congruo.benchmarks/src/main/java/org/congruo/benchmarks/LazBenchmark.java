package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;

/**
 * Times writing and reading LAZ with {@code congruo convert}, in a heap of 512 MB, against PDAL.
 * PDAL must be on the path.
 */
final class LazBenchmark {
  private static final int LINES = 4000;
  private static final int PER_LINE = 5000;
  private static final int ROUNDS = 2;

  private LazBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    againstPdal("writing LAZ", flight(folder.resolve("in.las")), ".laz");
    againstPdal("reading LAZ", folder.resolve("pdal.laz"), ".las");
  }

  private static void againstPdal(String name, Path cloud, String ending)
      throws IOException, InterruptedException {
    Path theirs = cloud.resolveSibling("pdal" + ending);
    Path ours = cloud.resolveSibling("ours" + ending);
    List<ProcessBuilder> programs =
        List.of(
            new ProcessBuilder(
                "pdal",
                "translate",
                cloud.toString(),
                theirs.toString(),
                "--writers.las.forward=all"),
            Programs.congruo(cloud.resolveSibling("cache"), "convert", cloud, "--out", ours));
    programs.get(1).environment().put("JAVA_OPTS", "-Xmx512m");
    Programs.ratioOf(name, programs, ROUNDS);
    Benchmarks.ratio(
        name + ", size over PDAL's", (double) Files.size(ours) / (double) Files.size(theirs));
  }

  /** Writes hills in scan lines, with times, intensities and classes. */
  private static Path flight(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (LasWriter out = new LasWriter(file, null, new LasWriter.Layout(0, false))) {
      for (int line = 0; line < LINES; line++) {
        PointCloud points =
            new PointCloud(
                new double[PER_LINE],
                new double[PER_LINE],
                new double[PER_LINE],
                new double[PER_LINE],
                new float[PER_LINE],
                new byte[PER_LINE],
                null);
        for (int i = 0; i < PER_LINE; i++) {
          double x = 0.1 * i + 0.01 * random.nextGaussian();
          double y = 0.1 * line + 0.01 * random.nextGaussian();
          boolean tree = random.nextInt(10) == 0;
          points.set(
              i,
              new Vector3(
                  x,
                  y,
                  8 * Math.sin(x / 70) * Math.cos(y / 50)
                      + (tree ? random.nextDouble(15) : 0.02 * random.nextGaussian())));
          Objects.requireNonNull(points.time())[i] = 0.01 * line + 2e-6 * i;
          Objects.requireNonNull(points.intensity())[i] = random.nextInt(800, 1200);
          Objects.requireNonNull(points.classification())[i] = (byte) (tree ? 5 : 2);
        }
        out.append(points, new PointExtras(PER_LINE));
      }
    }
    return file;
  }
}
