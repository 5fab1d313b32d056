package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;
  private Path before;
  private Path out;

  @BeforeEach
  void scanTheWall() throws IOException {
    before = Scans.wall(folder.resolve("before.las"), 5, 1);
    out = folder.resolve("out");
  }

  @Test
  void twoLaterEpochsGiveAllFiles() throws IOException {
    Path first = Scans.wall(folder.resolve("R&D <b>.las"), 5.004, 2);
    Path second = Scans.wall(folder.resolve("far.las"), 5.4, 3);
    JsonNode summary = Run.json("compare", before, first, second, "--cell", 0.25, "--out", out);

    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "deformation.gpkg",
            "deformation.tif",
            "deformation.qml",
            "patches.csv",
            "map.png",
            "report.html",
            "summary.json",
            "regions.csv",
            "objects.csv",
            "series.csv",
            "epochs.csv",
            "events.csv",
            "events.gpkg",
            "events.json.gz",
            "rockfalls.csv",
            "velocity-map.png",
            "congruo-files.json");
    assertThat(new ObjectMapper().readTree(out.resolve("summary.json").toFile()))
        .isEqualTo(summary);
    assertThat(summary.get("significant").asInt()).isEqualTo(128);
    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isCloseTo(0.004, within(0.0002));
    assertThat(summary.at("/epochs/1/medianDistance").asDouble()).isCloseTo(0.4, within(0.0002));
    assertThat(summary.at("/inputs/0/sha256").asText()).hasSize(64);
    assertThat(Files.readAllLines(out.resolve("patches.csv")))
        .hasSize(summary.get("patches").asInt() + 1);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("<h1>At far.las, event 2 is new", "R&amp;D &lt;b&gt;")
        .doesNotContain("<b>", "src=\"http");
  }

  @Test
  void stationDecidesTheSign() throws IOException {
    Path after = Scans.wall(folder.resolve("after.las"), 5.004, 2);
    JsonNode summary =
        Run.json("compare", before, after, "--station", "499990,5800001,101", "--out", out);
    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isCloseTo(-0.004, within(0.0002));
  }

  @Test
  void badInputIsNamedAndLeavesNothing() throws IOException {
    Path cut =
        Files.write(folder.resolve("cut.las"), Arrays.copyOf(Files.readAllBytes(before), 9000));
    Path far = Scans.wall(folder.resolve("far.las"), -40, 2);
    Run.of("compare", before, folder.resolve("absent.las"), "--out", out)
        .assertRefused("absent.las", "no such file");
    Run.of("compare", before, cut, "--out", out).assertRefused("cut.las", "cut off");
    Run.of("compare", before, far, "--out", out).assertRefused("do not overlap", "45 m apart");
    Run.of("compare", before, before, "--classes", 2, "--out", out)
        .assertRefused("before.las", "[0]");
    Run.of("compare", before, before, "--cell", -1).assertRefused("--cell");
    Run.of("compare", before, before, "--alpha", 5).assertRefused("--alpha");
    Run.of("compare", before, before, "--correction", "x").assertRefused("fdr, fwer, none");
    Run.of("compare", before, before, "--station", "1,2").assertRefused("X,Y,Z");
    Run.of("compare", before, before, "--out", cut).assertRefused("cut.las is a file");
    Run.of("compare", before).assertRefused("LATER");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("before.las", "cut.las", "far.las");
  }

  @Test
  void infoGivesThePromisedKeys() throws IOException {
    JsonNode info = Run.json("info", before);
    assertThat(info.get("points").asInt()).isBetween(16_000, 18_000);
    assertThat(info.at("/min/1").asDouble()).isCloseTo(5_800_000, within(0.02));
    assertThat(info.at("/max/2").asDouble()).isCloseTo(102, within(0.02));
    assertThat(info.get("crs").asText()).isEqualTo("EPSG:25832");
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : CongruoCommand.withSubcommands().getSubcommands().keySet()) {
      assertThat(Run.of("--help").out()).containsPattern("(?m)^  " + command + " ");
      if (!command.equals("help")) {
        assertThat(Run.of(command, "--help").out())
            .contains("Example", "congruo " + command, "--json");
      }
    }
  }
}
