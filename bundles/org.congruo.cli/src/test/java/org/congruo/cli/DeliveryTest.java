package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests geoid and datum shift grids, and the commands {@code convert} and {@code check}. The
 * expected coordinates come from PROJ.
 */
class DeliveryTest {
  private static final Vector3 IN_DHDN = new Vector3(4_468_000, 5_333_000, 560);
  private static final Vector3 IN_ETRS89 = new Vector3(691_104.0987, 5_334_410.7909, 514.3284);

  @TempDir Path folder;

  private static Path geoid() {
    return RealData.file("reference/grids/de_bkg_gcg2016.tif");
  }

  private Path table(String name, Stream<Vector3> points) throws IOException {
    return Files.write(
        folder.resolve(name),
        points
            .map(
                point ->
                    String.format(Locale.ROOT, "%.4f %.4f %.4f", point.x(), point.y(), point.z()))
            .toList());
  }

  private static PointCloud read(Path file) {
    return CloudReader.startOf(file, ReadOptions.DEFAULT).points();
  }

  private static Vector3 onHills(double x, double y) {
    return IN_DHDN.plus(new Vector3(x, y, Math.sin(x / 3) + Math.cos(y / 4)));
  }

  private Path hills(String name, int seed) throws IOException {
    Random random = new Random(seed);
    return table(
        name,
        Stream.generate(
                () ->
                    onHills(20 * random.nextDouble(), 20 * random.nextDouble())
                        .plus(Vector3.UP.times(0.002 * random.nextGaussian())))
            .limit(20_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"BETA2007.gsb", "de_adv_BETA2007.tif"})
  void aPointGoesThroughBothGridsAndBack(String name) throws IOException {
    Path grid = RealData.file("reference/grids/" + name);
    Path there = folder.resolve("there.laz");
    Path back = folder.resolve("back.copc.laz");
    JsonNode summary =
        Run.json(
            "convert",
            table("old.xyz", Stream.of(IN_DHDN)),
            "--crs=31468",
            "--to-crs=25832+7837",
            "--grid",
            grid,
            "--geoid",
            geoid(),
            "--out",
            there);
    Run.json("convert", there, "--to-crs=31468", "--grid", grid, "--geoid", geoid(), "--out", back);

    assertThat(summary.get("crs").asText()).isEqualTo("EPSG:25832");
    assertThat(Run.json("info", there).get("heightSystem").asText()).isEqualTo("DHHN2016 height");
    assertThat(read(there).point(0).minus(IN_ETRS89).length()).isLessThan(0.0003);
    assertThat(read(back).point(0).minus(IN_DHDN).length()).isLessThan(0.0003);
  }

  @Test
  void gridsOnTheMachineAreFoundByTheCodes() throws IOException {
    String usual = System.setProperty("congruo.grids", String.valueOf(geoid().getParent()));
    try {
      Run.json(
          "convert",
          table("old.xyz", Stream.of(IN_DHDN)),
          "--crs=31468",
          "--to-crs=25832+7837",
          "--out",
          folder.resolve("new.las"));
    } finally {
      System.setProperty("congruo.grids", Objects.requireNonNullElse(usual, ""));
    }

    assertThat(read(folder.resolve("new.las")).point(0).minus(IN_ETRS89).length())
        .isLessThan(0.0003);
  }

  @Test
  void heightsThatCannotBeReachedAreRefused() throws IOException {
    Path cloud =
        table("far.xyz", Stream.of(IN_ETRS89, IN_ETRS89.plus(Vector3.NORTH.times(-150_000))));
    Path out = folder.resolve("new.laz");

    assertThat(Run.error("convert", cloud, "--crs=25832", "--to-crs=25832+7837", "--out", out))
        .contains("GCG2016", "--geoid");
    assertThat(Run.error("convert", cloud, "--crs=25832", "--geoid", geoid(), "--out", out))
        .contains("outside the grid");
    assertThat(
            Run.error(
                "convert",
                cloud,
                "--crs=25832",
                "--to-crs=25832+5709",
                "--geoid",
                geoid(),
                "--out",
                out))
        .contains("leads only to DHHN2016");
    assertThat(out).doesNotExist();
  }

  @Test
  void unmovedGroundInTwoSystemsShowsNothingAndIsExportedInPlace() throws IOException {
    Path grid = RealData.file("reference/grids/BETA2007.gsb");
    Path before = folder.resolve("before.laz");
    Path after = folder.resolve("after.laz");
    Path expected = folder.resolve("expected.las");
    Run.json(
        "convert",
        hills("a.xyz", 1),
        "--crs=31468",
        "--to-crs=25832+7837",
        "--grid",
        grid,
        "--geoid",
        geoid(),
        "--out",
        before);
    Run.json("convert", hills("b.xyz", 2), "--crs=31468", "--out", after);
    Run.json(
        "convert",
        after,
        "--to-crs=25832+7837",
        "--grid",
        grid,
        "--geoid",
        geoid(),
        "--out",
        expected);

    for (List<String> more :
        List.of(List.of("--cell=1"), List.of("--cell=1", "--part-size=8000"))) {
      Path result = folder.resolve("result" + more.size());
      JsonNode epoch =
          Run.json(
                  Stream.concat(
                          Stream.of(
                              "compare", before, after, "--grid", grid, "--geoid", geoid(), "--out",
                              result),
                          more.stream())
                      .toArray())
              .at("/epochs/0");

      assertThat(epoch.get("tested").asInt()).isGreaterThan(350);
      assertThat(epoch.get("significant").asInt()).isLessThan(3);
    }
    Run.json("export", folder.resolve("result1"), "--out", folder.resolve("shown.laz"));
    assertThat(read(folder.resolve("shown.laz")).point(0).minus(read(expected).point(0)).length())
        .isLessThan(0.0003);
  }

  @Test
  void heightsKeepAUnitOfTheirOwn() throws IOException {
    Path first = folder.resolve("first.las");
    Path copy = folder.resolve("copy.las");
    Run.json(
        "convert",
        table("park.xyz", Stream.of(new Vector3(194_000, 259_000, 400))),
        "--crs=2991+6360",
        "--out",
        first);
    Run.json("convert", first, "--out", copy);

    assertThat(
            ByteBuffer.wrap(Files.readAllBytes(copy)).order(ByteOrder.LITTLE_ENDIAN).getDouble(211))
        .as("the highest z of the header")
        .isCloseTo(400, within(1e-4));
    assertThat(read(copy).z()[0]).isCloseTo(400 * 1200 / 3937.0, within(1e-4));
  }

  @Test
  void aCloudIsCutToAnAreaClassesAndScans() throws IOException {
    Path cloud =
        Files.writeString(
            folder.resolve("all.csv"),
            "x,y,z,class,source\n1001,1001,1,2,1\n1002,1001,2,2,2\n1003,1001,3,5,1\n1020,1001,4,2,1\n");
    Path area =
        Files.writeString(
            folder.resolve("area.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[1000, 1000], [1010, 1000], [1010, 1010], [1000, 1010], [1000, 1000]]]}");
    Run.json(
        "convert",
        cloud,
        "--area",
        area,
        "--classes=2",
        "--scans=1",
        "--out",
        folder.resolve("part.laz"));

    assertThat(read(folder.resolve("part.laz")).z()).containsExactly(1);
  }

  @Test
  void checkFindsABiasAndABlunderAndCompareSendsItsPointsThere() throws IOException {
    Path cloud = hills("ground.xyz", 1);
    Path points =
        table(
            "points.xyz",
            IntStream.range(0, 37)
                .mapToObj(
                    i ->
                        onHills(i == 36 ? 25 : 2 + 3 * (i % 6), 2 + 3 * Math.floorDiv(i, 6) % 18)
                            .minus(Vector3.UP.times(i == 7 ? 0.35 : 0.05))));
    JsonNode summary =
        Run.json("check", cloud, "--points", points, "--out", folder.resolve("check"));

    assertThat(summary.get("points").asInt()).isEqualTo(37);
    assertThat(summary.get("used").asInt()).isEqualTo(36);
    assertThat(summary.get("bias").asDouble()).isCloseTo(0.05 + 0.3 / 36, within(0.002));
    assertThat(summary.at("/withoutOutliers/rmse").asDouble()).isCloseTo(0.05, within(0.002));
    assertThat(summary.get("outliers").toString()).contains("\"8\"");
    for (String job : List.of("compare", "volume")) {
      assertThat(Run.error(job, cloud, points, "--out", folder.resolve(job)))
          .contains("only 37 points", "check");
    }
  }

  @Test
  void aCheckPointUnderABridgeIsHeldAgainstItsOwnLevel() throws IOException {
    Random random = new Random(1);
    Path cloud =
        table(
            "bridge.xyz",
            IntStream.range(0, 20_000)
                .mapToObj(
                    i ->
                        new Vector3(
                            10 * random.nextDouble(),
                            10 * random.nextDouble(),
                            6 * (i % 2) + 0.002 * random.nextGaussian())));
    Path points =
        table(
            "points.xyz",
            IntStream.range(0, 6).mapToObj(i -> new Vector3(2 + i, 5, 6 * (i % 2) - 0.01)));

    JsonNode summary =
        Run.json("check", cloud, "--points", points, "--out", folder.resolve("check"));

    assertThat(summary.get("used").asInt()).isEqualTo(6);
    assertThat(summary.get("rmse").asDouble()).isCloseTo(0.01, within(0.002));
  }

  @Test
  void marshIslandHasItsPublishedAccuracy() throws IOException {
    JsonNode summary =
        Run.json(
            "check",
            RealData.file("scans/marsh-island/ground.xyz"),
            "--points",
            RealData.file("scans/marsh-island/checkpoints.csv"),
            "--out",
            folder);

    assertThat(summary.get("used").asInt()).isEqualTo(101);
    assertThat(summary.get("rmse").asDouble()).isCloseTo(0.028, within(0.001));
    assertThat(summary.get("bias").asDouble()).isCloseTo(-0.002, within(0.001));
  }
}
