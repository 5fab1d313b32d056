package org.congruo.analysis.internal.displacement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.setOf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.compare.Ground;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.store.StoredScan;
import org.congruo.io.cloud.ReadOptions;
import org.junit.jupiter.api.Test;

/** Tests the wording on bumpy ground of 8 m by 6 m, with matching windows of 2 m. */
class DisplacementWordingTest {
  private static StoredScan ground(long seed, double width, double east) {
    Random random = new Random(seed);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 400 * width; i++) {
      double x = random.nextDouble(width);
      double y = random.nextDouble(6);
      double height = 0.15 * (Math.sin(2.1 * x + 0.4 * y) + Math.sin(1.7 * y - 0.1 * x * x));
      points.add(new Vector3(x + east, y, height + 0.002 * random.nextGaussian()));
    }
    return scanOf("e" + seed, points);
  }

  private static List<Notice> warnings(StoredScan later) {
    DisplacementSettings settings =
        new DisplacementSettings(
            List.of(new EpochFiles("e1", List.of()), new EpochFiles("e2", List.of())),
            List.of(),
            Path.of("out"),
            2.0,
            0.3,
            Ground.NONE,
            null,
            ReadOptions.DEFAULT,
            List.of(),
            0.05,
            TestRule.DEFAULT.correction(),
            0,
            1,
            null);
    return new DisplacementWording(
            settings, new DisplacementRun(settings, setOf(ground(1, 8, 0), later), Progress.NONE))
        .warnings();
  }

  @Test
  void directionNamesOnlyComponentsBeyondTwoSigmas() {
    Vector3 sigma = new Vector3(0.01, 0.01, 0.01);

    assertThat(DisplacementWording.direction(new Vector3(-0.5, 0.019, -0.021), sigma))
        .contains("west", "down")
        .doesNotContain("north", "unknown");
    assertThat(DisplacementWording.direction(new Vector3(0.5, -0.2, 0), sigma))
        .contains("east", "south")
        .doesNotContain("up", "down");
  }

  @Test
  void openDirectionsAreNotPassedOffAsZero() {
    assertThat(DisplacementWording.direction(new Vector3(0, 0, 0.1), new Vector3(2, 2, 0.01)))
        .contains("up", "unknown");
    assertThat(DisplacementWording.direction(new Vector3(0.3, 0, 0.4), new Vector3(2, 2, 2)))
        .contains("across")
        .doesNotContain("east", "up");
  }

  @Test
  void groundThatStoodStillGetsNoWarning() {
    assertThat(warnings(ground(2, 8, 0))).isEmpty();
  }

  @Test
  void movementOfMostWindowsPointsToRegistration() {
    assertThat(warnings(ground(2, 8, 0.05)))
        .extracting(Notice::rank, Notice::settings)
        .containsExactly(tuple(Notice.Rank.SERIOUS, List.of(Setting.STABLE)));
  }

  @Test
  void fewVectorsPointToTheRangeAndNotToRegistration() {
    assertThat(warnings(ground(2, 2.5, 0.05)))
        .filteredOn(said -> said.rank() == Notice.Rank.SERIOUS)
        .flatExtracting(Notice::settings)
        .containsExactly(Setting.MAX_DISTANCE, Setting.WINDOW);
  }
}
