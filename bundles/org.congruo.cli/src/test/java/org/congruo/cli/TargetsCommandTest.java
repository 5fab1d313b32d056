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
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TargetsCommandTest {
  private static final int TARGETS = 40;
  private static final double RADIUS = 0.0725;
  private static final Vector3 SHIFT = new Vector3(0.001, -0.002, 0.003);

  @TempDir Path folder;

  @Test
  void onlyTheMovedTargetMovedAndEllipsoidsCover() throws Exception {
    Path out = folder.resolve("out");
    List<String> positions = new ArrayList<>(List.of("id,x,y,z", "=lost,500005,5800000,120"));
    for (int k = 0; k < TARGETS; k++) {
      positions.add("T" + k + "," + text(centre(k).plus(new Vector3(0.02, -0.03, 0.02))));
    }

    JsonNode summary =
        Run.json(
            "targets",
            scan("a.xyz", Vector3.ZERO),
            scan("b.xyz", SHIFT),
            "--positions",
            Files.write(folder.resolve("places.csv"), positions),
            "--radius",
            RADIUS,
            "--crs",
            "EPSG:25832",
            "--out",
            out);

    JsonNode targets = summary.get("targets");
    assertThat(targets.at("/0/reason").asText()).contains("a.xyz");
    assertThat(targets.at("/1/significant").asBoolean()).isTrue();
    assertThat(targets.at("/1/movement/vector/2").asDouble()).isCloseTo(SHIFT.z(), within(0.0006));
    assertThat(summary.get("tested").asInt()).isEqualTo(TARGETS);
    assertThat(summary.get("significant").asInt()).isEqualTo(1);
    double[] statistics =
        IntStream.rangeClosed(2, TARGETS)
            .mapToDouble(k -> targets.get(k).at("/movement/pValue").asDouble())
            .toArray();
    assertThat(Columns.mean(statistics)).isBetween(0.35, 0.7);
    assertThat(out.resolve("targets.csv")).content().contains("'=lost");
    String layer = out.resolve("targets.gpkg").toString();
    assertThat(Tools.run("ogrinfo", "-ro", layer))
        .contains("targets (3D Point)", "vectors", "ellipses");
    assertThat(Tools.geoPackageFaults(layer)).isEmpty();
  }

  @Test
  void targetsAlignAnEpochAndTheOneThatMovedIsLeftOut() throws IOException {
    List<String> positions =
        IntStream.of(0, 3, 7, 20, 32, 39).mapToObj(k -> "T" + k + "," + text(centre(k))).toList();
    Path later = scan("b.xyz", SHIFT);
    Files.write(
        later,
        Files.readAllLines(later).stream()
            .map(
                line ->
                    text(
                        Vector3.of(
                                Arrays.stream(line.split(","))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .plus(new Vector3(0.008, 0.005, -0.006))))
            .toList());
    JsonNode summary =
        Run.json(
            "compare",
            scan("a.xyz", Vector3.ZERO),
            later,
            "--stable",
            Files.write(folder.resolve("places.csv"), positions),
            "--target-radius",
            RADIUS,
            "--cell",
            0.3,
            "--out",
            folder.resolve("out"));
    JsonNode alignment = summary.at("/epochs/0/alignment");
    assertThat(alignment.get("open")).isEmpty();
    assertThat(alignment.get("used").asInt()).isEqualTo(5);
    assertThat(alignment.at("/shift/0").asDouble()).isCloseTo(0.008, within(0.0003));
    assertThat(alignment.at("/shift/2").asDouble()).isCloseTo(-0.006, within(0.0003));
    assertThat(summary.get("warnings").toString()).contains("left out of the alignment: T0.");
    assertThat(summary.at("/epochs/0/medianDistance").asDouble()).isCloseTo(0, within(0.0003));
  }

  private static Vector3 centre(int target) {
    return Scans.SITE.plus(new Vector3(0, 0.6 * (target % 8), 0.6 * (target / 8)));
  }

  private static String text(Vector3 point) {
    return point.x() + "," + point.y() + "," + point.z();
  }

  /**
   * Writes sphere targets in front of a wall, scanned along the x axis. The first sphere is moved
   * by {@code shift}.
   */
  private Path scan(String name, Vector3 shift) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < TARGETS; k++) {
      for (int i = 0; i < 2500; i++) {
        double y = 0.006 * (i / 50 - 25);
        double z = 0.006 * (i % 50 - 25);
        double depth = RADIUS * RADIUS - y * y - z * z;
        Vector3 hit =
            depth > 0
                ? new Vector3(Math.sqrt(depth), y, z).plus(shift.times(k == 0 ? 1 : 0))
                : new Vector3(-0.1, y, z);
        lines.add(
            text(centre(k).plus(hit).plus(new Vector3(0.0008 * random.nextGaussian(), 0, 0))));
      }
    }
    return Files.write(folder.resolve(name), lines);
  }
}
