package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Verdict;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealEpochsTest {
  @TempDir Path out;

  @Test
  void bmxTrackRoseByAThirdOfAMetreThoughItsHeightsAreFeet() throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            RealData.file("epochs/autzen-bmx/autzen-bmx-2010.las"),
            RealData.file("epochs/autzen-bmx/autzen-bmx-2023.las"),
            "--cell",
            5,
            "--out",
            out);
    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isCloseTo(0.33, within(0.05));
  }

  /**
   * CloudCompare's M3C2 gives a distance for 53%, 50% and 61% of these three scenes. Congruo must
   * cover more than M3C2 in the first and third scene. In the second scene (the moving lidar),
   * Congruo covers only 42%.
   */
  @ParameterizedTest
  @CsvSource({
    "room-two-stations, 0.53",
    "spinning-lidar-moving, 0.42",
    "spinning-lidar-fixed, 0.61"
  })
  void roomsAndSpinningScannersAreAnswered(String pair, double least) throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            RealData.file("epochs/" + pair + "/a.las"),
            RealData.file("epochs/" + pair + "/b.las"),
            "--out",
            out);

    assertThat(summary.get("tested").asDouble() / summary.get("patches").asInt())
        .isGreaterThan(least);
    assertThat(summary.at("/epochs/0/answered").asDouble()).isGreaterThan(least);
    assertThat(summary.get("answer").asText().contains("this may be survey error"))
        .isEqualTo(!pair.endsWith("fixed"));
  }

  /**
   * The forest's level of detection is as large as 98 mm. The forest's points are sparse, so the
   * sigmas must allow for unobserved relief between the points.
   */
  @ParameterizedTest
  @CsvSource({"room-two-stations, 0.06", "forest-ground-strips, 0.099"})
  void stableGroundBringsRealPairsToTheirLevel(String pair, double mostLod) throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            RealData.file("epochs/" + pair + "/a.las"),
            RealData.file("epochs/" + pair + "/b.las"),
            "--stable",
            "all",
            "--correction",
            "none",
            "--out",
            out);

    assertThat(summary.get("significant").asDouble() / summary.get("tested").asInt())
        .isBetween(0.02, 0.09);
    assertThat(summary.at("/epochs/0/alignment/alarmRate").asDouble()).isBetween(0.02, 0.09);
    assertThat(summary.at("/epochs/0/medianLod").asDouble()).isLessThan(mostLod);
    assertThat(summary.get("figures").toString()).contains("Surveys agree");
    assertThat(summary.get("answer").asText()).doesNotContain("may be survey error");
    assertThat(StoredResult.open(out).layer().holdsSurveyError()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {56, 58})
  void flightStripsOfOneRoofAgreeOnceAligned(int strip) throws IOException {
    List<Object> arguments =
        new ArrayList<>(
            List.of("compare", strip(54), strip(strip), "--correction", "none", "--out", out));
    JsonNode before = Run.json(arguments.toArray());
    arguments.addAll(List.of("--stable", "auto"));
    JsonNode after = Run.json(arguments.toArray());

    assertThat(before.get("significant").asDouble())
        .isGreaterThan(0.4 * before.get("tested").asInt());
    assertThat(after.get("tested").asInt()).isGreaterThan(50);
    assertThat(after.get("significant").asDouble())
        .isLessThanOrEqualTo(0.1 * after.get("tested").asInt());
  }

  private Path strip(int source) throws IOException {
    CloudCollector all = new CloudCollector();
    CloudReader.read(
        RealData.file("epochs/roof-flight-strips/sample_c.las"),
        ReadOptions.DEFAULT,
        all,
        Progress.NONE);
    PointCloud roof = all.toCloud();
    Path file = out.resolve(source + ".las");
    LasWriter.write(
        file,
        roof.select(
            IntStream.range(0, roof.size()).filter(i -> roof.source()[i] == source).toArray()),
        null);
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"--classes=2", "--threads=2"})
  void torontoLostGroundAlongItsWestShoreAndLittleInTheSouth(String option) throws IOException {
    String site = "epochs/toronto-tommy-thompson-park/";
    JsonNode summary =
        Run.json(
            "compare",
            RealData.file(site + "TTP_2015.laz"),
            RealData.file(site + "TTP_2019.laz"),
            option,
            "--out",
            out);
    assertThat(summary.get("warnings").toString()).contains("reprojected", "look like movement");
    // For comparison, the median nearest-neighbour difference between the epochs is +0.013 m with
    // equal weight per point, and +0.04 m when weighted by area.
    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isBetween(0.02, 0.045);
    List<Vector3> losses =
        StoredResult.open(out).layer().rows().stream()
            .filter(row -> row.verdict() == Verdict.NEGATIVE && row.distance() < -0.2)
            .map(row -> row.patch().centre())
            .toList();
    // The loss is significant in only 8 or 9 shore patches. The other shore patches have sigmas
    // that are too large, because the relief between the sparse points is unobserved.
    assertThat(losses.stream().filter(place -> place.x() < 634_160 && place.y() > 4_831_620))
        .hasSizeGreaterThan(7);
    assertThat(losses.stream().filter(place -> place.y() < 4_831_550)).hasSizeLessThan(5);
  }
}
