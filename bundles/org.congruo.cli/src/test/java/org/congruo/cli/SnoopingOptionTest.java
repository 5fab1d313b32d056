package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests data snooping on strongly correlated noise. The planted outliers lie within the overall
 * scatter of the points, so they stand out only against the neighbouring points.
 */
class SnoopingOptionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fit plane", "fit drift", "congruency"})
  void plantedOutliersAreRemoved(String command) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(command.split(" ")));
    arguments.add(series("a.csv", command.endsWith("drift")));
    arguments.addAll(
        command.startsWith("fit")
            ? List.of("--out", folder.resolve("out"))
            : List.of(series("b.csv", false)));
    arguments.addAll(List.of("--snoop", "--alpha", 0.01));

    assertThat(Run.json(arguments.toArray()).at("/snooping/0/removed"))
        .extracting(JsonNode::asInt)
        .containsExactlyInAnyOrder(501, 1701);
  }

  private Path series(String name, boolean plain) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    List<String> lines = new ArrayList<>(List.of(plain ? "time,a,b" : "time,x,y,z"));
    double error = 0;
    for (int i = 0; i < 2500; i++) {
      error = 0.95 * error + 0.0003 * random.nextGaussian();
      double height = error - (i == 500 || i == 1700 ? Math.copySign(0.0028, error) : 0);
      lines.add(
          1e-4 * i
              + ","
              + (plain ? random.nextGaussian() : 0.01 * (i / 50) + "," + 0.01 * (i % 50))
              + ","
              + height);
    }
    return Files.write(folder.resolve(name), lines);
  }
}
