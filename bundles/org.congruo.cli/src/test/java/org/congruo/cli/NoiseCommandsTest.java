package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.TauMethod;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.io.cloud.LasWriter;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseCommandsTest {
  @TempDir Path folder;

  @Test
  void simulatedScanIsCalibratedAndItsProfileServesCompareAndCongruency() throws IOException {
    Path before = folder.resolve("before.las");
    Path after = folder.resolve("after.csv");
    Path sensor = folder.resolve("sensor.json");
    Run.json("simulate", "scan", "--points", 1000, "--out", before);
    Run.json("simulate", "scan", "--points", 1000, "--seed", 2, "--shift", 0.003, "--out", after);

    JsonNode profile = Run.json("calibrate", before, "--station", "10,1,1", "--out", sensor);
    assertThat(new ObjectMapper().readTree(sensor.toFile())).isEqualTo(profile);
    assertThat(profile.at("/range/sigma").asDouble()).isCloseTo(0.0015, withinPercentage(8));
    assertThat(folder.resolve("sensor-report.html"))
        .content()
        .contains("not determinable", "spectrum");

    JsonNode compared =
        Run.json(
            "compare",
            before,
            after,
            "--cell",
            0.25,
            "--sensor",
            sensor,
            "--station",
            "10,1,1",
            "--out",
            folder.resolve("out"));
    assertThat(compared.at("/epochs/0/noise/source").asText()).isEqualTo("profile");
    assertThat(compared.at("/epochs/0/noise/agrees").asBoolean()).isTrue();
    assertThat(compared.get("significant").asInt()).isEqualTo(64);
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("taken from the time stamps", "Global test");
  }

  @Test
  void commonShiftIsNoticedAndTakenOutOnRequest() throws IOException {
    Path before = Scans.wall(folder.resolve("a.las"), 5, 1);
    Path after = Scans.wall(folder.resolve("b.las"), 5.012, 2);

    JsonNode plain =
        Run.json("compare", before, after, "--cell", 0.25, "--out", folder.resolve("out"));
    JsonNode aligned =
        Run.json(
            "compare",
            before,
            after,
            "--cell",
            0.25,
            "--stable",
            "auto",
            "--out",
            folder.resolve("out"));

    assertThat(plain.get("warnings").toString()).contains("--stable auto");
    assertThat(aligned.get("significant").asInt()).isZero();
    assertThat(aligned.at("/epochs/0/alignment/shift/0").asDouble())
        .isCloseTo(0.012, withinPercentage(2));
    assertThat(folder.resolve("out/report.html")).content().contains("3 of the 6 directions");
  }

  @ParameterizedTest
  @EnumSource(TauMethod.class)
  void congruencyGivesThePromisedKeysAndAllFourModels(TauMethod tau) throws IOException {
    Run.json("simulate", "scan", "--patches", 1, "--points", 700, "--out", folder.resolve("a.las"));
    Run.json(
        "simulate",
        "scan",
        "--patches",
        1,
        "--points",
        700,
        "--seed",
        2,
        "--shift",
        0.003,
        "--out",
        folder.resolve("b.las"));
    JsonNode test =
        Run.json(
            "congruency",
            folder.resolve("a.las"),
            folder.resolve("b.las"),
            "--sensor",
            "kermarrec-2022",
            "--station",
            "10,0.125,0.125",
            "--tau",
            tau);
    assertThat(test.get("dof").asInt()).isEqualTo(3);
    assertThat(test.get("criticalValue").asDouble()).isCloseTo(7.815, within(0.001));
    assertThat(test.get("distance").asDouble()).isCloseTo(0.003, within(0.001));
    assertThat(test.get("pValue").asDouble()).isLessThan(0.001);
    assertThat(test.at("/models/diagonal/statistic").asDouble())
        .isGreaterThan(10 * test.get("statistic").asDouble())
        .isGreaterThan(1.5 * test.at("/models/vif/statistic").asDouble());
  }

  @Test
  void whiteNoiseModelOnCorrelatedScansGetsAWarning() throws IOException {
    JsonNode summary =
        Run.json(
            "compare",
            Scans.wall(folder.resolve("a.las"), 5, 1, SensorProfile.TYPICAL),
            Scans.wall(folder.resolve("b.las"), 5, 2, SensorProfile.TYPICAL),
            "--cell",
            0.25,
            "--noise",
            "diagonal",
            "--out",
            folder.resolve("out"));
    assertThat(summary.get("warnings").toString()).contains("do not agree", "--noise full");
  }

  /**
   * A wall moves from x = 5.000 m to 5.004 m. The files round coordinates to centimetres, so both
   * files put the wall at 5.00 m.
   */
  @ParameterizedTest
  @ValueSource(strings = {"compare", "congruency"})
  void roundingThatHidesAMovementShowsInItsUncertainty(String command) throws IOException {
    for (int epoch = 0; epoch < 2; epoch++) {
      SplittableRandom random = new SplittableRandom(epoch).split();
      double x = 5 + 0.004 * epoch;
      PointCloud cloud =
          PointCloud.of(
              Stream.generate(
                      () ->
                          new Vector3(
                              x + 0.0015 * random.nextGaussian(),
                              random.nextDouble(2),
                              random.nextDouble(2)))
                  .limit(3000)
                  .toList());
      cloud.transform(
          point ->
              new Vector3(
                      Math.rint(100 * point.x()),
                      Math.rint(100 * point.y()),
                      Math.rint(100 * point.z()))
                  .times(0.01));
      LasWriter.write(folder.resolve(epoch + ".las"), cloud, null);
    }
    Object[] files = {folder.resolve("0.las"), folder.resolve("1.las")};
    double uncertainty =
        command.equals("compare")
            ? Run.json(command, files[0], files[1], "--cell", 0.5, "--out", folder.resolve("out"))
                    .at("/epochs/0/medianLod")
                    .asDouble()
                / 1.96
            : Run.json(command, files[0], files[1]).get("sigma").asDouble();
    assertThat(uncertainty).isCloseTo(0.01 / Math.sqrt(6), withinPercentage(10));
  }

  @Test
  void studyReportsTheGammaFit() throws IOException {
    JsonNode rates = Run.json("simulate", "study", "--points", 50, "--pairs", 20, "--shift", 0.004);
    assertThat(rates.get("gammaShape").asDouble()).isCloseTo(1.5, within(0.15));
    assertThat(rates.get("gammaScale").asDouble()).isCloseTo(2, within(0.3));
    assertThat(rates.get("power").asDouble()).isGreaterThan(0.95);
  }

  @Test
  void realScansThatCannotSupportACalibrationSaySo() {
    Path sensor = folder.resolve("sensor.json");
    Run.of("calibrate", RealData.file("scans/flat-patch/plane.laz"), "--out", sensor)
        .assertRefused("plane.laz", "rounded to 10 mm");
    Run.of("calibrate", RealData.file("scans/nist-spheres/SPH101.xyz"), "--out", sensor)
        .assertRefused("SPH101.xyz", "no usable flat surface");
    assertThat(folder).isEmptyDirectory();
  }

  /**
   * The even and the odd points of one real scan serve as two epochs, so the sphere cannot have
   * moved. The scan includes the sphere's mount.
   */
  @Test
  void uncleanedRealSphereIsCongruentWithItself() throws IOException {
    List<String> lines = Files.readAllLines(RealData.file("scans/nist-spheres/SPH105.xyz"));
    for (int half = 0; half < 2; half++) {
      int first = half;
      Files.write(
          folder.resolve(half + ".xyz"),
          IntStream.range(0, lines.size())
              .filter(i -> i % 2 == first)
              .mapToObj(lines::get)
              .toList());
    }
    JsonNode test =
        Run.json(
            "congruency",
            folder.resolve("0.xyz"),
            folder.resolve("1.xyz"),
            "--shape",
            "sphere",
            "--station",
            "0,0,0");
    assertThat(test.get("distance").asDouble()).isLessThan(0.0001);
    assertThat(test.get("significant").asBoolean()).isFalse();
  }
}
