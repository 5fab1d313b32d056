package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.testkit.RealData;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VolumeCommandTest {
  private static final double RADIUS = 8;
  private static final DoubleBinaryOperator GROUND = (x, y) -> 100 + 0.03 * x - 0.02 * y;

  @TempDir Path folder;
  private Surfaces site;
  private Path toe;

  @BeforeEach
  void drawTheToe() throws IOException {
    site = new Surfaces(folder);
    toe = site.square("pile", 5, 25);
  }

  @ParameterizedTest
  @CsvSource({"2.4, false", "-2.4, false", "2.4, true", "-2.4, true"})
  void aConeOrAPitComesBackFromEveryBase(double height, boolean tripod) throws IOException {
    Path later = site.cloud("b.las", tripod, cone(height));
    for (Object base :
        List.of(
            site.cloud("a.las", tripod, GROUND),
            site.grid("a.asc", GROUND),
            site.mesh("a.obj", GROUND),
            "--base=rim")) {
      JsonNode summary = volume(base, later, "--area", toe);
      assertThat(summary.get("net").asDouble())
          .as("%s", base)
          .isCloseTo(volumeOf(height), withinPercentage(1))
          .isCloseTo(volumeOf(height), within(4 * summary.get("netSigma").asDouble()));
      assertThat(summary.at("/significant/" + (height > 0 ? "fill" : "cut")).asDouble())
          .isCloseTo(Math.abs(volumeOf(height)), withinPercentage(2));
      assertThat(summary.at("/polygons/0/area").asDouble()).isCloseTo(400, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ply", "a.stl", "a.xml"})
  void everyMeshFormatIsABase(String name) throws IOException {
    assertThat(volume(site.mesh(name, GROUND), site.grid("b.asc", cone(3))).get("net").asDouble())
        .isCloseTo(volumeOf(3), withinPercentage(0.1));
  }

  @Test
  void whereEverythingChangedNothingIsSurveyError() throws IOException {
    JsonNode summary =
        volume(
            site.cloud("a.las", false, GROUND),
            site.cloud("b.las", false, (x, y) -> GROUND.applyAsDouble(x, y) - 0.1 * x - 0.1));
    assertThat(summary.at("/significant/cut").asDouble()).isCloseTo(900 * 1.6, withinPercentage(1));
    assertThat(summary.get("warnings").toString()).contains("no unchanged ground");
  }

  @Test
  void webMercatorIsRefused() throws IOException {
    Run.of("volume", site.grid("a.asc", GROUND), "--base", 0, "--crs", "EPSG:3857", "--out", out())
        .assertRefused("times their size");
  }

  @Test
  void aHeightIsABase() throws IOException {
    assertThat(
            volume(site.grid("b.asc", GROUND), "--base", 99, "--area", toe).get("net").asDouble())
        .isCloseTo(400 * (GROUND.applyAsDouble(15, 15) - 99), within(0.01));
  }

  @Test
  void aDrawnPatchIsAMeanOverArea() throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            site.cloud("a.las", true, (x, y) -> 100),
            site.cloud(
                "b.las",
                true,
                (x, y) -> cone(2.4).applyAsDouble(x, y) - GROUND.applyAsDouble(x, y) + 100),
            "--patches",
            toe,
            "--out",
            out());
    assertThat(summary.at("/epochs/0/medianDistance").asDouble())
        .isCloseTo(volumeOf(2.4) / 400, withinPercentage(1));
  }

  @Test
  void severalEpochsMakeATableOverTime() throws IOException {
    JsonNode summary =
        volume(
            site.grid("a.asc", GROUND),
            site.grid("b.asc", cone(1)),
            site.grid("c.asc", cone(2)),
            "--area",
            toe,
            "--dates",
            "2024-01-01,2024-02-01,2024-03-01");
    assertThat(summary.at("/epochs/0/total/net").asDouble())
        .isCloseTo(volumeOf(1), withinPercentage(0.1));
    assertThat(summary.at("/epochs/1/total/net").asDouble())
        .isCloseTo(volumeOf(2), withinPercentage(0.1));
    assertThat(Files.readString(out().resolve("volumes.csv")))
        .contains("2024-02-01T00:00:00Z,pile", "2024-03-01T00:00:00Z,pile");
  }

  @Test
  void stableGroundTakesAnOffsetOut() throws IOException {
    Path before = site.cloud("a.las", false, GROUND);
    Path raised = site.cloud("b.las", false, (x, y) -> cone(2).applyAsDouble(x, y) + 0.05);
    assertThat(volume(before, raised, "--area", toe).get("warnings").toString())
        .contains("--stable removes it");
    assertThat(volume(before, raised, "--area", toe, "--stable", "auto").get("net").asDouble())
        .isCloseTo(volumeOf(2), withinPercentage(1));
  }

  @Test
  void anUprightPolygonIsMeasuredAcrossItsWall() throws IOException {
    Random random = new Random(1);
    List<Path> epochs = new ArrayList<>();
    for (double depth : new double[] {0, 0.4}) {
      epochs.add(
          site.points(
              depth + ".las",
              Stream.generate(
                      () -> {
                        double x = 10 * random.nextDouble();
                        double z = 6 * random.nextDouble();
                        return new Vector3(
                            x,
                            depth * Math.max(0, 1 - Math.hypot(x - 5, z - 3) / 2)
                                + 0.003 * random.nextGaussian(),
                            z);
                      })
                  .limit(40_000)));
    }
    JsonNode summary =
        volume(
            epochs.get(0),
            epochs.get(1),
            "--area",
            site.polygon("wall", 2, 0, 0.5, 8, 0, 0.5, 8, 0, 5.5, 2, 0, 5.5),
            "--station",
            (Surfaces.EAST + 5) + "," + (Surfaces.NORTH - 20) + ",1");
    assertThat(summary.get("net").asDouble())
        .isCloseTo(-Math.PI * 4 * 0.4 / 3, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-co COMPRESS=LZW -co PREDICTOR=3",
        "-co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32 -co BIGTIFF=YES",
        "-co COMPRESS=ZSTD -ot Float64",
        "-mask mask,1 -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES",
        "-mask mask,1 -a_nodata none --config GDAL_TIFF_INTERNAL_MASK NO",
        "-mo AREA_OR_POINT=Point -co ENDIANNESS=BIG",
        "-ot Int16 -a_nodata -32768 -scale 100 101 0 1000 -a_scale 0.001 -a_offset 100 -co COMPRESS=LZW -co PREDICTOR=2"
      })
  void aGeoTiffEqualsTheGridThatItWasMadeFrom(String options) throws Exception {
    Path grid =
        site.grid("a.asc", (x, y) -> x < 3 && y < 7 ? Double.NaN : cone(3).applyAsDouble(x, y));
    gdal("gdal_translate " + options, grid, folder.resolve("a.tif"));
    JsonNode summary = volume(site.grid("b.asc", GROUND), folder.resolve("a.tif"));
    assertThat(summary.get("net").asDouble()).isCloseTo(volumeOf(3), withinPercentage(0.1));
    assertThat(summary.get("cut").asDouble()).isLessThan(0.2);
    assertThat(summary.get("warnings").toString()).doesNotContain("-9999");
    assertThat(Run.json("info", folder.resolve("a.tif")).get("points").asInt())
        .isEqualTo(120 * 120 - 12 * 28);
  }

  @Test
  void torontosRawTotalsAreGdals() throws Exception {
    List<Path> rasters = new ArrayList<>();
    Bounds box = null;
    for (String year : List.of("2015", "2019")) {
      List<Vector3> ground = new ArrayList<>();
      CloudReader.read(
          RealData.file("epochs/toronto-tommy-thompson-park/TTP_" + year + ".laz"),
          new ReadOptions(null, Set.of(2), List.of()),
          chunk -> IntStream.range(0, chunk.size()).mapToObj(chunk::point).forEach(ground::add),
          Progress.NONE);
      box = box == null ? Bounds.of(ground) : box;
      Path points =
          Files.writeString(
              folder.resolve(year + ".geojson"),
              "{\"type\": \"MultiPoint\", \"coordinates\": "
                  + ground.stream().map(point -> List.of(point.x(), point.y(), point.z())).toList()
                  + "}");
      rasters.add(folder.resolve(year + ".tif"));
      gdal(
          "gdal_grid -a invdistnn:radius=3:max_points=8:min_points=1:nodata=-9999 -a_srs EPSG:26917 -ot Float32 -tr 2 2 -txe %d %d -tye %d %d"
              .formatted(
                  even(box.min().x()),
                  even(box.max().x()),
                  even(box.min().y()),
                  even(box.max().y())),
          points,
          rasters.get(rasters.size() - 1));
    }
    JsonNode summary = volume(rasters.get(0), rasters.get(1));
    for (String kind : List.of("cut", "fill")) {
      Path part = folder.resolve(kind + ".tif");
      gdal(
          "gdal_calc.py --NoDataValue=0 --calc=maximum(0,%s)"
              .formatted(kind.equals("cut") ? "A-B" : "B-A"),
          "-A",
          rasters.get(0),
          "-B",
          rasters.get(1),
          "--outfile",
          part);
      gdal("gdal_translate -of XYZ", part, folder.resolve("part.xyz"));
      double expected =
          4
              * Files.readAllLines(folder.resolve("part.xyz")).stream()
                  .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                  .sum();
      assertThat(expected).isGreaterThan(100);
      assertThat(summary.get(kind).asDouble()).as(kind).isCloseTo(expected, withinPercentage(0.01));
    }
  }

  @Test
  void whatLiesBeyondAModelsEdgeIsNotFilledIn() throws IOException {
    // The later model has a bay that opens to the north, and a hole of 4 square metres.
    Path later =
        site.grid(
            "b.asc",
            (x, y) ->
                (x > 10 && x < 20 && y > 15) || (x > 7 && x < 9 && y > 7 && y < 9)
                    ? Double.NaN
                    : GROUND.applyAsDouble(x, y) + 1);
    JsonNode summary = volume(site.grid("a.asc", GROUND), later, "--area", toe);
    assertThat(summary.get("net").asDouble()).isCloseTo(300, within(1.0));
    assertThat(summary.get("warnings").toString()).contains("25% of", "beyond the surveyed ground");
  }

  @Test
  void aGapInsideAChangeIsBridgedOrNamed() throws IOException {
    Path before = site.grid("a.asc", GROUND);
    Path later =
        site.grid(
            "b.asc",
            (x, y) ->
                Math.hypot(x - 15, y - 15) < 2.5
                    ? Double.NaN
                    : GROUND.applyAsDouble(x, y)
                        - Math.max(0, Math.min(1, 9 - Math.hypot(x - 15, y - 15))));
    double frustum = Math.PI * (9 * 9 + 9 * 8 + 8 * 8) / 3;
    assertThat(volume(before, later).get("warnings").toString())
        .contains("runs into a gap", "about -20 m³");
    Path out = folder.resolve("compared");
    Run.json("compare", before, later, "--cell", 1, "--out", out);
    assertThat(
            Double.parseDouble(Files.readAllLines(out.resolve("regions.csv")).get(1).split(",")[9]))
        .isCloseTo(-frustum, withinPercentage(1));
  }

  @Test
  void surveysThatShareLittleGroundSaySo() throws IOException {
    Path half = site.grid("b.asc", (x, y) -> x > 15 ? Double.NaN : GROUND.applyAsDouble(x, y));
    assertThat(volume(site.grid("a.asc", GROUND), half).get("warnings").toString())
        .contains("share only 50%");
  }

  /**
   * The expected values were computed with GDAL and NumPy, as sums over the pixels that are valid
   * in both models.
   */
  @Test
  void marengoBeachLosesItsSandAndNotItsNoData() throws IOException {
    Path before = RealData.file("epochs/marengo-beach/mar_20180601_dsm_resampled_1m.tif");
    Path after = RealData.file("epochs/marengo-beach/mar_20180621_dsm_resampled_1m.tif");
    JsonNode summary = volume(before, after);
    assertThat(summary.get("net").asDouble()).isCloseTo(-8018, withinPercentage(3));
    assertThat(summary.get("area").asDouble()).isCloseTo(59_260, withinPercentage(1));
    assertThat(summary.get("warnings").toString())
        .contains("55,089 pixels of -10000", "48,944 pixels of -10000");
    Path shore = RealData.file("epochs/marengo-beach/shoremasks.gpkg");
    assertThat(volume(before, after, "--area", shore).get("net").asDouble())
        .isCloseTo(-8691, withinPercentage(3));
  }

  private static long even(double coordinate) {
    return 2 * Math.round(coordinate / 2);
  }

  private static void gdal(String words, Object... more) throws Exception {
    Tools.run(
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(String::valueOf))
            .toArray(String[]::new));
  }

  private JsonNode volume(Object... arguments) throws IOException {
    return Run.json(
        Stream.concat(Stream.of("volume", "--out", out()), Stream.of(arguments)).toArray());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private static DoubleBinaryOperator cone(double height) {
    return (x, y) ->
        GROUND.applyAsDouble(x, y) + height * Math.max(0, 1 - Math.hypot(x - 15, y - 15) / RADIUS);
  }

  private static double volumeOf(double height) {
    return Math.PI * RADIUS * RADIUS * height / 3;
  }
}
