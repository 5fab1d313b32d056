package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.work.Numbers;

/**
 * Times {@code volume} against {@code compare}, and on terrain models of 100 million pixels in a
 * heap of 512 MB.
 */
final class VolumeBenchmark {
  private static final int ROUNDS = 3;
  private static final int PIXELS_A_SIDE = 10_000;

  private VolumeBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    Path before = Clouds.ground(folder.resolve("a.ply"), 5_000_000, 0);
    Path after = Clouds.ground(folder.resolve("b.ply"), 5_000_000, 1);
    Programs.ratioToCompare("volume", before, after, ROUNDS);
    ProcessBuilder large =
        Programs.congruo(
            folder.resolve("cache"),
            "volume",
            model(folder.resolve("a.tif"), 0),
            model(folder.resolve("b.tif"), 1),
            "--out",
            folder.resolve("large"));
    large.environment().put("JAVA_OPTS", "-Xmx512m");
    Programs.measure("volume, 100,000,000 pixels an epoch in 512 MB", large);
  }

  /**
   * Writes a large GeoTIFF terrain model by upsampling a small grid with GDAL. Epoch 1 contains a
   * conical stockpile.
   */
  private static Path model(Path file, int epoch) throws IOException, InterruptedException {
    Random random = new Random(epoch);
    Path small =
        Files.writeString(
            file.resolveSibling("small.asc"),
            IntStream.range(0, 1_000_000)
                .mapToObj(
                    i ->
                        Numbers.fixed(
                            100
                                + Math.sin(i % 1000 / 40.0)
                                + 0.02 * random.nextGaussian()
                                + epoch
                                    * Math.max(
                                        0, 5 - Math.hypot(i % 1000 - 500, i / 1000 - 500) / 20),
                            3))
                .collect(
                    Collectors.joining(
                        " ",
                        "ncols 1000\nnrows 1000\nxllcorner 500000\nyllcorner 5800000\ncellsize 5\n",
                        "\n")));
    Programs.run(
        new ProcessBuilder(
            "gdal_translate",
            "-q",
            "-r",
            "bilinear",
            "-outsize",
            "" + PIXELS_A_SIDE,
            "" + PIXELS_A_SIDE,
            "-co",
            "TILED=YES",
            small.toString(),
            file.toString()));
    return file;
  }
}
