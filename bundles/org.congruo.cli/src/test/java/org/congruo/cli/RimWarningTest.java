package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RimWarningTest {
  @TempDir Path folder;

  /** A cone of radius 6 m stands on a plane of the given slope. */
  @ParameterizedTest
  @CsvSource({
    "0.7, 0, 4, true",
    "-0.7, 0, 4, true",
    "0.7, 0.4, 4, true",
    "0.7, 0, 6, false",
    "0.7, 0.4, 8, false"
  })
  void anOutlineOnTheFlankIsDoubted(double flank, double tilt, double radius, boolean doubted)
      throws IOException {
    Random random = new Random(1);
    Path scan =
        Files.write(
            folder.resolve("a.xyz"),
            Stream.generate(
                    () -> {
                      double x = random.nextDouble(-10, 10);
                      double y = random.nextDouble(-10, 10);
                      return (x + 1000)
                          + " "
                          + (y + 1000)
                          + " "
                          + (tilt * x
                              + flank * Math.max(0, 6 - Math.hypot(x, y))
                              + 0.003 * random.nextGaussian());
                    })
                .limit(30_000)
                .toList());
    String ring =
        IntStream.rangeClosed(0, 24)
            .mapToDouble(i -> i % 24 * Math.PI / 12)
            .mapToObj(
                angle ->
                    "["
                        + (1000 + radius * Math.cos(angle))
                        + ","
                        + (1000 + radius * Math.sin(angle))
                        + "]")
            .collect(Collectors.joining(","));
    Path area =
        Files.writeString(
            folder.resolve("pile.geojson"),
            "{\"type\":\"Polygon\",\"coordinates\":[[" + ring + "]]}");

    JsonNode summary =
        Run.json("volume", scan, "--base", "rim", "--area", area, "--out", folder.resolve("out"));

    assertThat(summary.get("warnings").toString().contains("may cut the heap")).isEqualTo(doubted);
  }
}
