package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.congruo.testkit.TiledSurvey;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests that {@code compare}, {@code volume} and {@code displacement} select ground in the same
 * way, and that their volumes agree.
 */
class GroundChoiceTest {
  /** A site with one pit of 4 m radius in its centre. */
  private static final TiledSurvey SITE = new TiledSurvey(32, 25, 0);

  @TempDir static Path folder;
  private static Path before;
  private static Path after;
  private static Path lifted;
  private static Path pit;

  @BeforeAll
  static void survey() throws IOException {
    before = SITE.write(folder.resolve("a"), 0, 1);
    after = SITE.write(folder.resolve("b"), 1, 1);
    lifted = new TiledSurvey(32, 25, 0.1).write(folder.resolve("lifted"), 1, 1);
    pit = PartsTest.square(folder.resolve("pit.geojson"), 10, 10, 22, 22);
  }

  @Test
  void aPitHasOneVolumeAndSigmaInCompareAndInVolumeOverItsOutline() throws IOException {
    Path result = folder.resolve("compared");
    JsonNode loss =
        Run.json("compare", before, after, "--out", result).at("/epochs/0/volumes/loss");
    JsonNode volume =
        Run.json(
            "volume",
            before,
            after,
            "--area",
            result.resolve("deformation.gpkg#regions"),
            "--out",
            folder.resolve("outlined"));

    assertThat(loss.at("/value").asDouble())
        .isCloseTo(TiledSurvey.PIT_VOLUME, withinPercentage(2))
        .isCloseTo(-volume.at("/net").asDouble(), withinPercentage(2));
    assertThat(loss.at("/sigma").asDouble())
        .isCloseTo(volume.at("/netSigma").asDouble(), withinPercentage(20));
  }

  @Test
  void excludedGroundIsNeitherSummedNorBridgedNorMatched() throws IOException {
    JsonNode volume =
        Run.json("volume", before, after, "--exclude", pit, "--out", folder.resolve("without"));
    Run.json(
        "displacement",
        before,
        after,
        "--exclude",
        pit,
        "--window",
        4,
        "--out",
        folder.resolve("vectors"));

    assertThat(volume.at("/area").asDouble()).isCloseTo(32 * 32 - 12 * 12, withinPercentage(1));
    assertThat(volume.at("/net").asDouble())
        .isCloseTo(0, within(3 * volume.at("/netSigma").asDouble()));
    assertThat(
            Files.readAllLines(folder.resolve("vectors/vectors.csv")).stream()
                .skip(1)
                .map(line -> line.split(",")))
        .hasSizeGreaterThan(30)
        .noneMatch(
            row ->
                Math.max(
                        Math.abs(Double.parseDouble(row[0]) - TiledSurvey.EAST - 16),
                        Math.abs(Double.parseDouble(row[1]) - TiledSurvey.NORTH - 16))
                    < 6);
  }

  @Test
  void allButSomePolygonsMayBeStable() throws IOException {
    JsonNode epoch =
        Run.json(
                "compare",
                before,
                lifted,
                "--cell",
                1,
                "--stable",
                pit,
                "--stable-outside",
                "--out",
                folder.resolve("outside"))
            .at("/epochs/0");
    JsonNode volume =
        Run.json(
            "volume",
            before,
            lifted,
            "--area",
            pit,
            "--stable",
            pit,
            "--stable-outside",
            "--out",
            folder.resolve("aligned"));

    assertThat(epoch.at("/alignment/candidates").asInt())
        .isBetween(32 * 32 - 12 * 12 - 35, 32 * 32 - 12 * 12);
    assertThat(epoch.at("/alignment/shift/2").asDouble()).isCloseTo(0.1, within(0.002));
    assertThat(volume.at("/net").asDouble())
        .isCloseTo(-TiledSurvey.PIT_VOLUME, withinPercentage(3));
    Run.of("compare", before, after, "--stable", "auto", "--stable-outside")
        .assertRefused("--stable-outside", "polygons");
  }

  @Test
  void anExportCanGiveEachPointItsOwnDistance() throws IOException {
    Path result = folder.resolve("exported");
    Path cloud = folder.resolve("points.las");
    Run.json("compare", before, after, "--cell", 2, "--out", result);
    Run.json("export", result, "--out", cloud, "--point-distances");

    ByteBuffer las = ByteBuffer.wrap(Files.readAllBytes(cloud)).order(ByteOrder.LITTLE_ENDIAN);
    int length = las.getChar(105);
    double squares = 0;
    int count = 0;
    for (int at = las.getInt(96); count < las.getLong(247); at += length, count++) {
      double x = las.getInt(at) * las.getDouble(131) + las.getDouble(155) - TiledSurvey.EAST;
      double y = las.getInt(at + 4) * las.getDouble(139) + las.getDouble(163) - TiledSurvey.NORTH;
      double distance = las.getFloat(at + length - 8);
      squares += Double.isNaN(distance) ? 0 : Math.pow(distance + SITE.depthAt(x, y), 2);
      assertThat(las.getFloat(at + length - 4)).isBetween(0f, 1f);
    }
    // The RMS error should be just the points' noise of 10 mm. If each point had only its patch's
    // distance, the errors on the pit's slopes would be larger.
    assertThat(Math.sqrt(squares / count)).isBetween(0.009, 0.013);
    Run.of("export", result, "--out", folder.resolve("map.png"), "--point-distances")
        .assertRefused(".las");
  }
}
