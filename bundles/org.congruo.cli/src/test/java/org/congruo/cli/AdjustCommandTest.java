package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.scans.DriveFiles;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.simulation.Drive;
import org.congruo.core.simulation.Street;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests scan adjustment on two mobile surveys of a street. Each survey drives out and back, and the
 * road settles between the surveys.
 */
class AdjustCommandTest {
  private static final double LENGTH = 100;
  private static final Street SETTLED = new Street(0.025);
  private static final List<Drive> DRIVES =
      List.of(
          new Drive(new Street(0), LENGTH, 100_000, 10), new Drive(SETTLED, LENGTH, 300_000, 20));

  @TempDir static Path data;
  @TempDir Path out;

  @BeforeAll
  static void drive() throws IOException {
    for (int epoch = 0; epoch < 2; epoch++) {
      place(DRIVES.get(epoch), data.resolve("e" + epoch));
      Path bare = Files.createDirectories(data.resolve("e" + epoch + "/bare"));
      for (String pass : List.of("0.las", "1.las")) {
        Files.copy(bare.resolveSibling("placed").resolve(pass), bare.resolve(pass));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "placed, placed",
    "bare, bare",
    "placed/0.las, placed/1.las",
    "bare/0.las, bare/0.las"
  })
  void compareFindsTheSettlementAndLittleElse(String before, String after) throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            data.resolve("e0/" + before),
            data.resolve("e1/" + after),
            "--stable",
            "auto",
            "--max-distance",
            1,
            "--out",
            out);

    assertThat(summary.at("/epochs/0/volumes/net/value").asDouble())
        .isCloseTo(
            -SETTLED.loss(),
            within(Math.min(0.08, 3 * summary.at("/epochs/0/volumes/net/sigma").asDouble())));
    assertThat(summary.at("/epochs/0/medianLod").asDouble()).isLessThan(0.002);
    assertThat(
            StoredResult.open(out).layer().rows().stream()
                .filter(
                    row ->
                        row.measurement() != null && Math.abs(row.patch().centre().x() - 50) > 12)
                .mapToDouble(row -> row.measurement().pValue() < 0.05 ? 1 : 0)
                .average()
                .orElseThrow())
        .isBetween(0.01, 0.08);
  }

  @Test
  void withoutTheAdjustmentTheTrajectoriesHideIt() throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            data.resolve("e0/placed"),
            data.resolve("e1/placed"),
            "--adjust",
            "none",
            "--out",
            out);

    assertThat(summary.at("/epochs/0/medianLod").asDouble()).isGreaterThan(0.03);
    assertThat(summary.get("warnings").toString())
        .doesNotContain("adjusted", "missing from the test");
  }

  @Test
  void volumeFindsItToo() throws IOException {
    Path area =
        Files.writeString(
            out.resolve("road.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[39, -3.4], [61, -3.4], [61, 1.2], [39, 1.2], [39, -3.4]]]}");

    JsonNode summary =
        Run.json(
            "volume",
            data.resolve("e0/placed"),
            data.resolve("e1/placed"),
            "--stable",
            "auto",
            "--area",
            area,
            "--out",
            out.resolve("v"));

    assertThat(summary.get("net").asDouble())
        .isCloseTo(-SETTLED.loss(), within(Math.min(0.06, 3 * summary.get("netSigma").asDouble())));
  }

  @Test
  void exportedPointsLieWhereTheyWereTested() throws IOException {
    Run.json(
        "compare",
        data.resolve("e0/placed"),
        data.resolve("e1/placed"),
        "--stable",
        "auto",
        "--out",
        out);
    Run.json("export", out, "--out", out.resolve("points.las"));

    PointCloud points = read(out.resolve("points.las"));
    double[] road =
        points.points().stream()
            .filter(point -> Math.abs(point.x() - 20) < 2 && Math.abs(point.y()) < 3)
            .mapToDouble(Vector3::z)
            .toArray();
    assertThat(road.length).isGreaterThan(1000);
    assertThat(Math.sqrt(Columns.variance(road))).isLessThan(0.0035);
  }

  @Test
  void tilesThatAreReadOneByOneAreAdjustedToo() throws IOException {
    System.setProperty("congruo.blockSize", "1000");
    try {
      JsonNode summary =
          Run.json(
              "compare",
              data.resolve("e0/placed"),
              data.resolve("e1/placed"),
              "--stable",
              "auto",
              "--part-size",
              1000,
              "--out",
              out);

      assertThat(summary.at("/parts/count").asInt()).isGreaterThan(1);
      assertThat(summary.at("/epochs/0/volumes/net/value").asDouble())
          .isCloseTo(-SETTLED.loss(), withinPercentage(10));
    } finally {
      System.clearProperty("congruo.blockSize");
    }
  }

  @Test
  void adjustCalibratesTheMountMeetsTheTruthAndNamesAWrongMark() throws IOException {
    JsonNode summary =
        Run.json(
            "adjust",
            data.resolve("e0/placed"),
            "--control",
            control(out, 0.15),
            "--out",
            out.resolve("a"));

    assertThat(summary.get("scans").asInt()).isEqualTo(2);
    assertThat(summary.get("before").asDouble()).isGreaterThan(0.01);
    assertThat(summary.get("after").asDouble()).isLessThan(0.002);
    assertThat(summary.at("/mount/timeOffset").asDouble())
        .isCloseTo(Drive.TRUE.timeOffset(), within(0.0005));
    assertThat(summary.at("/mount/boresightDeg/roll").asDouble()).isCloseTo(0.1, within(0.02));
    assertThat(summary.at("/mount/boresightDeg/pitch").asDouble()).isCloseTo(29.9, within(0.02));
    assertThat(summary.get("control").findValuesAsText("verdict"))
        .containsExactly("used", "wrong", "used", "used");
    assertThat(summary.get("warnings").toString()).contains("were left out: M1");
    assertThat(
            errorsOf(DRIVES.get(0), data.resolve("e0"), out.resolve("a")).stream()
                .mapToDouble(error -> error.dot(error))
                .average()
                .orElseThrow())
        .isLessThan(0.02 * 0.02);
  }

  @Test
  void theCorrectedTrajectoryAndMountGiveTheAdjustedCloud() throws IOException {
    Run.json("adjust", data.resolve("e0/placed"), "--out", out);
    Run.json(
        "georeference",
        data.resolve("e0/1.las"),
        "--trajectory",
        out.resolve("1-trajectory.csv"),
        "--mount",
        out.resolve("mount.json"),
        "--out",
        out.resolve("again/1.las"));

    PointCloud adjusted = read(out.resolve("1.las"));
    PointCloud again = read(out.resolve("again/1.las"));
    assertThat(again.x()).containsExactly(adjusted.x(), within(0.002));
    assertThat(again.z()).containsExactly(adjusted.z(), within(0.002));
  }

  @Test
  void aLoneScanIsWrittenAsItIs() throws IOException {
    JsonNode summary = Run.json("adjust", data.resolve("e0/placed/0.las"), "--out", out);

    assertThat(summary.get("answer").asText()).contains("one scan");
    assertThat(summary.get("figures").toString()).contains("no point was moved");
    assertThat(read(out.resolve("0.las")).z())
        .containsExactly(read(data.resolve("e0/placed/0.las")).z(), within(1e-6));
  }

  @Test
  void badRequestsAreRefused() throws IOException {
    Path placed = data.resolve("e0/placed");
    Path far = Files.writeString(out.resolve("far.csv"), "id,x,y,z\nA,500000,5800000,50\n");
    Path odd = Files.writeString(out.resolve("odd.csv"), "id,x,y,z,kind\nA,5,2.8,0,nail\n");

    assertThat(Run.error("adjust", placed, "--control", far, "--out", out.resolve("a")))
        .contains("far.csv", "coordinate system");
    assertThat(Run.error("adjust", placed, "--control", odd, "--out", out.resolve("a")))
        .contains("odd.csv", "line 2", "nail");
    assertThat(Run.error("adjust", placed.resolve("0.las"), "--out", placed)).contains("0.las");
    assertThat(
            Run.error(
                "adjust", placed + "," + data.resolve("e1/placed"), "--out", out.resolve("a")))
        .contains("Rename");
  }

  @Test
  void realStripsOverARoofComeTogether() throws IOException {
    Path roof = RealData.file("epochs/roof-flight-strips/sample_c.las");

    JsonNode summary = Run.json("adjust", roof, "--out", out);

    assertThat(Run.json("info", roof).get("scans").findValuesAsText("source"))
        .containsExactly("54", "55", "56", "58");
    assertThat(summary.get("before").asDouble()).isGreaterThan(0.05);
    assertThat(summary.get("after").asDouble()).isLessThan(0.015);
  }

  @Test
  void aBroadBowlUnderFlightLinesIsNoErrorOfTheirs() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int epoch = 0; epoch < 2; epoch++) {
      try (CsvWriter csv =
          new CsvWriter(out.resolve(epoch + ".csv"), List.of("x", "y", "z", "time", "source"))) {
        for (int strip = 0; strip < 3; strip++) {
          double error = 0.04 * random.nextGaussian();
          for (int i = 0; i < 24_000; i++) {
            double x = i / 80.0;
            double y = 40 * strip + i % 80 + random.nextDouble();
            csv.row(
                x,
                y,
                error
                    + 0.01 * random.nextGaussian()
                    - 0.2 * epoch * Math.exp(-Math.pow((x - 150) / 30, 2)),
                60 * strip + x / 10,
                strip + 1);
          }
        }
      }
    }

    JsonNode summary =
        Run.json(
            "compare",
            out.resolve("0.csv"),
            out.resolve("1.csv"),
            "--stable",
            "auto",
            "--out",
            out.resolve("r"));

    assertThat(summary.at("/epochs/0/volumes/net/value").asDouble())
        .isCloseTo(-0.2 * 30 * Math.sqrt(Math.PI) * 160, withinPercentage(15));
  }

  @Test
  void aStripOfStableRoadDoesNotTiltTheSite() throws IOException {
    Path road =
        Files.writeString(
            out.resolve("road.geojson"),
            "{\"type\": \"Polygon\", \"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"EPSG:32617\"}}, \"coordinates\": [[[634230, 4831320], [634247, 4831306], [634490, 4831569], [634485, 4831600], [634230, 4831320]]]}");
    String park = "epochs/toronto-tommy-thompson-park/";

    JsonNode summary =
        Run.json(
            "compare",
            RealData.file(park + "TTP_2015.laz"),
            RealData.file(park + "TTP_2019.laz"),
            "--stable",
            road,
            "--out",
            out.resolve("r"));

    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isCloseTo(0.04, within(0.1));
    assertThat(summary.get("warnings").toString()).contains("best in the north-west");
  }

  @Test
  @Tag("long")
  void intervalsOfTheMountAndOfTheHeightsHoldTheTruth() throws IOException {
    IntStream.Builder mounts = IntStream.builder();
    IntStream.Builder heights = IntStream.builder();
    for (int seed = 0; seed < 20; seed++) {
      Drive drive = new Drive(new Street(0), LENGTH, 100_000, 100 + 5L * seed);
      Path folder = place(drive, out.resolve("d" + seed));
      JsonNode summary =
          Run.json(
              "adjust",
              folder.resolve("placed"),
              "--control",
              control(folder, 0),
              "--out",
              folder.resolve("a"));
      Vector3 truth = Drive.TRUE.boresight().degrees();
      Map.of(
              "boresightDeg/roll",
              truth.x(),
              "boresightDeg/pitch",
              truth.y(),
              "boresightDeg/yaw",
              truth.z(),
              "timeOffset",
              Drive.TRUE.timeOffset())
          .forEach(
              (key, value) ->
                  mounts.add(
                      Math.abs(summary.at("/mount/" + key).asDouble() - value)
                              < 1.96 * summary.at("/mount/sigmas/" + key).asDouble()
                          ? 1
                          : 0));
      heights.add(
          Math.abs(
                      Quantiles.median(
                          errorsOf(drive, folder, folder.resolve("a")).stream()
                              .limit(5000)
                              .mapToDouble(Vector3::z)
                              .toArray()))
                  < 1.96
                      * PlacementFile.read(folder.resolve("a/0.georef.json"))
                          .placement()
                          .sigmas()
                          .get(15)
                          .z()
              ? 1
              : 0);
    }
    assertThat(mounts.build().average().orElseThrow()).isGreaterThan(0.88);
    assertThat(heights.build().average().orElseThrow()).isGreaterThan(0.84);
  }

  /**
   * Writes the raw scans of passes 0 and 1, and geo-references them into the subfolder "placed".
   */
  private static Path place(Drive drive, Path folder) throws IOException {
    DriveFiles files = new DriveFiles(drive);
    Path trajectory = Files.createDirectories(folder).resolve("trajectory.csv");
    files.writeTrajectory(trajectory);
    files.writeScan(folder.resolve("0.las"), 0);
    files.writeScan(folder.resolve("1.las"), 1);
    Run.json(
        "georeference",
        folder.resolve("0.las"),
        folder.resolve("1.las"),
        "--trajectory",
        trajectory,
        "--mount",
        Files.writeString(folder.resolve("mount.json"), DriveFiles.mount()),
        "--out",
        folder.resolve("placed"));
    return folder;
  }

  /** Writes four control points. The height of M1 is too large by {@code blunder} metres. */
  private static Path control(Path folder, double blunder) throws IOException {
    return Files.write(
        folder.resolve("control.csv"),
        Stream.concat(
                Stream.of("id,x,y,z"),
                IntStream.of(0, 1, 2, 4)
                    .mapToObj(
                        mark ->
                            "M"
                                + mark
                                + ","
                                + Street.mark(mark).x()
                                + ","
                                + Street.mark(mark).y()
                                + ","
                                + (mark == 1 ? blunder : 0)))
            .toList());
  }

  private static List<Vector3> errorsOf(Drive drive, Path raw, Path adjusted) {
    PointCloud own = read(raw.resolve("0.las"));
    PointCloud placed = read(adjusted.resolve("0.las"));
    return IntStream.range(0, own.size())
        .mapToObj(i -> placed.point(i).minus(drive.truthOf(own.point(i), own.time()[i])))
        .toList();
  }

  private static PointCloud read(Path file) {
    CloudCollector points = new CloudCollector();
    CloudReader.read(file, new ReadOptions(null, Set.of(), List.of()), points, Progress.NONE);
    return points.toCloud();
  }
}
