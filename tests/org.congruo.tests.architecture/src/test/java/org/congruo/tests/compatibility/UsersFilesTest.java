package org.congruo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.job.JobKind;
import org.congruo.cli.Main;
import org.congruo.core.Progress;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that no command overwrites or alters the user's files. */
class UsersFilesTest {
  private static final String PAIR = " @ground0.csv @ground1.csv ";

  /**
   * The command lines to test. "@NAME" is an input file, and the last word is the output path,
   * relative to the run's folder.
   */
  private static final List<String> LINES =
      List.of(
          "compare" + PAIR + "--cell 1 --area @area.geojson --sensor @sensor.json .",
          "compare" + PAIR + "@ground2.csv --cell 1 --white-noise-map --tolerance 0.01 .",
          "compare @tiles @one.vpc --cell 1 --part-size 500 .",
          "monitor @series --cell 1 --area @area.geojson .",
          "volume" + PAIR + "--area @area.geojson .",
          "displacement" + PAIR + ".",
          "align @tiles @one.vpc --pairs @pairs.csv placed.las",
          "adjust @tiles .",
          "classify @ground0.csv --bare @area.geojson classes.las",
          "convert @ground0.csv --area @area.geojson part.laz",
          "check @ground0.csv --points @checks.csv .",
          "targets @ball0.csv @ball1.csv --positions @targets.csv --radius 0.07 .",
          "fit plane @ground0.csv --var-order 0 .",
          "calibrate @wall.csv --sensor @sensor.json profile.json",
          "trajectory @drive.csv --at @times.csv track.csv",
          "georeference @raw.las --trajectory @drive.csv --mount @mount.json cloud.las",
          "network @levels.csv --free --points @places.csv .",
          "network @baselines.csv @later-baselines.csv --points @places.csv .",
          "reliability @levels.csv --trials 200 .",
          "export @of-tables table.csv",
          "export @of-clouds result.las",
          "export @of-rasters raster.tif",
          "export @of-tables picture.png",
          "export @of-rasters --backdrop @model0.tif sheet.pdf",
          "simulate scan --patches 2 --sensor @sensor.json simulated.csv",
          "simulate cliff --spacing 0.5 .");

  private static final Map<String, Set<String>> WRITTEN = new HashMap<>();
  private static final Map<String, List<Path>> READ = new HashMap<>();

  @TempDir static Path data;
  @TempDir Path folder;

  @BeforeAll
  static void learnWhatEachCommandReadsAndWrites(@TempDir Path clean) throws IOException {
    new Inputs(data).write();
    writeFurtherInputs();
    for (String line : LINES) {
      Path own = Files.createTempDirectory(clean, "run");
      try (InputRecord record = InputRecord.open()) {
        assertThat(run(line, own)).as(line).isEmpty();
        READ.put(line, record.files());
      }
      WRITTEN.put(line, contentOf(own).keySet());
    }
  }

  static List<String> lines() {
    return LINES;
  }

  @Test
  void everyCommandThatWritesIsTried() {
    assertThat(LINES.stream().map(line -> line.split(" ")[0]))
        .containsAll(
            JobKind.all().stream()
                .filter(kind -> kind.parameter("out").isPresent())
                .map(kind -> kind.about().command())
                .toList());
  }

  @ParameterizedTest
  @MethodSource("lines")
  void eachInputIsRefusedAsTheOutput(String line) throws IOException {
    Map<String, String> before = contentOf(data);
    for (Path input : READ.get(line)) {
      assertThat(runInto(line, input)).as("%s into %s", line, input).isNotEmpty();
    }
    assertThat(contentOf(data)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "of-tables, ground0.csv",
    "of-tables, ground1.csv",
    "of-clouds, tiles/tile.las",
    "of-clouds, listed.las",
    "of-rasters, model0.tif",
    "of-rasters, model1.tif",
    "of-tables, of-tables/map.png"
  })
  void anExportSparesWhatItsResultCameFrom(String result, String input) {
    assertThat(runInto("export @" + result + " .", data.resolve(input)))
        .contains("is an input, and would be overwritten");
  }

  @ParameterizedTest
  @MethodSource("lines")
  void namesakesOfOtherResultsStay(String line) throws IOException {
    for (String name : WRITTEN.values().stream().flatMap(Set::stream).toList()) {
      if (!WRITTEN.get(line).contains(name) && !name.equals("congruo-files.json")) {
        plant(folder.resolve(name));
      }
      for (String suffix : List.of(".aux.xml", ".ovr", "-wal", ".bak")) {
        plant(folder.resolve(name + suffix));
      }
    }
    plant(folder.resolve("deformation-parts/00001/map.qgz"));
    Map<String, String> mine = contentOf(folder);

    assertThat(run(line, folder)).isEmpty();
    assertThat(run(line, folder)).as("over its own result").isEmpty();

    assertThat(contentOf(folder)).containsAllEntriesOf(mine);
  }

  @ParameterizedTest
  @MethodSource("lines")
  void aNamesakeInTheWayIsRefused(String line) throws IOException {
    for (String name : WRITTEN.get(line)) {
      if (!line.endsWith(" " + name)) {
        Path own = Files.createTempDirectory(folder, "run");
        plant(own.resolve(name));
        Map<String, String> mine = contentOf(own);

        assertThat(run(line, own)).as(line).contains(Path.of(name) + " is not from an earlier");
        assertThat(contentOf(own)).isEqualTo(mine);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bridge.congruo", "bridge-loaded.las", "map.png", "raw/mount.json"})
  void theDemoWritesNothingIntoAFolderWithANamesake(String name) throws IOException {
    plant(folder.resolve(name));
    Map<String, String> mine = contentOf(folder);

    assertThat(run("demo .", folder)).contains("would be overwritten");
    assertThat(contentOf(folder)).isEqualTo(mine);
  }

  private static void writeFurtherInputs() throws IOException {
    Files.writeString(
        data.resolve("area.geojson"),
        "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]]]}");
    Files.writeString(data.resolve("times.csv"), "time\n5\n6\n");
    Files.writeString(
        data.resolve("one.vpc"),
        "{\"features\": [{\"assets\": {\"data\": {\"href\": \"listed.las\"}}}]}");
    for (String line :
        List.of(
            "simulate scan --patches 4 wall.csv",
            "calibrate @wall.csv sensor.json",
            "compare" + PAIR + "--cell 1 of-tables",
            "align @ground0.csv @ground0.csv --pairs @pairs.csv tiles/tile.las",
            "export @of-tables listed.las",
            "compare @tiles @one.vpc --cell 1 of-clouds")) {
      assertThat(run(line, data)).as(line).isEmpty();
    }
    CloudCollector raw = new CloudCollector();
    CloudReader.read(data.resolve("raw.csv"), ReadOptions.DEFAULT, raw, Progress.NONE);
    LasWriter.write(data.resolve("raw.las"), raw.toCloud(), null);
    for (int epoch = 0; epoch < 2; epoch++) {
      String name = "model" + epoch;
      assertThat(run("volume @ground" + epoch + ".csv --base 0 --cell 0.2 " + name, data))
          .isEmpty();
      Files.copy(data.resolve(name + "/differences.tif"), data.resolve(name + ".tif"));
    }
    assertThat(run("compare @model0.tif @model1.tif --cell 1 of-rasters", data)).isEmpty();
  }

  private static void plant(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "my own " + file.getFileName());
  }

  private static String run(String line, Path own) {
    return runInto(line, own.resolve(line.substring(line.lastIndexOf(' ') + 1)).normalize());
  }

  /** Runs a command line, and returns its error message; empty if it succeeded. */
  private static String runInto(String line, Path out) {
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(
                Stream.of(line.substring(0, line.lastIndexOf(' ')).split(" "))
                    .map(word -> word.startsWith("@") ? data.resolve(word.substring(1)) : word),
                Stream.of("--out", out))
            .map(String::valueOf)
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments);
    assertThat(status).as("%s%n%s", line, err).isIn(0, 2);
    return status == 0 ? "" : err.toString();
  }

  private static Map<String, String> contentOf(Path top) throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      // Skip the "store" folder of the monitor command. Its files are named after checksums, and
      // are added before the result is written.
      return all.filter(
              file -> Files.isRegularFile(file) && !top.relativize(file).startsWith("store"))
          .collect(
              Collectors.toMap(
                  file -> InputFiles.relative(top, file),
                  file -> InputFiles.checksum(file, Progress.NONE)));
    }
  }
}
