package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.matching.Pose;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignCommandTest {
  private static final Pose AWAY =
      new Pose(Rotation.ofDegrees(20, -140, 75), new Vector3(5000, -300, 90));

  @TempDir Path folder;
  private Hills hills;

  @BeforeEach
  void chooseTheFolder() {
    hills = new Hills(folder);
  }

  @Test
  void aScanFromAnyFrameIsPlacedAndCompared() throws IOException {
    Path before = hills.survey("a.las", UnaryOperator.identity());
    Path after = hills.survey("b.las", AWAY::apply);

    JsonNode summary = Run.json("align", before, after, "--out", folder.resolve("placed.las"));

    assertThat(errorOf(summary, AWAY, Hills.read(before))).isLessThan(0.002);
    assertThat(summary.get("overlap").asDouble()).isGreaterThan(0.95);
    assertThat(summary.get("rms").asDouble()).isBetween(0.005, 0.012);
    assertOnTheGround(folder.resolve("placed.las"));
    for (Path matrix :
        List.of(
            folder.resolve("placed.matrix.txt"),
            Files.writeString(folder.resolve("align.json"), summary.toString()))) {
      JsonNode compared =
          Run.json("compare", before, after, "--matrix", matrix, "--out", folder.resolve("out"));
      assertThat(compared.get("significant").asDouble() / compared.get("tested").asInt())
          .isLessThan(0.02);
    }
    Run.json("export", folder.resolve("out"), "--out", folder.resolve("exported.las"));
    assertOnTheGround(folder.resolve("exported.las"));
  }

  @Test
  @Tag("long")
  void theMatrixIsInTheUnitsOfTheFiles() throws IOException {
    Vector3 site = new Vector3(300_000, 60_000, 0);
    double foot = 1200 / 3937.0;
    Path before = hills.survey("a.las", place -> place.plus(site).times(1 / foot));
    Path after = hills.survey("b.las", AWAY::apply);

    JsonNode summary =
        Run.json(
            "align", before, after, "--crs", "EPSG:2263", "--out", folder.resolve("placed.las"));

    Vector3 middle = new Vector3(20, 20, 4);
    assertThat(apply(summary, AWAY.apply(middle)).minus(middle.plus(site).times(1 / foot)).length())
        .isLessThan(0.01);
    assertThat(Hills.read(folder.resolve("placed.las")).bounds().min().x())
        .isCloseTo(site.x(), within(0.05));
    assertThat(
            Run.json(
                    "compare",
                    before,
                    after,
                    "--crs",
                    "EPSG:2263",
                    "--matrix",
                    folder.resolve("placed.matrix.txt"),
                    "--out",
                    folder.resolve("out"))
                .at("/epochs/0/medianDistance")
                .asDouble())
        .isCloseTo(0, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "plane, slide along each other",
    "ridges, slide along each other",
    "symmetric, Two placements",
    "bays, Two placements",
    "other, No placement"
  })
  @Tag("long")
  void whatCannotBePlacedIsRefused(String scene, String message) throws IOException {
    DoubleBinaryOperator ground =
        switch (scene) {
          case "plane" -> (x, y) -> 0.1 * x;
          case "ridges" -> (x, y) -> Hills.height(x, 3);
          case "symmetric" -> (x, y) -> Hills.height(x, y) + Hills.height(40 - x, 40 - y);
          case "bays" ->
              (x, y) ->
                  Hills.height(
                      3 * Math.sin(Math.PI * x / 5) + 2 * Math.sin(2 * Math.PI * x / 5 + 1), y);
          default -> Hills::height;
        };
    Path after =
        hills.survey(
            "b.las",
            scene.equals("other") ? (x, y) -> Hills.height(1.2 * y + 60, 0.9 * x - 70) : ground,
            AWAY::apply);

    assertThat(
            Run.error(
                "align",
                hills.survey("a.las", ground, UnaryOperator.identity()),
                after,
                "--out",
                folder.resolve("placed.las")))
        .contains(message, "--pairs");
    assertThat(folder.resolve("placed.las")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pairsInEitherOrderSettleASymmetricScene(boolean laterFirst) throws IOException {
    DoubleBinaryOperator ground = (x, y) -> Hills.height(x, y) + Hills.height(40 - x, 40 - y);
    Random random = new Random(1);
    Path pairs =
        Files.write(
            folder.resolve("pairs.csv"),
            Stream.of(new Vector3(3, 5, 0), new Vector3(35, 9, 0), new Vector3(12, 33, 0))
                .map(
                    plan -> {
                      Vector3 place =
                          plan.plus(Vector3.UP.times(ground.applyAsDouble(plan.x(), plan.y())));
                      String picked =
                          Numbers.point(
                              AWAY.apply(
                                  place.plus(
                                      new Vector3(
                                              random.nextGaussian(),
                                              random.nextGaussian(),
                                              random.nextGaussian())
                                          .times(0.15))));
                      return laterFirst
                          ? picked + ", " + Numbers.point(place)
                          : Numbers.point(place) + ", " + picked;
                    })
                .toList());
    Path before = hills.survey("a.las", ground, UnaryOperator.identity());

    assertThat(
            errorOf(
                Run.json(
                    "align", before, hills.survey("b.las", ground, AWAY::apply), "--pairs", pairs),
                AWAY,
                Hills.read(before)))
        .isLessThan(0.002);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 0 0/0 1 0 0/0 0 1 0/5 6 7 1, transposed",
    "-1 0 0 0/0 1 0 0/0 0 1 0/0 0 0 1, mirrors",
    "1 0 0/0 1 0/0 0 1, four rows of four"
  })
  void aWrongMatrixIsNamed(String rows, String message) throws IOException {
    Path scan = hills.survey("a.las", UnaryOperator.identity());

    assertThat(
            Run.error(
                "compare",
                scan,
                scan,
                "--matrix",
                Files.writeString(folder.resolve("m.txt"), rows.replace('/', '\n') + "\n"),
                "--out",
                folder.resolve("out")))
        .contains("m.txt", message);
  }

  /**
   * The two surveys of each pair are already registered, and that registration serves as the truth.
   * The tolerance, in metres, allows for the remaining disagreement between the two surveys.
   */
  @ParameterizedTest
  @Tag("long")
  @CsvSource({
    "room-two-stations/a.las, room-two-stations/b.las, 0.05",
    "robot-scans/a.las, robot-scans/b.las, 0.2",
    "toronto-tommy-thompson-park/TTP_2015.laz, toronto-tommy-thompson-park/TTP_2019.laz, 0.6"
  })
  void realPairsComeBackFromAnyPlacement(String first, String second, double tolerance)
      throws IOException {
    Random random = new Random(1);
    PointCloud later = Hills.read(RealData.file("epochs/" + second));
    for (int trial = 0; trial < Integer.getInteger("congruo.placements", 3); trial++) {
      Pose pose =
          new Pose(
              Rotation.about(
                  new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                      .unit(),
                  Math.PI * random.nextDouble()),
              Vector3.ZERO);
      Pose near =
          new Pose(pose.rotation(), pose.apply(later.point(0)).times(-1).plus(AWAY.shift()));

      JsonNode summary =
          Run.json(
              "align",
              RealData.file("epochs/" + first),
              hills.write("b.las", later.moved(near::apply)));

      assertThat(errorOf(summary, near, later)).isLessThan(tolerance);
    }
  }

  private static void assertOnTheGround(Path cloud) {
    assertThat(Hills.read(cloud).points())
        .hasSize(40_000)
        .allMatch(place -> Math.abs(place.z() - Hills.height(place.x(), place.y())) < 0.03);
  }

  private static double errorOf(JsonNode summary, Pose away, PointCloud cloud) {
    return Math.sqrt(
        Arrays.stream(Sampling.scattered(cloud.size(), 200))
            .mapToObj(cloud::point)
            .mapToDouble(
                place -> Math.pow(apply(summary, away.apply(place)).minus(place).length(), 2))
            .average()
            .orElseThrow());
  }

  private static Vector3 apply(JsonNode summary, Vector3 place) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToObj(summary.get("matrix")::get)
            .mapToDouble(
                row ->
                    row.get(3).asDouble()
                        + IntStream.range(0, 3)
                            .mapToDouble(axis -> row.get(axis).asDouble() * place.get(axis))
                            .sum())
            .toArray());
  }
}
