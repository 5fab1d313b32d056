package org.congruo.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.cli.Main;
import org.congruo.testkit.ResultTables;
import org.congruo.testkit.TiledSurvey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A run on two Spark executor processes on the loopback interface must write the same files as a
 * run in a single process.
 */
class LocalClusterIT {
  /** Timeout that only guards against a hung run. The test does not check speed. */
  private static final int MAX_MINUTES = 8;

  private static final String BLOCK_SIZE = "congruo.blockSize";

  @TempDir static Path folder;

  @AfterEach
  void blocksOfTheUsualSize() {
    System.clearProperty(BLOCK_SIZE);
  }

  @BeforeAll
  static void survey() throws IOException {
    TiledSurvey survey = new TiledSurvey(80, 25, 0);
    survey.write(folder.resolve("a"), 0, 2);
    survey.write(folder.resolve("b"), 1, 3);
    new TiledSurvey(80, 25, 0.2).write(folder.resolve("lifted"), 1, 3);
  }

  @Test
  void partsOnAHadoopFileSystemEqualThoseOfOneProcess() throws Exception {
    System.setProperty(BLOCK_SIZE, "2000");
    Process run =
        start(
            "remote",
            "viewfs://survey/data/a",
            "viewfs://survey/data/b",
            "--part-size",
            "2000",
            "--out",
            "viewfs://survey/data/remote");

    assertSame(run, "remote", "b", "--part-size", "2000");
    assertThat(Files.readString(folder.resolve("remote/summary.json")))
        .contains("\"viewfs://survey/data/b/tile-2-2.las\"");
  }

  @Test
  void soDoAlignedPartsWhenAnExecutorIsKilledMidway() throws Exception {
    System.setProperty(BLOCK_SIZE, "2000");
    Process run =
        start(
            "killed", "a", "lifted", "--part-size", "2000", "--stable", "auto", "--out", "killed");
    while (run.isAlive() && !hasMeasuredAPart()) {
      Thread.sleep(20);
    }
    ProcessHandle executor =
        run.descendants()
            .filter(
                process ->
                    process
                        .info()
                        .commandLine()
                        .orElse("")
                        .contains("CoarseGrainedExecutorBackend"))
            .findFirst()
            .orElseThrow();
    executor.destroyForcibly();

    assertSame(run, "killed", "lifted", "--part-size", "2000", "--stable", "auto");
    assertThat(Files.readString(folder.resolve("killed.log"))).contains("Lost executor");
  }

  @Test
  void adjustedScansEqualThoseOfOneProcess() throws Exception {
    Process run =
        launch(
            "adjusted",
            "adjust",
            "viewfs://survey/data/a/tile-0-0.las,viewfs://survey/data/b/tile-1-1.las",
            "--out",
            "viewfs://survey/data/adjusted");
    assertThat(finish(run)).as(Files.readString(folder.resolve("adjusted.log"))).isZero();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Path alone = folder.resolve("adjusted-alone");
    Main.run(
        nowhere,
        nowhere,
        "adjust",
        folder.resolve("a/tile-0-0.las") + "," + folder.resolve("b/tile-1-1.las"),
        "--out",
        alone.toString());

    for (String file : List.of("scans.csv", "corrections.csv", "tile-1-1.las")) {
      assertThat(folder.resolve("adjusted").resolve(file))
          .hasSameBinaryContentAs(alone.resolve(file));
    }
  }

  @Test
  void smallSceneGetsTheOrdinaryResult() throws Exception {
    Files.writeString(
        folder.resolve("west.geojson"),
        """
        {"type": "Polygon", "crs": {"type": "name", "properties": {"name": "EPSG:25832"}}, "coordinates":
          [[[500000, 5800000], [500060, 5800000], [500060, 5800080], [500000, 5800080], [500000, 5800000]]]}
        """);
    String[] options = {"--stable", "auto", "--area", folder.resolve("west.geojson").toString()};
    Process run =
        start(
            "small",
            Stream.concat(Stream.of("a", "lifted", "--out", "small"), Stream.of(options))
                .toArray(String[]::new));

    assertSame(run, "small", "lifted", options);
    assertThat(folder.resolve("small/summary.json"))
        .hasSameTextualContentAs(folder.resolve("small-alone/summary.json"));
  }

  @Test
  void aRemoteGridKeepsItsSidecar() throws Exception {
    Random random = new Random(1);
    for (String name : List.of("before", "after")) {
      StringBuilder grid =
          new StringBuilder(
              "ncols 80\nnrows 80\nxllcorner 500000\nyllcorner 5800000\ncellsize 0.2\n");
      random.doubles(80 * 80, 100, 100.01).forEach(z -> grid.append((float) z).append('\n'));
      Files.writeString(folder.resolve(name + ".asc"), grid);
      Files.writeString(folder.resolve(name + ".prj"), "EPSG:25832");
    }
    String data = "viewfs://survey/data/";

    assertThat(finish(start("grids", data + "before.asc", data + "after.asc", "--out", "grids")))
        .isZero();
    assertThat(Files.readString(folder.resolve("grids/summary.json")))
        .contains(data + "after.prj", "25832");
  }

  @Test
  void damagedRemoteTileIsNamedAndLeavesNoResult() throws Exception {
    Path tile =
        new TiledSurvey(80, 25, 0).write(folder.resolve("damaged"), 1, 3).resolve("tile-2-2.las");
    Files.write(tile, Arrays.copyOf(Files.readAllBytes(tile), 5000));

    assertThat(finish(start("refused", "a", "viewfs://survey/data/damaged", "--out", "refused")))
        .isEqualTo(2);
    assertThat(Files.readString(folder.resolve("refused.log")))
        .contains("congruo: viewfs://survey/data/damaged/tile-2-2.las is cut off");
    assertThat(folder.toFile().list())
        .noneMatch(name -> name.equals("refused") || name.startsWith(".congruo"));
  }

  private static void assertSame(Process run, String result, String later, String... options)
      throws Exception {
    assertThat(finish(run)).as(Files.readString(folder.resolve(result + ".log"))).isZero();
    Path alone = folder.resolve(result + "-alone");
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(
        nowhere,
        nowhere,
        Stream.concat(
                Stream.of(
                    "compare",
                    folder.resolve("a"),
                    folder.resolve(later),
                    "--cell",
                    1,
                    "--out",
                    alone),
                Stream.of(options))
            .map(String::valueOf)
            .toArray(String[]::new));

    assertThat(ResultTables.patches(folder.resolve(result)))
        .hasSizeGreaterThan(4000)
        .isEqualTo(ResultTables.patches(alone));
    assertThat(ResultTables.regions(folder.resolve(result)))
        .hasSizeGreaterThan(3)
        .isEqualTo(ResultTables.regions(alone));
  }

  private static boolean hasMeasuredAPart() {
    return Stream.of(folder.toFile().list())
        .anyMatch(
            name ->
                name.startsWith(".congruo")
                    && Files.exists(folder.resolve(name).resolve("changes")));
  }

  private static Process start(String name, String... arguments) throws IOException {
    return launch(
        name,
        Stream.concat(Stream.of("compare", "--cell", "1"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static Process launch(String name, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", Path.of("congruo-spark").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--spark", "local-cluster[2,1,1024]"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("CONGRUO_SPARK_LOG", "error");
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            Stream.ofNullable(System.getProperty(BLOCK_SIZE))
                    .map(size -> "-D" + BLOCK_SIZE + "=" + size + " ")
                    .collect(Collectors.joining())
                + "-Xmx1g -Dspark.hadoop.fs.viewfs.mounttable.survey.link./data="
                + folder.toUri());
    return builder.start();
  }

  private static int finish(Process run) throws InterruptedException {
    if (!run.waitFor(MAX_MINUTES, TimeUnit.MINUTES)) {
      run.descendants().forEach(ProcessHandle::destroyForcibly);
      run.destroyForcibly();
      throw new AssertionError("The run hangs");
    }
    return run.exitValue();
  }
}
