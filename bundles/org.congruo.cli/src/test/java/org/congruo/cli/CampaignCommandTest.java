package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignCommandTest {
  private static final String PROJECT =
      """
      {"format": 1,
       "epochs": [%s],
       "jobs": [{"name": "slope", "command": "compare", "options": {"stable": "stable.geojson"}},
                {"command": "fit", "options": {"shape": "plane", "file": "e0", "var-order": 0}}]}
      """;

  @TempDir Path folder;

  @Test
  void movedProjectGivesTheSameNumbersAndANewEpochIsAllThatIsComputed() throws Exception {
    Path site = project(3);
    JsonNode first = Run.json("run", site);
    String series = Files.readString(site.resolve("results/slope/series.csv"));
    Path moved = Files.move(site, folder.resolve("Müller, moved"));
    Run again = Run.of("run", moved.resolve("site.congruo"));
    assertThat(again.out()).contains("no epoch; all were unchanged", "fit (unchanged)");
    assertThat(moved.resolve("results/slope/series.csv")).hasContent(series);

    Files.move(moved.resolve(".congruo-cache"), folder.resolve("set aside"));
    assertThat(Run.json("run", moved).at("/jobs/0/summary/epochs"))
        .isEqualTo(first.at("/jobs/0/summary/epochs"));
    assertThat(moved.resolve("results/slope/series.csv")).hasContent(series);

    Files.move(moved, site);
    assertThat(Run.of("run", project(4)).out()).contains("e3; the other epochs were unchanged");
    Path direct = folder.resolve("direct");
    Run.json(
        "compare",
        site.resolve("scans/0.xyz"),
        site.resolve("scans/1.xyz"),
        site.resolve("scans/2.xyz"),
        site.resolve("scans/3.xyz"),
        "--dates",
        "2020,1.1.2021,2022-01-01,2023-01-01T00:00Z",
        "--stable",
        site.resolve("stable.geojson"),
        "--out",
        direct);
    for (String table : List.of("patches.csv", "regions.csv", "series.csv")) {
      assertThat(site.resolve("results/slope").resolve(table))
          .hasSameTextualContentAs(direct.resolve(table));
    }
    StoredResult result = StoredResult.open(direct);
    assertThat(result.campaign().regionsOf(3).get(0).volume().value())
        .isCloseTo(0.03 * 40, within(0.06));
    assertThat(result.campaign().series().stream().filter(one -> one.patch().centre().x() > 6.5))
        .isNotEmpty()
        .allSatisfy(
            one -> assertThat(one.trend().velocity().value()).isCloseTo(0.01, within(0.001)))
        .allMatch(one -> one.firstSignificant() == 1);
    assertThat(Tools.run("ogrinfo", "-ro", direct.resolve("deformation.gpkg").toString()))
        .contains("regions (3D Multi Polygon)", "series", "detectable");
  }

  @Test
  void changedPolygonsOrADamagedCacheAreComputedAgain() throws IOException {
    Path site = project(2);
    Run.json("run", site);
    Files.writeString(site.resolve("stable.geojson"), box(0, 2));
    assertThat(Run.of("run", site).out()).doesNotContain("epoch; all were unchanged");
    try (Stream<Path> entries = Files.walk(site.resolve(".congruo-cache"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), 30));
      }
    }
    assertThat(Run.json("run", site).findValuesAsText("unchanged"))
        .containsExactly("false", "false");
  }

  @Test
  void tilesOfAnEpochGiveWhatOneFileGives() throws IOException {
    Path before = ground(folder.resolve("a.xyz"), 0);
    List<String> lines = Files.readAllLines(ground(folder.resolve("b.xyz"), 1));
    Path tiles = Files.createDirectory(folder.resolve("tiles"));
    Path west =
        Files.write(
            tiles.resolve("west.xyz"),
            lines.stream().filter(line -> line.charAt(0) < '5').toList());
    Path east =
        Files.write(
            tiles.resolve("east.xyz"),
            lines.stream().filter(line -> line.charAt(0) >= '5').toList());
    Path area = Files.writeString(folder.resolve("area.geojson"), box(4, 8));
    for (Object later : List.of(folder.resolve("b.xyz"), tiles, west + "," + east)) {
      JsonNode summary =
          Run.json(
              "compare",
              before,
              later,
              "--cell",
              1,
              "--area",
              area,
              "--correction",
              "fwer",
              "--out",
              folder.resolve("out"));
      assertThat(summary.get("tested").asInt()).isEqualTo(40);
      assertThat(summary.at("/epochs/0/verdicts/positive").asInt()).isEqualTo(20);
    }
  }

  @Test
  void faultsOfAProjectAreNamed() throws IOException {
    Path file = project(2).resolve("site.congruo");
    String good = Files.readString(file);
    Run.of("run", Files.writeString(file, good.replace("\"stable\":", "\"stabel\":")))
        .assertRefused("site.congruo", "jobs[0].options.stabel");
    Run.of("run", Files.writeString(file, good.replace("2021", "next year")))
        .assertRefused("epochs[1]", "not a date");
    Run.of("run", Files.writeString(file, good.replace("1.xyz", "lost.xyz")))
        .assertRefused("job \"slope\"", "lost.xyz");
    Run.of("run", Files.writeString(file, good.replace("\"format\": 1", "\"format\": 2")))
        .assertRefused("Update Congruo");
    Files.writeString(file.resolveSibling("stable.geojson"), box(700, 800));
    Run.of("run", Files.writeString(file, good))
        .assertRefused("stable.geojson", "coordinate systems");
  }

  private Path project(int epochs) throws IOException {
    Path scans = Files.createDirectories(folder.resolve("site/scans"));
    StringJoiner listed = new StringJoiner(",");
    for (int epoch = 0; epoch < epochs; epoch++) {
      ground(scans.resolve(epoch + ".xyz"), epoch);
      listed.add(
          "{\"name\": \"e%d\", \"file\": \"scans/%d.xyz\", \"date\": \"%d\"}"
              .formatted(epoch, epoch, 2020 + epoch));
    }
    Files.writeString(scans.resolveSibling("stable.geojson"), box(0, 5));
    return Files.writeString(scans.resolveSibling("site.congruo"), PROJECT.formatted(listed))
        .getParent();
  }

  /**
   * Writes a 10 m square of ground whose east end rises by 10 mm per epoch. A file whose path
   * contains "scans" also gets a vertical registration error of up to 20 mm.
   */
  private static Path ground(Path file, int epoch) throws IOException {
    SplittableRandom random = new SplittableRandom(epoch);
    double misplaced = file.toString().contains("scans") ? 0.02 * Math.sin(5 * epoch) : 0;
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 8000; i++) {
      double x = random.nextDouble(0.001, 9.999);
      lines.add(
          String.format(
              Locale.ROOT,
              "%.4f %.4f %.5f",
              x,
              random.nextDouble(0.001, 9.999),
              misplaced + (x > 6 ? 0.01 * epoch : 0) + 0.001 * random.nextGaussian()));
    }
    return Files.write(file, lines);
  }

  private static String box(int west, int east) {
    return "{\"type\": \"Polygon\", \"coordinates\": [[[%d, 0], [%d, 0], [%d, 10], [%d, 10]]]}"
        .formatted(west, east, east, west);
  }
}
