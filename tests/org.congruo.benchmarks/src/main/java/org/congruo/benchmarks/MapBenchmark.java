package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.layer.LayerGeoPackage;

/**
 * Pans and zooms over a million patches and ten million points, in the product that {@code ./mvnw
 * verify} built.
 */
final class MapBenchmark {
  private static final int SIDE = 1000;
  private static final Path PRODUCT = Path.of("features/org.congruo.product");

  private MapBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    writeResult(Files.createDirectory(folder.resolve("result")).resolve(StoredResult.GEOPACKAGE));
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(10L * SIDE * SIDE, 0, SIDE).toArray();
    double[] y = random.doubles(x.length, 0, SIDE).toArray();
    LasWriter.write(
        folder.resolve("epoch.las"),
        PointCloud.of(
            x,
            y,
            IntStream.range(0, x.length)
                .mapToDouble(i -> Math.sin(x[i] / 30) * Math.cos(y[i] / 40))
                .toArray()),
        null);
    Programs.run(
        new ProcessBuilder(
            "tar",
            "-xzf",
            PRODUCT.resolve("target/congruo-linux-x86_64.tar.gz").toString(),
            "-C",
            folder.toString()));
    Path product = folder.resolve("congruo");
    Files.copy(
        Path.of("tests/org.congruo.tests.workbench/target/workbench-checks.jar"),
        product.resolve("plugins/checks.jar"));
    Files.writeString(
        product.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
        "org.congruo.tests.workbench,1.0.0,plugins/checks.jar,4,false\n",
        StandardOpenOption.APPEND);
    ProcessBuilder workbench =
        new ProcessBuilder(
                "xvfb-run",
                "-a",
                "-s",
                "-screen 0 1500x980x24",
                product.resolve("congruo").toString(),
                "workbench")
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

  private static void writeResult(Path file) throws IOException {
    List<PatchResult> rows = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      Vector3 corner = new Vector3(i % SIDE, row, 0);
      Patch patch =
          new Patch(
              corner.plus(new Vector3(0.5, 0.5, 0)),
              Vector3.UP,
              List.of(
                  corner,
                  corner.plus(Vector3.EAST),
                  corner.plus(new Vector3(1, 1, 0)),
                  corner.plus(Vector3.NORTH)));
      boolean moved = corner.x() > 0.4 * SIDE;
      rows.add(
          new PatchResult(
              1,
              patch,
              10,
              10,
              moved ? Verdict.POSITIVE : Verdict.NOT_SIGNIFICANT,
              new Measurement(
                  moved ? 1e-5 * row + 0.003 : 0,
                  0.001,
                  0.002,
                  1,
                  moved ? 0.001 : 0.5,
                  moved ? 0.002 : 0.5),
              null));
    }
    LayerGeoPackage.write(
        file,
        new LayerGeoPackage.Content(
            new DeformationLayer(List.of("before", "after"), 1, TestRule.DEFAULT, rows), null),
        new LayerGeoPackage.Legends(List.of(), List.of(), List.of()),
        Progress.NONE);
  }
}
