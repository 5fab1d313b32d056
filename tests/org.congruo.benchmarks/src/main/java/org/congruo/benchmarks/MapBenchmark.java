package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;

/**
 * Times panning, zooming and rotating a map of 250,000 patches on ten million points, in the
 * product that {@code ./mvnw verify} built.
 */
final class MapBenchmark {
  private static final int SIDE = 1000;
  private static final Path PRODUCT = Path.of("features/org.congruo.product");

  private MapBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    Path before = survey(folder.resolve("before.las"), 0);
    Path after = survey(folder.resolve("after.las"), 0.05);
    Programs.run(
        new ProcessBuilder(
            "tar",
            "-xzf",
            PRODUCT.resolve("target/congruo-linux-x86_64.tar.gz").toString(),
            "-C",
            folder.toString()));
    Path product = folder.resolve("congruo");
    String launcher = product.resolve("congruo").toString();
    String result = folder.resolve("result").toString();
    Programs.run(
        new ProcessBuilder(
            launcher,
            "compare",
            before.toString(),
            after.toString(),
            "--cell",
            "2",
            "--out",
            result));
    Path page = folder.resolve("result.html");
    Programs.run(new ProcessBuilder(launcher, "export", result, "--out", page.toString()));
    Benchmarks.ratio("the .html in MB", Files.size(page) / 1e6);
    Files.copy(
        Path.of("tests/org.congruo.tests.workbench/target/workbench-checks.jar"),
        product.resolve("plugins/checks.jar"));
    Files.writeString(
        product.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
        "org.congruo.tests.workbench,1.0.0,plugins/checks.jar,4,false\n",
        StandardOpenOption.APPEND);
    ProcessBuilder workbench =
        new ProcessBuilder("xvfb-run", "-a", "-s", "-screen 0 1500x980x24", launcher, "workbench")
            .directory(folder.toFile())
            .inheritIO();
    workbench
        .environment()
        .put(
            "JAVA_OPTS",
            "-Duser.home="
                + folder
                + " -Dorg.congruo.tests.checks=org.congruo.tests.workbench.FrameTimes");
    Programs.run(workbench);
  }

  /**
   * Writes a scan of one square kilometre of ground, whose eastern 60% is raised by {@code rise}
   * metres.
   */
  private static Path survey(Path file, double rise) throws IOException {
    SplittableRandom random = new SplittableRandom(Double.hashCode(rise));
    double[] x = random.doubles(10L * SIDE * SIDE, 0, SIDE).toArray();
    double[] y = random.doubles(x.length, 0, SIDE).toArray();
    double[] z =
        IntStream.range(0, x.length)
            .mapToDouble(
                i ->
                    8 * Math.sin(x[i] / 30) * Math.cos(y[i] / 40)
                        + 0.005 * random.nextGaussian()
                        + (x[i] > 0.4 * SIDE ? rise : 0))
            .toArray();
    LasWriter.write(file, PointCloud.of(x, y, z), null);
    return file;
  }
}
