package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111})
  void uncleanedNistSphereHasItsNominalRadius(int number) throws IOException {
    JsonNode fit =
        Run.json(
            "fit",
            "sphere",
            RealData.file("scans/nist-spheres/SPH" + number + ".xyz"),
            "--out",
            folder);

    assertThat(fit.at("/parameters/r").asDouble()).isCloseTo(0.05, within(0.0004));
    assertThat(fit.get("converged").asBoolean()).isTrue();
    assertThat(fit.get("var")).hasSize(fit.get("varOrder").asInt());
    assertThat(folder.resolve("report.html")).content().contains("portmanteau");
  }

  @Test
  void restingImuFeelsGravity() throws IOException {
    JsonNode fit =
        Run.json(
            "fit",
            "drift",
            RealData.file("trajectories/colorado-gnss-imu/imu_1934.csv"),
            "--rows",
            3000,
            "--out",
            folder);

    assertThat(
            Vector3.of(
                    Stream.of(1, 2, 3)
                        .mapToDouble(k -> fit.at("/parameters/offset_" + k).asDouble())
                        .toArray())
                .length())
        .isCloseTo(1, within(0.02));
    assertThat(fit.at("/sigmas/drift_1").asDouble()).isPositive();
    assertThat(fit.get("varOrder").asInt()).isPositive();
  }

  @Test
  void profileThatFitsTheScanHasAVarianceFactorNearOne() throws IOException {
    Path scan = folder.resolve("scan.las");
    Run.json("simulate", "scan", "--patches", 1, "--points", 2500, "--out", scan);

    JsonNode fit =
        Run.json(
            "fit",
            "plane",
            scan,
            "--sensor",
            "kermarrec-2022",
            "--station",
            "10,0.125,0.125",
            "--out",
            folder.resolve("out"));

    assertThat(fit.get("varianceFactor").asDouble()).isCloseTo(1, within(0.1));
    assertThat(fit.at("/parameters/d").asDouble())
        .isCloseTo(5, within(4 * fit.at("/sigmas/d").asDouble()));
  }

  @Test
  void coarselyRoundedReadingsKeepTheirDriftPerDay() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file =
        Files.write(
            folder.resolve("gauge.csv"),
            Stream.concat(
                    Stream.of("nr,date,x,remark"),
                    IntStream.range(0, 400)
                        .mapToObj(
                            day ->
                                day
                                    + ","
                                    + LocalDate.of(2025, 1, 1).plusDays(day)
                                    + ","
                                    + Math.round(0.002 * day + 0.4 * random.nextGaussian())
                                    + ",read"))
                .toList());

    JsonNode fit = Run.json("fit", "drift", file, "--out", folder.resolve("out"));

    assertThat(fit.at("/parameters/drift_x").asDouble()).isCloseTo(0.002, within(0.0006));
    assertThat(fit.get("note").asText()).contains("per day");
    assertThat(fit.get("warnings").toString()).contains("rounded");
  }

  @Test
  void faultsAreNamedAndLeaveNothing() throws IOException {
    Path out = folder.resolve("out");
    Path few = Files.writeString(folder.resolve("few.xyz"), "0 0 0\n1 0 0\n0 1 0\n");

    Run.of("fit", "sphere", few, "--out", out).assertRefused("few.xyz", "too few points");
    Run.of("fit", "sphere", few, "--radius", -1, "--out", out).assertRefused("--radius");
    Run.of("fit", "sphere", Scans.wall(folder.resolve("wall.las"), 5, 1), "--out", out)
        .assertRefused("wall.las", "flat");
    assertThat(out).doesNotExist();
  }
}
