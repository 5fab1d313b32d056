package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests comparisons of a scan with a design model, and comparisons of tubes such as tunnels. */
class AsBuiltTest {
  private static final double BEND = 40;

  @TempDir Path folder;

  @Test
  void aSlabIsOutOfToleranceAndItsPointsSaySo() throws IOException {
    Surfaces site = new Surfaces(folder);
    Path out = folder.resolve("out");
    JsonNode summary =
        Run.json(
            "compare",
            site.mesh("design.xml", (x, y) -> 50),
            site.cloud("built.las", false, (x, y) -> x < 10 ? 50.05 : 50),
            "--cell",
            2,
            "--tolerance",
            0.03,
            "--out",
            out);
    assertThat(summary.at("/epochs/0/tolerance/out").asInt()).isBetween(73, 77);
    assertThat(summary.at("/epochs/0/tolerance/in").asInt()).isBetween(148, 152);
    assertThat(out.resolve("tolerance-map.png")).exists();

    Run.json("export", out, "--out", folder.resolve("result.las"));
    ByteBuffer las =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("result.las")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(las.getLong(247)).isEqualTo(50_000);
    int length = las.getShort(105);
    int right = 0;
    for (int at = las.getInt(96); at < las.getInt(96) + 50_000 * length; at += length) {
      double x = las.getInt(at) * las.getDouble(131) + las.getDouble(155) - Surfaces.EAST;
      right +=
          Math.abs(las.getFloat(at + length - 9) - (x < 10 ? 0.05 : 0)) < 0.004
                  && (x > 10 || las.get(at + length - 1) == 1)
              ? 1
              : 0;
    }
    assertThat(right).isGreaterThan(49_500);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCurvedTunnelConvergesRingByRing(boolean axisGiven) throws IOException {
    Surfaces site = new Surfaces(folder);
    Random random = new Random(1);
    List<Path> epochs = new ArrayList<>();
    for (double squeeze : new double[] {0, 0.01}) {
      epochs.add(
          site.points(
              squeeze + ".las",
              Stream.generate(
                      () -> {
                        double angle = 2 * Math.PI * random.nextDouble();
                        double radius =
                            2.5
                                + 0.002 * random.nextGaussian()
                                - squeeze * Math.pow(Math.cos(angle), 2);
                        return inTunnel(30 * random.nextDouble(), angle, radius);
                      })
                  .limit(40_000)));
    }
    Path axis =
        Files.write(
            folder.resolve("axis.csv"),
            Stream.concat(
                    Stream.of("x,y,z"),
                    IntStream.rangeClosed(0, 30)
                        .mapToObj(chainage -> inTunnel(chainage, 0, 0))
                        .map(
                            at ->
                                (Surfaces.EAST + at.x())
                                    + ","
                                    + (Surfaces.NORTH + at.y())
                                    + ","
                                    + at.z()))
                .toList());
    Path out = folder.resolve("out");
    Run.json(
        "compare", epochs.get(0), epochs.get(1), "--axis", axisGiven ? axis : "auto", "--out", out);
    List<String> lines = Files.readAllLines(out.resolve("rings.csv"));
    List<String> header = List.of(lines.get(0).split(","));
    List<String[]> rings =
        lines.stream()
            .skip(1)
            .filter(line -> !line.endsWith(","))
            .map(line -> line.split(","))
            .toList();
    assertThat(rings)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            ring ->
                assertThat(Double.parseDouble(ring[header.indexOf("chainage")]))
                    .isBetween(0.0, 31.0));
    assertConvergence(rings, header, "vertical", 0.02);
    assertConvergence(rings, header, "horizontal", 0);
    assertThat(StoredResult.open(out).layer().axis()).isNotEmpty();
    Run.json("export", out, "--out", folder.resolve("again.png"));
  }

  private static void assertConvergence(
      List<String[]> rings, List<String> header, String diameter, double truth) {
    ToDoubleFunction<String[]> sigma =
        ring -> Double.parseDouble(ring[header.indexOf(diameter + "_sigma")]);
    assertThat(rings)
        .allSatisfy(
            ring ->
                assertThat(Double.parseDouble(ring[header.indexOf(diameter)]))
                    .as(diameter)
                    .isCloseTo(truth, within(0.0015))
                    .isCloseTo(truth, within(1.96 * sigma.applyAsDouble(ring))));
    // The reported sigmas are conservative: about five times the true errors. The mean reported
    // sigma is at most 3.4 mm.
    assertThat(rings.stream().mapToDouble(sigma).average().orElseThrow()).isLessThan(0.0036);
  }

  private static Vector3 inTunnel(double chainage, double angle, double radius) {
    double fromPivot = BEND + radius * Math.sin(angle);
    return new Vector3(
        fromPivot * Math.sin(chainage / BEND),
        BEND - fromPivot * Math.cos(chainage / BEND),
        20 + radius * Math.cos(angle));
  }
}
