package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.io.cloud.LasWriter;
import org.congruo.testkit.ResultTables;
import org.congruo.testkit.TiledSurvey;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
  /**
   * A site with one pit, which lies at the corner of four blocks when the site is processed in
   * blocks.
   */
  private static final TiledSurvey SMALL = new TiledSurvey(32, 25, 0);

  private static final String BLOCK_SIZE = "congruo.blockSize";

  @TempDir Path folder;

  @AfterEach
  void blocksOfTheUsualSize() {
    System.clearProperty(BLOCK_SIZE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partsHoldTheVeryRowsAndRegionsOfTheWhole(boolean inBlocks) throws Exception {
    write(SMALL);
    if (inBlocks) {
      System.setProperty(BLOCK_SIZE, "400");
    }
    JsonNode summary =
        Run.json(compare("parts", "--part-size", 500, "--stable", "auto", "--threads", 1));
    JsonNode plain = Run.json(compare("whole", "--stable", "auto"));

    StoredResult parts = StoredResult.open(folder.resolve("parts"));
    StoredResult whole = StoredResult.open(folder.resolve("whole"));
    assertThat(summary.at("/parts/count").asInt()).isGreaterThan(2);
    assertThat(plain.has("parts")).isFalse();
    assertThat(parts.layer().rows())
        .hasSize(32 * 32)
        .containsExactlyInAnyOrderElementsOf(whole.layer().rows());
    assertThat(ResultTables.regions(folder.resolve("parts")))
        .isEqualTo(ResultTables.regions(folder.resolve("whole")));
    assertThat(parts.campaign().regions())
        .singleElement()
        .satisfies(
            pit -> {
              assertThat(pit.faces().stream().mapToDouble(Face::area).sum())
                  .isCloseTo(pit.area(), withinPercentage(5));
              assertThat(pit.volume().value())
                  .isCloseTo(-TiledSurvey.PIT_VOLUME, withinPercentage(3));
            });
    for (String node : List.of("/answer", "/epochs", "/settings", "/inputs")) {
      assertThat(summary.at(node)).isEqualTo(plain.at(node));
    }
    assertGdalReadsThePartsAsOne(folder.resolve("parts"));
    Run.of(compare("whole", "--part-size", 500))
        .assertRefused("written whole, and this one is in parts");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blocksGiveTheDistancesAndVerdictsOfOneAndJoinARegionAcrossTheirBorders(boolean tiled)
      throws IOException {
    SMALL.write(folder.resolve("a"), 0, tiled ? 2 : 1);
    SMALL.write(folder.resolve("b"), 1, 3);
    Run.json(compare("one"));
    System.setProperty(BLOCK_SIZE, "400");
    JsonNode summary = Run.json(compare("many"));

    Map<Vector3, PatchResult> one =
        StoredResult.open(folder.resolve("one")).layer().rows().stream()
            .collect(Collectors.toMap(row -> row.patch().centre(), row -> row));
    StoredResult many = StoredResult.open(folder.resolve("many"));
    assertThat(summary.at("/warnings").toString()).contains("blocks, each under its own noise");
    assertThat(many.layer().rows())
        .hasSize(32 * 32)
        .allSatisfy(
            row -> {
              assertThat(row.verdict()).isEqualTo(one.get(row.patch().centre()).verdict());
              assertThat(row.distance())
                  .isCloseTo(one.get(row.patch().centre()).distance(), within(1e-9));
            });
    assertThat(many.campaign().regions())
        .singleElement()
        .satisfies(
            pit -> {
              assertThat(pit.faces().size()).isGreaterThan(1);
              assertThat(pit.volume().value())
                  .isCloseTo(-TiledSurvey.PIT_VOLUME, withinPercentage(3));
            });
  }

  @Test
  void blocksAndPartsTakeSeveralEpochsAndTheWhiteNoiseMap() throws Exception {
    write(SMALL);
    Path third = SMALL.write(folder.resolve("c"), 1, 1);
    System.setProperty(BLOCK_SIZE, "400");
    JsonNode summary =
        Run.json(
            compare("parts", third, "--part-size", 500, "--white-noise-map", "--tolerance", 0.1));
    JsonNode plain = Run.json(compare("whole", third, "--white-noise-map", "--tolerance", 0.1));

    StoredResult parts = StoredResult.open(folder.resolve("parts"));
    StoredResult whole = StoredResult.open(folder.resolve("whole"));
    assertThat(summary.at("/epochs")).hasSize(2).isEqualTo(plain.at("/epochs"));
    assertThat(parts.layer().rowsOf(2))
        .hasSize(32 * 32)
        .containsExactlyInAnyOrderElementsOf(whole.layer().rowsOf(2));
    assertThat(parts.campaign().regions()).extracting(Region::epoch).containsExactly(1, 2);
    assertThat(parts.campaign().series())
        .containsExactlyInAnyOrderElementsOf(whole.campaign().series());
    assertThat(folder.resolve("parts/white-noise-map.png")).exists();
    assertThat(Tools.run("gdalinfo", folder.resolve("parts/deformation.vrt").toString()))
        .contains("verdict_2");
  }

  @Test
  void blocksTakeDrawnPatchesAcrossTheirBordersAndLeaveGroundOut() throws IOException {
    write(SMALL);
    Path drawn = square(folder.resolve("drawn.geojson"), 2, 2, 28, 6);
    Path pit = square(folder.resolve("pit.geojson"), 10, 10, 22, 22);
    Run.json(compare("one", "--patches", drawn));
    System.setProperty(BLOCK_SIZE, "400");
    Run.json(compare("many", "--patches", drawn));
    JsonNode without = Run.json(compare("without", "--exclude", pit));

    PatchResult one = StoredResult.open(folder.resolve("one")).layer().rows().get(0);
    assertThat(StoredResult.open(folder.resolve("many")).layer().rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.referencePoints()).isEqualTo(one.referencePoints());
              assertThat(row.distance()).isCloseTo(one.distance(), within(1e-6));
            });
    assertThat(without.at("/patches").asInt()).isEqualTo(32 * 32 - 12 * 12);
    assertThat(without.at("/epochs/0/regions").asInt()).isZero();
  }

  @Test
  void damagedTileIsNamedAndNothingIsLeft() throws IOException {
    write(SMALL);
    Path tile = folder.resolve("b/tile-1-2.las");
    Files.write(tile, Arrays.copyOf(Files.readAllBytes(tile), 5000));
    System.setProperty(BLOCK_SIZE, "400");
    Run.of(compare("out", "--part-size", 500)).assertRefused(tile.toString(), "cut off");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void whatCannotRunIsRefusedWithTheRemedy() throws IOException {
    write(new TiledSurvey(4, 10, 0));

    Run.of(compare("out", "--spark", "local")).assertRefused("Spark module", "spark-submit");
    Run.of(compare("out", "--part-size", 5)).assertRefused("--part-size", "500");
    Run.of("compare", "hdfs://host/a", folder.resolve("b"), "--out", folder.resolve("out"))
        .assertRefused("hdfs://host/a", "--spark");
  }

  @Test
  @Tag("long")
  void alignmentAndFalseAlarmsHoldInBlocks() throws IOException {
    System.setProperty(BLOCK_SIZE, "2000");
    TiledSurvey survey = new TiledSurvey(100, 30, 0.2);
    write(survey);
    JsonNode epoch =
        Run.json(
                compare(
                    "out",
                    "--part-size",
                    2000,
                    "--stable",
                    "auto",
                    "--sensor",
                    NoiseSettings.BUILT_IN_SENSORS.get(0),
                    "--noise",
                    "diagonal"))
            .at("/epochs/0");
    assertThat(epoch.at("/alignment/shift/0").asDouble()).isCloseTo(0.2, within(0.002));
    assertThat(epoch.at("/alignment/shift/2").asDouble()).isCloseTo(0.2, within(0.001));

    Run.json(compare("out", "--part-size", 2000, "--stable", "auto"));
    StoredResult result = StoredResult.open(folder.resolve("out"));
    double alarms =
        result.layer().rows().stream()
            .filter(
                row ->
                    row.patch().outline().stream()
                        .allMatch(
                            corner ->
                                survey.depthAt(
                                        corner.x() - TiledSurvey.EAST,
                                        corner.y() - TiledSurvey.NORTH)
                                    == 0))
            .flatMap(row -> Stream.ofNullable(row.measurement()))
            .mapToDouble(numbers -> numbers.pValue() <= 0.05 ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(alarms).isBetween(0.035, 0.065);
    assertThat(result.campaign().regions())
        .hasSize(9)
        .allSatisfy(
            pit ->
                assertThat(pit.volume().value())
                    .isCloseTo(-TiledSurvey.PIT_VOLUME, within(3 * pit.volume().sigma())));
  }

  @Test
  @Tag("long")
  void blocksThatTheLaterEpochMissesAreUntestableAndEmptyTilesArePassedOver() throws IOException {
    write(new TiledSurvey(48, 25, 0));
    for (String tile : List.of("0-1", "0-2", "1-1", "1-2", "2-1", "2-2")) {
      Files.delete(folder.resolve("b/tile-" + tile + ".las"));
    }
    Files.copy(
        new TiledSurvey(1, 0, 0).write(folder.resolve("empty"), 0, 1).resolve("tile-0-0.las"),
        folder.resolve("a/0.las"));
    JsonNode whole = Run.json(compare("whole"));
    System.setProperty(BLOCK_SIZE, "500");
    JsonNode parts = Run.json(compare("parts"));

    assertThat(parts.at("/patches").asInt()).isEqualTo(48 * 48);
    assertThat(parts.at("/tested").asInt())
        .isEqualTo(16 * 48)
        .isEqualTo(whole.at("/tested").asInt());
    assertThat(List.of(parts, whole))
        .allSatisfy(
            summary ->
                assertThat(summary.at("/warnings").toString())
                    .contains("0.las: it holds no points", "could be tested"));
  }

  @Test
  @Tag("long")
  void sceneThatOutgrowsTheHeapIsComparedInParts() throws Exception {
    write(new TiledSurvey(350, 12, 0));
    Run run = Run.inHeap("96m", compare("out"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(ResultTables.patches(folder.resolve("out")).size())
        .isCloseTo(350 * 350, withinPercentage(1));
    assertThat(ResultTables.regions(folder.resolve("out"))).hasSize(81);
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains("one patch in");
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"1500, 8", "1500, 14.2", "4000, 14.2"})
  void cliffThatRetreatsAcrossBordersCountsOnce(String blockSize, double retreat)
      throws IOException {
    System.setProperty(BLOCK_SIZE, blockSize);
    cliff("a", 31.9, 1);
    cliff("b", 31.9 - retreat, 2);
    JsonNode summary = Run.json(compare("out", "--max-distance", 30));

    assertThat(summary.at("/epochs/0/volumes/loss/value").asDouble())
        .isCloseTo(64 * 20 * retreat, withinPercentage(2));
  }

  /**
   * Writes a plateau, a beach 20 m below it, and the vertical cliff between them at x = {@code
   * edge}.
   */
  private void cliff(String epoch, double edge, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 150_000; i++) {
      double x = random.nextDouble(64);
      Vector3 exact =
          i < 110_000
              ? new Vector3(x, random.nextDouble(64), x < edge ? 20 : 0)
              : new Vector3(edge, x, random.nextDouble(20));
      points.add(
          exact.plus(
              new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                  .times(0.005)));
    }
    LasWriter.write(
        Files.createDirectories(folder.resolve(epoch)).resolve("cliff.las"),
        PointCloud.of(points),
        null);
  }

  private static void assertGdalReadsThePartsAsOne(Path result) throws Exception {
    assertThat(
            Double.parseDouble(
                Tools.run(
                    "gdallocationinfo",
                    "-valonly",
                    "-b",
                    "1",
                    "-geoloc",
                    result.resolve("deformation.vrt").toString(),
                    "500016.5",
                    "5800016.5")))
        .isCloseTo(-0.28, within(0.02));
    assertThat(
            Tools.run("ogrinfo", "-ro", "-so", result.resolve("patches.vrt").toString(), "patches"))
        .contains("Feature Count: 1024", "UTM zone 32N");
    assertThat(
            Tools.run(
                "ogrinfo",
                "-ro",
                result.resolve("deformation-index.gpkg").toString(),
                "parts",
                "-spat",
                "500001",
                "5800001",
                "500002",
                "5800002"))
        .contains("Feature Count: 1\n", "deformation-parts/00001/deformation.gpkg");
  }

  /**
   * Writes a rectangle as GeoJSON. Its limits are in metres from the south-west corner of the site.
   */
  static Path square(Path file, double west, double south, double east, double north)
      throws IOException {
    return Files.writeString(
        file,
        String.format(
            Locale.ROOT,
            """
        {"type": "Polygon", "crs": {"type": "name", "properties": {"name": "EPSG:25832"}},
         "coordinates": [[[%1$f, %2$f], [%3$f, %2$f], [%3$f, %4$f], [%1$f, %4$f], [%1$f, %2$f]]]}
        """,
            TiledSurvey.EAST + west,
            TiledSurvey.NORTH + south,
            TiledSurvey.EAST + east,
            TiledSurvey.NORTH + north));
  }

  private void write(TiledSurvey survey) throws IOException {
    survey.write(folder.resolve("a"), 0, 2);
    survey.write(folder.resolve("b"), 1, 3);
  }

  private Object[] compare(String out, Object... options) {
    return Stream.concat(
            Stream.of(
                "compare",
                folder.resolve("a"),
                folder.resolve("b"),
                "--cell",
                1,
                "--out",
                folder.resolve(out)),
            Stream.of(options))
        .toArray();
  }
}
