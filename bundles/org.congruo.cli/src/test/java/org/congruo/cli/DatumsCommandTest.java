package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.crs.MetricFrame;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests that commands transform datums and write coordinate systems correctly, and report how they
 * did so.
 */
class DatumsCommandTest {
  @TempDir Path folder;

  /**
   * The expected coordinates come from PROJ without datum shift grids. EPSG:4807 counts in grads,
   * with longitudes from the Paris meridian.
   */
  @ParameterizedTest
  @CsvSource({
    "40.4, -3.7, 4326, 23030, 440707.18, 4472597.43, EPSG:1633",
    "45.4, -75.7, 4326, 26718, 445194.62, 5027398.06, NAD27 to WGS 84",
    "35.7, 139.7, 4326, 30169, -11772.83, -33631.11, Tokyo to WGS 84",
    "38, 23.7, 4326, 2100, 473511.08, 4205569.56, EPSG:1272",
    "-27.47, 153, 4326, 20356, 499893.92, 6961317.97, EPSG:1669",
    "52, 0, 4807, 2154, 649399.42, 6633524.57, NTF (Paris)"
  })
  void georeferenceTakesTheTransformationOfThePlace(
      double latitude, double longitude, int from, int to, double x, double y, String name)
      throws IOException {
    JsonNode summary =
        georeference(
            track(latitude, longitude), "--trajectory-crs", "EPSG:" + from, "--crs", "EPSG:" + to);
    JsonNode placed = Run.json("info", folder.resolve("placed.las"));

    assertThat(placed.at("/min/0").asDouble()).isCloseTo(x, within(0.02));
    assertThat(placed.at("/min/1").asDouble()).isCloseTo(y, within(0.02));
    assertThat(summary.get("warnings").toString()).contains(name, "published accurac");
  }

  @Test
  void gnssTrackOnAForeignDatumIsNoticedAndCanBeMoved() throws IOException {
    Path track = track(38, 23.7);
    Path table = folder.resolve("out.csv");

    for (JsonNode summary :
        List.of(
            georeference(track, "--crs", "EPSG:2100"),
            Run.json("info", track, "--crs", "EPSG:2100"),
            Run.json("trajectory", track, "--crs", "EPSG:2100", "--out", table))) {
      assertThat(summary.get("warnings").toString()).contains("GGRS87", "GNSS positions are not");
    }
    JsonNode moved =
        Run.json("trajectory", track, "--crs=EPSG:2100", "--trajectory-crs=4326", "--out", table);
    assertThat(moved.get("warnings").toString()).contains("EPSG:1272");
    assertThat(Double.parseDouble(Files.readAllLines(table).get(1).split(",", -1)[2]))
        .as("the table stays in the trajectory's datum")
        .isCloseTo(23.7, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"4258, 52.1263", "4937, 52.1263", "4258+7837, 100"})
  void georeferenceBringsEllipsoidalHeightsThroughTheGeoid(String from, double height)
      throws IOException {
    georeference(
        track(50, 9),
        "--trajectory-crs",
        "EPSG:" + from,
        "--crs",
        "EPSG:25832+7837",
        "--geoid",
        RealData.file("reference/grids/de_bkg_gcg2016.tif").toString());
    JsonNode placed = Run.json("info", folder.resolve("placed.las"));

    assertThat(placed.get("heightSystem").asText()).isEqualTo("DHHN2016 height");
    assertThat(placed.at("/max/2").asDouble()).isCloseTo(height, within(0.001));
  }

  @Test
  void heightsWithoutTheirGeoidAreRefused() throws IOException {
    assertThat(
            Run.error(
                "trajectory",
                track(50, 9),
                "--crs",
                "EPSG:25832+7837",
                "--out",
                folder.resolve("out.csv")))
        .contains("GCG2016", "--geoid", "--trajectory-crs");
  }

  @Test
  void exportKeepsTheHeightsAndTheTransformationOfTheComparison() throws IOException {
    // The later epoch's first point lies north of latitude 41 degrees, where a different datum
    // transformation applies to ED50.
    Vector3 edge = MapProjection.named("32630").toMap(new Geodetic(41, -6, 0));
    PointCloud before = ground(edge, 1);
    PointCloud after = ground(edge, -1);
    double south = after.bounds().min().y();
    MetricFrame.of(CrsTag.ofEpsg(32_630), null, before.point(0), unused -> {})
        .reproject(after, MetricFrame.of(MapProjection.named("23030").reference()), unused -> {});
    Path result = folder.resolve("result");
    Path exported = folder.resolve("exported.las");

    JsonNode summary =
        Run.json(
            "compare",
            las("a.las", before, "32630+5782"),
            las("b.las", after, "23030"),
            "--cell=50",
            "--out",
            result);
    Run.json("export", result, "--out", exported);

    JsonNode info = Run.json("info", exported);
    assertThat(summary.get("warnings").toString()).contains("EPSG:1633", "accuracy is 1.5 m");
    assertThat(info.get("heightSystem").asText()).isEqualTo("Alicante height");
    assertThat(info.at("/min/1").asDouble()).isCloseTo(south, within(0.01));
  }

  @Test
  void tilesAreComparedBySystemAndNotByTag() throws IOException {
    las("a.las", PointCloud.of(List.of(new Vector3(4_470_000, 5_330_000, 500))), "31468");
    Files.writeString(folder.resolve("b.xyz"), "4470001 5330001 501\n");
    Path tiles =
        Files.writeString(
            folder.resolve("all.vpc"),
            "{\"features\": [{\"assets\": {\"data\": {\"href\": \"a.las\"}}}, {\"assets\": {\"data\": {\"href\": \"b.xyz\"}}}]}");

    Files.writeString(folder.resolve("b.prj"), "EPSG:5678");
    assertThat(Run.json("info", tiles).get("points").asInt()).isEqualTo(2);
    Files.writeString(folder.resolve("b.prj"), "EPSG:3398");
    Run.of("info", tiles).assertRefused("all.vpc", "tile 1 has EPSG:31468", "tile 2 has EPSG:3398");
    assertThat(Run.json("info", tiles, "--crs", "EPSG:31468").get("points").asInt()).isEqualTo(2);
  }

  /**
   * Returns a strip of 100 by 800 m. Its points are ordered northwards if {@code direction} is 1,
   * and southwards if it is -1.
   */
  private static PointCloud ground(Vector3 middle, int direction) {
    SplittableRandom random = new SplittableRandom(direction);
    return PointCloud.of(
        IntStream.range(0, 8000)
            .mapToObj(
                i ->
                    middle.plus(
                        new Vector3(
                            random.nextDouble(100),
                            direction * (i / 10.0 - 400),
                            random.nextGaussian(0, 0.01))))
            .toList());
  }

  private Path las(String name, PointCloud points, String crs) throws IOException {
    LasWriter.write(folder.resolve(name), points, MapProjection.named(crs).reference());
    return folder.resolve(name);
  }

  private Path track(double latitude, double longitude) throws IOException {
    return Files.writeString(
        folder.resolve("track.csv"),
        IntStream.range(0, 40)
            .mapToObj(i -> i + "," + (latitude + (i - 5) * 1e-6) + "," + longitude + ",100,0,0,0\n")
            .collect(Collectors.joining("", "time,lat,lon,height,roll,pitch,heading\n", "")));
  }

  private JsonNode georeference(Path track, String... options) throws IOException {
    return Run.json(
        Stream.concat(
                Stream.of(
                    "georeference",
                    Files.writeString(folder.resolve("scan.csv"), "time,x,y,z\n5,0,0,0\n6,0,0,1\n"),
                    "--trajectory",
                    track,
                    "--mount",
                    Files.writeString(
                        folder.resolve("mount.json"),
                        "{\"format\": 1, \"kind\": \"kinematic\", \"leverArm\": [0, 0, 0], \"boresightDeg\": {\"roll\": 0, \"pitch\": 0, \"yaw\": 0}}"),
                    "--method=linear",
                    "--out",
                    folder.resolve("placed.las")),
                Stream.of(options))
            .toArray());
  }
}
