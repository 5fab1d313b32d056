package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.testkit.RealData;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoryCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"collocation, 0, 0.011", "linear, 0.052, 0.056"})
  void nagoyaThinnedToOneHertzIsPredicted(String method, double least, double most)
      throws IOException {
    Path reference = RealData.file("trajectories/nagoya-drive/reference.csv");
    List<String> lines = Files.readAllLines(reference);
    Path thinned =
        Files.write(
            folder.resolve("thin.csv"),
            IntStream.range(0, lines.size())
                .filter(i -> i == 0 || i % 5 == 1)
                .mapToObj(lines::get)
                .toList());
    Run.json(
        "trajectory",
        thinned,
        "--at",
        reference,
        "--method",
        method,
        "--out",
        folder.resolve("out.csv"));
    List<double[]> truth = Table.read(reference).rows();
    List<double[]> predicted = Table.read(folder.resolve("out.csv")).rows();
    ToDoubleFunction<Integer> square =
        i ->
            IntStream.range(0, 3)
                .mapToDouble(k -> Math.pow(predicted.get(i)[7 + k] - truth.get(i)[5 + k], 2))
                .sum();
    assertThat(
            Math.sqrt(
                IntStream.range(0, truth.size())
                    .filter(i -> i % 5 != 0)
                    .boxed()
                    .mapToDouble(square)
                    .average()
                    .orElseThrow()))
        .isBetween(least, most);
    // Check the 95% intervals for the height only. The errors along the other two axes would first
    // have to be rotated into the local frame.
    assertThat(
            IntStream.range(0, truth.size())
                .filter(i -> i % 5 != 0)
                .mapToDouble(
                    i ->
                        Math.abs(predicted.get(i)[3] - truth.get(i)[4])
                                <= 1.96 * predicted.get(i)[6]
                            ? 1
                            : 0)
                .average()
                .orElseThrow())
        .isBetween(0.93, method.equals("linear") ? 1 : 0.97);
  }

  @Test
  void firstLinesSayWhenTheBandDoesNotCoverAndALineIsBetter() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,x,y,z"));
    IntStream.range(0, 300)
        .forEach(
            i ->
                lines.add(
                    i
                        + ","
                        + Math.sin(i / 9.0)
                        + ","
                        + Math.cos(i / 7.0)
                        + ","
                        + Math.sin(i / 5.0)));

    Run run =
        Run.of(
            "trajectory",
            Files.write(folder.resolve("track.csv"), lines),
            "--rate",
            1,
            "--signal-sigma",
            0.01,
            "--correlation-time",
            0.3,
            "--noise-sigma",
            0.001,
            "--out",
            folder.resolve("out.csv"));

    assertThat(run.out().replaceAll("\\s+", " "))
        .contains("The band is too narrow", "Linear interpolation predicts withheld epochs better");
  }

  @Test
  void cartesianInputKeepsItsFrameAndNothingIsExtrapolated() throws Exception {
    List<String> lines = new ArrayList<>(List.of("time,x,y,z"));
    IntStream.range(0, 100)
        .filter(t -> t < 40 || t > 60)
        .forEach(
            t ->
                lines.add(
                    t
                        + ","
                        + (500_000 + 2 * t)
                        + ","
                        + (5_800_000 + 10 * Math.sin(t / 30.0))
                        + ",7"));
    Path track = Files.write(folder.resolve("track.csv"), lines);
    Path times = Files.writeString(folder.resolve("times.txt"), "20.5\n-3\n50\n10.25\n120\n");
    Path out = folder.resolve("out.csv");

    JsonNode summary =
        Run.json("trajectory", track, "--at", times, "--crs", "EPSG:25832", "--out", out);

    assertThat(
            List.of(
                summary.get("predicted").asInt(),
                summary.get("outside").asInt(),
                summary.get("inGaps").asInt()))
        .containsExactly(3, 2, 1);
    Table table = Table.read(out);
    assertThat(table.header()).containsExactly("time", "x", "y", "z", "sx", "sy", "sz");
    assertThat(Arrays.copyOf(table.rows().get(0), 4))
        .containsExactly(
            new double[] {20.5, 500_041, 5_800_000 + 10 * Math.sin(20.5 / 30), 7}, within(1e-4));
    assertThat(table.rows().get(1)[5]).isGreaterThan(10 * table.rows().get(0)[5]);
    assertThat(
            Run.json("trajectory", track, "--rate", 2, "--max-gap", 5, "--out", out)
                .get("predicted")
                .asInt())
        .isEqualTo(156);
    assertThat(Tools.run("ogrinfo", "-ro", "-so", folder.resolve("out.gpkg").toString(), "track"))
        .contains("3D Line String", "Feature Count: 2");
    assertThat(Tools.geoPackageFaults(folder.resolve("out.gpkg").toString())).isEmpty();
    Run.of("trajectory", track, "--at", Files.writeString(times, "5000\n5010\n"), "--out", out)
        .assertRefused("5000.000", "99.000", "--time-offset");
    Run.of("trajectory", track, "--out", track).assertRefused("is an input");
  }

  @Test
  void infoDescribesTrajectories() throws IOException {
    JsonNode info = Run.json("info", RealData.file("trajectories/nagoya-drive/reference_1Hz.pos"));
    assertThat(info.get("points").asInt()).isEqualTo(1231);
    assertThat(info.get("crs").asText()).isEqualTo("EPSG:32653");
    assertThat(info.at("/max/2").asDouble() - info.at("/min/2").asDouble())
        .isCloseTo(10.75, within(0.2));
    assertThat(
            Run.json("info", RealData.file("trajectories/applanix-pdal/smrmsg.smrmsg"))
                .get("points")
                .asInt())
        .isEqualTo(21_902);
  }
}
