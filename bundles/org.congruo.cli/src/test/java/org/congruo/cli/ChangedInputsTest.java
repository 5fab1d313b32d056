package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.Progress;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Scratch;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that a project's results follow every change to its input files, despite the cache. */
class ChangedInputsTest {
  private static final String PROJECT =
      """
      {"format": 1, "jobs": [
        {"name": "tiles", "command": "volume", "options": {"reference": "tiles", "later": "later.vpc", "area": "site.gpkg#piles"}},
        {"name": "grids", "command": "volume", "options": {"reference": "a.tif", "later": "b.tif", "area": "piles.shp"}},
        {"name": "patches", "command": "compare", "options": {"reference": "a.tif", "later": "b.tif", "cell": 4, "area": "piles.shp"}},
        {"name": "cloud", "command": "export", "options": {"result": "results/patches", "out": "b-result.las"}}]}
      """;

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void writeTheProject() throws IOException, InterruptedException {
    Files.createDirectory(folder.resolve("tiles"));
    grid("tiles/west.xyz", 0, 10, 0);
    grid("tiles/east.xyz", 10, 20, 0);
    grid("whole.xyz", 0, 20, 0);
    grid("listed.xyz", 0, 20, 0.1);
    Files.writeString(
        folder.resolve("later.vpc"),
        "{\"features\": [{\"assets\": {\"data\": {\"href\": \"./listed.xyz\"}}}]}");
    Files.writeString(
        folder.resolve("piles.geojson"),
        """
        {"type": "Feature", "properties": {"name": "pile"}, "geometry":
         {"type": "Polygon", "coordinates": [[[2, 2], [18, 2], [18, 18], [2, 18], [2, 2]]]}}""");
    tool("ogr2ogr -a_srs EPSG:25832 -nln piles @site.gpkg @piles.geojson");
    tool("ogr2ogr -a_srs EPSG:25832 -lco ENCODING=UTF-8 @piles.shp @piles.geojson");
    String plain = "gdal_translate -q -a_srs EPSG:25832 -co PROFILE=BASELINE -co TFW=YES ";
    tool(plain + "@whole.xyz @a.tif");
    tool(plain + "@listed.xyz @b.tif");
    // Remove the geotransform that GDAL also writes into the .aux.xml, or it would override the
    // world file.
    Path aux = folder.resolve("b.tif.aux.xml");
    Files.writeString(aux, Files.readString(aux).replaceAll("<GeoTransform>.*</GeoTransform>", ""));
    for (String name : List.of("tiles/west.prj", "tiles/east.prj", "listed.prj")) {
      Files.copy(folder.resolve("piles.prj"), folder.resolve(name));
    }
    project = ProjectFile.read(Files.writeString(folder.resolve("site.congruo"), PROJECT));
  }

  @Test
  void eachRecordedFileInTurnHasItsJobsComputedAgain() throws IOException {
    assertThat(computed()).containsExactly("tiles", "grids", "patches");
    Map<String, Set<String>> read = new TreeMap<>();
    for (String job : List.of("tiles", "grids", "patches")) {
      read.put(job, recordOf(job));
    }
    assertThat(read.get("tiles"))
        .containsExactlyInAnyOrder(
            "tiles/west.xyz",
            "tiles/east.xyz",
            "tiles/west.prj",
            "tiles/east.prj",
            "later.vpc",
            "listed.xyz",
            "listed.prj",
            "site.gpkg");
    assertThat(read.get("grids"))
        .isEqualTo(read.get("patches"))
        .contains(
            "a.tif", "a.tfw", "b.tif", "b.tfw", "piles.shp", "piles.dbf", "piles.prj", "piles.cpg");
    assertThat(computed()).isEmpty();
    assertThat(recordOf("patches")).as("from the cache").isEqualTo(read.get("patches"));

    for (String name : read.values().stream().flatMap(Set::stream).distinct().toList()) {
      Path file = folder.resolve(name);
      FileTime modified = Files.getLastModifiedTime(file);
      Files.writeString(file, "\n", StandardOpenOption.APPEND);
      Files.setLastModifiedTime(file, modified);
      List<String> readers =
          read.get("tiles").contains(name)
              ? List.of("tiles")
              : List.of("grids", "patches", "cloud");

      assertThat(outOfDate()).as(name).isEqualTo(readers);
      assertThat(computed()).as(name).isEqualTo(readers.stream().limit(2).toList());
      assertThat(outOfDate()).as(name).isEmpty();
    }
  }

  @Test
  void aSidecarOrATileThatComesOrGoesCountsToo() throws IOException {
    computed();
    Files.writeString(folder.resolve("listed.cpg"), "UTF-8");
    assertThat(computed()).containsExactly("tiles");
    Files.delete(folder.resolve("tiles/east.xyz"));
    assertThat(computed()).containsExactly("tiles");
    grid("tiles/east.csv", 10, 20, 0);
    assertThat(computed()).containsExactly("tiles");
    assertThat(summaryOf("tiles").get("warnings").toString())
        .contains("also holds east.csv", "nothing was read of east.prj")
        .doesNotContain("west.prj");
    Files.delete(folder.resolve("piles.cpg"));
    assertThat(computed()).containsExactly("grids", "patches");
  }

  @Test
  void aMovedWorldFileGivesTheNumbersOfAFreshRun() throws IOException {
    computed();
    double before = summaryOf("grids").get("net").asDouble();
    List<String> world = new ArrayList<>(Files.readAllLines(folder.resolve("b.tfw")));
    world.set(4, String.valueOf(Double.parseDouble(world.get(4)) + 1));
    Files.write(folder.resolve("b.tfw"), world);
    computed();
    JsonNode volume = summaryOf("grids");
    JsonNode patches = summaryOf("patches");
    Scratch.remove(project.cacheFolder());
    computed();

    // The later grid is 0.1 m higher and has a slope of 0.05. Shifting it 1 m east therefore lowers
    // it by 0.05 m, which halves the volume.
    assertThat(volume.get("net").asDouble() / before).isBetween(0.45, 0.55);
    assertThat(summaryOf("grids")).isEqualTo(volume);
    assertThat(summaryOf("patches")).isEqualTo(patches);
  }

  @Test
  void aCopyOfTheProjectTakesAlongAllThatItsJobsRead(@TempDir Path elsewhere) throws IOException {
    computed();
    project = Imports.saveAs(project, elsewhere.resolve("copy.congruo"), Progress.NONE);
    Stream.of(folder.toFile().listFiles()).forEach(file -> Scratch.remove(file.toPath()));

    assertThat(outOfDate()).isEmpty();
    assertThat(computed()).doesNotContain("tiles", "grids", "patches");
  }

  /**
   * Runs the project, and returns the names of the jobs that recomputed a result. A comparison is
   * not listed if it took every epoch from the cache. The export job "cloud" is never listed: every
   * comparison rewrites its files, so the export always runs again.
   */
  private List<String> computed() {
    return new ProjectRun(project)
        .run(Progress.NONE).stream()
            .filter(done -> !done.unchanged() && !done.job().name().equals("cloud"))
            .filter(
                done ->
                    done.outcome().facts().stream()
                        .noneMatch(fact -> fact.value().startsWith("no epoch")))
            .map(done -> done.job().name())
            .toList();
  }

  private List<String> outOfDate() {
    return project.jobs().stream()
        .filter(
            job -> new ProjectRun(project).stateOf(job, Progress.NONE) != ProjectRun.State.CURRENT)
        .map(ProjectJob::name)
        .toList();
  }

  private Set<String> recordOf(String job) throws IOException {
    return summaryOf(job).findParents("sha256").stream()
        .map(input -> InputFiles.relative(folder, Path.of(input.get("file").asText())))
        .collect(Collectors.toSet());
  }

  private JsonNode summaryOf(String job) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("results/" + job + "/summary.json").toFile());
  }

  private void grid(String name, int west, int east, double rise) throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder();
    for (double y = 19.75; y > 0; y -= 0.5) {
      for (double x = west + 0.25; x < east; x += 0.5) {
        double z = 100 + 0.05 * x + rise + 0.003 * random.nextGaussian();
        text.append(String.format(Locale.ROOT, "%.2f %.2f %.4f%n", x, y, z));
      }
    }
    Files.writeString(folder.resolve(name), text);
  }

  private void tool(String line) throws IOException, InterruptedException {
    Tools.run(
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }
}
