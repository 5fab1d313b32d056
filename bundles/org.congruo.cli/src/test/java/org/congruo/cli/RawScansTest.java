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
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scans without classes, of a yard in which things came, went and grew. */
class RawScansTest {
  private static final double[][] STATIONS = {{-6, -6, 1.6}, {7, 5, 1.6}};
  private static final String STATION = "--station=-6,-6,1.6/7,5,1.6";

  @TempDir static Path folder;
  private static Path before;
  private static Path after;
  private static Path result;
  private static JsonNode summary;

  /** A shed of 15 m³ goes, a container of 24 m³ moves by 4 m, a bush grows and a wall leans. */
  @BeforeAll
  static void survey() throws IOException {
    before =
        RayCastSite.write(
            folder.resolve("before.csv"),
            new RayCastSite()
                .box(-12, 10, 0, 12, 11, 5)
                .box(-9, 2, 0, -6, 4, 2.5)
                .box(0, -5, 0, 2, 0, 2.4)
                .bush(-2, 6, 0.6, 0.8)
                .scan(1, 0.35, STATIONS));
    after =
        RayCastSite.write(
            folder.resolve("after.csv"),
            new RayCastSite()
                .box(-12, 9.99, 0, 12, 11, 5)
                .box(4, -5, 0, 6, 0, 2.4)
                .bush(-2, 6, 0.8, 1.3)
                .scan(2, 0.35, STATIONS));
    result = folder.resolve("result");
    summary = Run.json("compare", before, after, STATION, "--cell", 0.5, "--out", result);
  }

  @Test
  void objectsAreNamedApartFromTheWallThatMoved() throws IOException {
    List<ChangedObject> objects = StoredResult.open(result).campaign().objects();

    assertThat(objects)
        .extracting(one -> Math.round(one.volume().value()))
        .containsExactly(24L, 24L, 15L);
    assertThat(objects).extracting(ChangedObject::partner).containsExactly(2, 1, 0);
    assertThat(objects.get(2).kind()).isEqualTo(ChangedObject.Kind.DISAPPEARED);
    assertThat(Files.readAllLines(result.resolve("objects.csv")))
        .hasSize(4)
        .first()
        .asString()
        .contains("epoch,object,kind,x,y,z,points,volume,volume_sigma,");
    assertThat(summary.get("answer").asText()).endsWith("; 1 object disappeared, 1 was moved.");
    assertThat(summary.get("figures").toString()).contains("was moved by 4 m");
    assertThat(summary.at("/epochs/0/volumes/gain/value").asDouble()).isCloseTo(1.15, within(0.15));
    assertThat(summary.at("/epochs/0/volumes/loss/value").asDouble()).isLessThan(0.02);
    assertThat(Files.readString(result.resolve("report.html"))).contains("What happened");
  }

  @Test
  void eachPatchSaysWhatObstructedIt() {
    List<PatchResult> rows = StoredResult.open(result).layer().rows();
    BiFunction<Vector3, Double, List<Reason>> reasonsAt =
        (place, reach) ->
            rows.stream()
                .filter(row -> row.patch().centre().minus(place).length() < reach)
                .map(PatchResult::reason)
                .toList();

    assertThat(reasonsAt.apply(new Vector3(5, -2.5, 0), 0.8)).containsOnly(Reason.HIDDEN);
    assertThat(reasonsAt.apply(new Vector3(-7.5, 2, 1.3), 0.8)).containsOnly(Reason.DISAPPEARED);
    assertThat(reasonsAt.apply(new Vector3(-2, 6, 0), 0.8)).contains(Reason.VEGETATION);
    assertThat(rows)
        .noneMatch(row -> row.verdict().isSignificant() && Math.abs(row.distance()) > 0.02);
  }

  @Test
  void whatWasLeftOutIsCountedAndShownAndCanBeKept() throws IOException {
    assertThat(summary.get("warnings").toString()).contains("left out as vegetation", "--bare");
    assertThat(summary.at("/epochs/0/scene/leftOut/1/vegetation").asLong()).isGreaterThan(2000);
    JsonNode shown = Run.json("info", result.resolve("left-out.las"));
    assertThat(shown.get("points").asInt()).isGreaterThan(3000);

    Path bare =
        Files.writeString(
            folder.resolve("bare.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[-6, 2], [2, 2], [2, 12], [-6, 12], [-6, 2]]]}");
    for (Object[] option : new Object[][] {{"--vegetation", "keep"}, {"--bare", bare}}) {
      JsonNode kept =
          Run.json(
              "compare",
              before,
              after,
              STATION,
              "--cell",
              0.5,
              "--out",
              folder.resolve("kept"),
              option[0],
              option[1]);
      assertThat(kept.at("/epochs/0/scene/leftOut/1/vegetation").asLong()).isZero();
      assertThat(folder.resolve("kept/left-out.las")).doesNotExist();
    }
  }

  @Test
  void stationsWhosePointsNothingTellsApartGiveTheSameObjects() throws IOException {
    Path pooled = folder.resolve("pooled");
    Run.json(
        "compare", before, after, STATION, "--columns", "x,y,z", "--cell", 0.5, "--out", pooled);

    assertThat(Files.readString(pooled.resolve("summary.json"))).contains("which is a guess");
    assertThat(StoredResult.open(pooled).campaign().objects())
        .zipSatisfy(
            List.of(24, 24, 15),
            (one, truth) ->
                assertThat(one.volume().value()).isCloseTo(truth, withinPercentage(10)));
  }

  @Test
  void fromAboveAStoreyOnAHouseIsMeasuredFromItsRoof() throws IOException {
    DoubleBinaryOperator house = (x, y) -> Math.abs(x - 15) < 4 && Math.abs(y - 15) < 3 ? 1 : 0;
    Path storey = folder.resolve("storey");
    Run.json(
        "compare",
        fromAbove("low.xyz", (x, y) -> 4 * house.applyAsDouble(x, y)),
        fromAbove("high.xyz", (x, y) -> 7 * house.applyAsDouble(x, y)),
        "--out",
        storey);

    assertThat(StoredResult.open(storey).campaign().objects())
        .singleElement()
        .satisfies(one -> assertThat(one.volume().value()).isCloseTo(144, withinPercentage(5)));
  }

  @Test
  void aHeapKeepsItsVolumeUnderPatchesThatAreTooSmallForThePoints() throws IOException {
    JsonNode heap =
        Run.json(
            "compare",
            fromAbove("level.xyz", (x, y) -> 0),
            fromAbove("heap.xyz", (x, y) -> Math.max(0, 4 - 0.5 * Math.hypot(x - 15, y - 15))),
            "--cell",
            0.4,
            "--out",
            folder.resolve("heap"));

    assertThat(heap.at("/epochs/0/volumes/net/value").asDouble())
        .isCloseTo(Math.PI * 64 * 4 / 3, withinPercentage(2));
  }

  @Test
  void aLawnWithNothingBareInItIsNamedAsADoubt() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Path> lawns = new ArrayList<>();
    for (double height : new double[] {0.01, 0.15}) {
      lawns.add(
          Files.write(
              folder.resolve("lawn" + lawns.size() + ".xyz"),
              IntStream.range(0, 25_000)
                  .mapToObj(
                      i ->
                          random.nextDouble(5)
                              + " "
                              + random.nextDouble(5)
                              + " "
                              + random.nextDouble(height))
                  .toList()));
    }
    assertThat(
            Run.json("volume", lawns.get(0), lawns.get(1), "--out", folder.resolve("lawn"))
                .get("warnings")
                .toString())
        .contains("lawn1.xyz: even its thinnest")
        .doesNotContain("lawn0.xyz: even");
  }

  /** Samples a square of 30 m with 30 points a square metre. */
  private static Path fromAbove(String name, DoubleBinaryOperator height) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    return Files.write(
        folder.resolve(name),
        IntStream.range(0, 27_000)
            .mapToObj(
                i -> {
                  double x = random.nextDouble(30);
                  double y = random.nextDouble(30);
                  return x
                      + " "
                      + y
                      + " "
                      + (height.applyAsDouble(x, y) + 0.01 * random.nextGaussian());
                })
            .toList());
  }

  @Test
  void aDesignMeshIsComparedWithAScanFromSeveralStations() throws IOException {
    Path design =
        Files.writeString(
            folder.resolve("design.obj"),
            "v -9 -9 0\nv 9 -9 0\nv 9 9 0\nv -9 9 0\nf 1 2 3\nf 1 3 4\n");
    JsonNode built =
        Run.json("compare", design, after, STATION, "--cell", 1, "--out", folder.resolve("built"));

    assertThat(built.at("/epochs/0/medianDistance").asDouble()).isCloseTo(0, within(0.001));
  }

  @Test
  void partsAndBlocksGiveTheSameObjects() throws IOException {
    Path parts = folder.resolve("parts");
    Run.json(
        "compare",
        before,
        after,
        STATION,
        "--cell",
        0.5,
        "--part-size",
        900,
        "--threads",
        1,
        "--out",
        parts);
    assertThat(parts.resolve("objects.csv")).hasSameTextualContentAs(result.resolve("objects.csv"));
    assertThat(StoredResult.open(parts).campaign().objects()).hasSize(3);

    System.setProperty("congruo.blockSize", "1200");
    try {
      Path blocks = folder.resolve("blocks");
      assertThat(
              Run.json("compare", before, after, STATION, "--cell", 0.5, "--out", blocks)
                  .get("warnings")
                  .toString())
          .contains(" blocks");
      assertThat(StoredResult.open(blocks).campaign().objects())
          .zipSatisfy(
              List.of(24, 24, 15),
              (one, truth) ->
                  assertThat(one.volume().value()).isCloseTo(truth, withinPercentage(15)));
    } finally {
      System.clearProperty("congruo.blockSize");
    }
  }

  @Test
  void aVolumeHoldsNoBushUnlessItIsKept() throws IOException {
    Path area =
        Files.writeString(
            folder.resolve("area.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[-4.5, 3.5], [0.5, 3.5], [0.5, 8.5], [-4.5, 8.5], [-4.5, 3.5]]]}");
    JsonNode bare =
        Run.json("volume", before, after, "--area", area, "--out", folder.resolve("volume"));
    JsonNode kept =
        Run.json(
            "volume",
            before,
            after,
            "--area",
            area,
            "--vegetation",
            "keep",
            "--out",
            folder.resolve("volume"));

    assertThat(bare.get("net").asDouble()).isCloseTo(0, within(0.1));
    assertThat(bare.get("warnings").toString()).contains("left out as vegetation");
    assertThat(kept.get("net").asDouble()).isGreaterThan(2);
  }
}
