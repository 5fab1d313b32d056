package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealScenesTest {
  @TempDir Path folder;

  @Test
  void simulatedCliffLosesWhatItsFallsHeld() throws IOException {
    JsonNode truth = Run.json("simulate", "cliff", "--spacing", 0.06, "--out", folder);

    JsonNode epoch =
        Run.json(
                "compare",
                folder.resolve("before.las"),
                folder.resolve("after.las"),
                "--out",
                folder.resolve("result"))
            .at("/epochs/0");

    assertThat(epoch.get("answered").asDouble()).isGreaterThan(0.95);
    assertThat(epoch.at("/volumes/loss/value").asDouble())
        .isCloseTo(Math.abs(truth.get("loss").asDouble()), withinPercentage(4));
    assertThat(epoch.at("/volumes/gain/value").asDouble()).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "4, Inconclusive: only (39|40)% of the scene could be tested",
    "7, No significant movement was found in the (69|70)% of the scene that was tested"
  })
  void allClearNeedsHalfOfTheScene(double seen, String headline) throws IOException {
    Path result = folder.resolve("result");

    Run.json("compare", yard("a.las", 10), yard("b.las", seen), "--cell", 1, "--out", result);

    assertThat(result.resolve("report.html")).content().containsPattern(headline);
  }

  private Path yard(String name, double width) throws IOException {
    SplittableRandom random = new SplittableRandom(Math.round(width));
    List<Vector3> points =
        Stream.generate(
                () ->
                    new Vector3(
                        random.nextDouble(0.01, width - 0.01),
                        random.nextDouble(0.01, 9.99),
                        0.5 + 0.002 * random.nextGaussian()))
            .limit((long) (1000 * width))
            .toList();
    LasWriter.write(folder.resolve(name), PointCloud.of(points), null);
    return folder.resolve(name);
  }
}
