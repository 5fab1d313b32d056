package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifyCommandTest {
  @TempDir Path folder;

  @Test
  void everyOtherAttributeAndTheOrderStay() throws IOException {
    Path input = RealData.file("epochs/roof-flight-strips/sample_c.las");
    Path out = folder.resolve("classified.las");

    JsonNode summary = Run.json("classify", input, "--out", out);

    PointCloud first = read(input);
    PointCloud second = read(out);
    assertThat(second.x()).containsExactly(first.x(), within(1e-4));
    assertThat(second.z()).containsExactly(first.z(), within(1e-4));
    assertThat(second.time()).isEqualTo(first.time());
    assertThat(second.intensity()).isEqualTo(first.intensity());
    assertThat(second.source()).isEqualTo(first.source());
    assertThat(second.returns()).isEqualTo(first.returns());
    assertThat(summary.at("/classes/2").asLong())
        .isEqualTo(
            IntStream.range(0, second.size()).filter(i -> second.classification()[i] == 2).count());
    assertThat(summary.get("warnings").toString()).contains("had the classes");
  }

  /**
   * The reference ground labels come from Sithole and Vosselman (2004). PDAL's SMRF ground filter
   * misclassifies 5.3% of the points.
   */
  @Test
  void theIsprsSamplesAreFilteredAsWellAsByPdal() throws IOException {
    double wrong = 0;
    for (int sample : new int[] {11, 22, 24, 41, 51, 53, 61, 71}) {
      Path input = RealData.file("scans/isprs-filter-test/samp" + sample + "-utm.pcd");
      Path out = folder.resolve(sample + ".las");
      Run.json("classify", input, "--out", out);
      Set<Vector3> ground =
          Set.copyOf(read(input.resolveSibling("samp" + sample + "-utm-ground.pcd")).points());
      PointCloud points = read(input);
      byte[] classes = read(out).classification();
      wrong +=
          IntStream.range(0, points.size())
                  .filter(i -> ground.contains(points.point(i)) != (classes[i] == 2))
                  .count()
              / (8.0 * points.size());
    }
    assertThat(wrong).isLessThan(0.053);
  }

  @ParameterizedTest
  @CsvSource({
    "scans/pump-e57/pumpARowColumnIndexNoInvalidPoints.e57, '0,0,0'",
    "epochs/room-two-stations/a.las, '0,0,0'",
    "epochs/room-two-stations/b.las, '1.968,0.056,0.009'"
  })
  void machineryAndFurnitureAreNoVegetation(String file, String station) throws IOException {
    JsonNode summary =
        Run.json(
            "classify",
            RealData.file(file),
            "--station=" + station,
            "--out",
            folder.resolve("out.las"));

    double points = summary.get("points").asDouble();
    assertThat(
            IntStream.of(3, 4, 5)
                .mapToDouble(code -> summary.at("/classes/" + code).asDouble())
                .sum())
        .isLessThan(0.03 * points);
    assertThat(summary.at("/classes/7").asDouble()).isLessThan(0.02 * points);
  }

  @Test
  void intensitiesFromZeroToOneAreSpreadOverSixteenBits() throws IOException {
    Path out = folder.resolve("unit.las");
    Run.json(
        "classify",
        Files.writeString(folder.resolve("unit.csv"), "x,y,z,intensity\n0,0,0,0.2\n1,0,0,1\n"),
        "--out",
        out);

    assertThat(read(out).intensity()).containsExactly(13107, 65535);
  }

  @Test
  void aFewPointsAreWrittenAndTheInputIsNeverReplaced() throws IOException {
    Path few = Files.writeString(folder.resolve("few.csv"), "x,y,z\n0,0,0\n1,0,0\n");
    Path out = folder.resolve("few.las");

    assertThat(Run.json("classify", few, "--out", out).at("/classes/2").asInt()).isEqualTo(2);
    Run.of("classify", out, "--out", out).assertRefused("few.las");
    Run.of("classify", few, "--out", folder.resolve("few.txt")).assertRefused("--out", ".las");
  }

  private static PointCloud read(Path file) {
    CloudCollector points = new CloudCollector();
    CloudReader.read(file, ReadOptions.DEFAULT, points, Progress.NONE);
    return points.toCloud();
  }
}
