package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.scanOf;
import static org.congruo.core.classify.Clouds.surface;

import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class GroundModelTest {
  @Test
  void theGroundRunsUnderAHouseAndOverAGentleHill() {
    GroundModel ground =
        modelOf(
            surface(
                30,
                1,
                (x, y) ->
                    Math.hypot(x + 15, y) < 6 ? 5 : Math.max(0, 1 - 0.1 * Math.hypot(x - 15, y))),
            1);

    assertThat(ground.heightOver(new Vector3(-15, 0, 5))).isCloseTo(5, within(0.05));
    assertThat(ground.heightOver(new Vector3(15, 0, 1))).isCloseTo(0, within(0.15));
  }

  @Test
  void aPointFarUnderTheGroundIsPassedOver() {
    Vector3 outlier = new Vector3(0.5, 0.5, -20);

    assertThat(modelOf(both(surface(10, 1, (x, y) -> 0), List.of(outlier)), 1).heightOver(outlier))
        .isCloseTo(-20, within(0.05));
  }

  @Test
  void aHouseOnTheBorderOfTwoSheetsIsNoGround() {
    List<Vector3> strip =
        surface(30, 1, (x, y) -> Math.abs(x) < 14 ? 5 : 0).stream()
            .filter(at -> Math.abs(at.y()) < 2)
            .toList();
    GroundModel ground = modelOf(both(strip, List.of(new Vector3(-523, 0, 0))), 1);

    assertThat(ground.heightOver(new Vector3(-12, 0, 5))).isCloseTo(5, within(0.05));
    assertThat(ground.heightOver(new Vector3(-2, 0, 5))).isCloseTo(5, within(0.05));
  }

  @Test
  void squaresHaveAMetreOrHalfTheSpacing() {
    List<Vector3> slope = surface(4, 0.1, (x, y) -> 0.1 * x);
    List<Vector3> wide = slope.stream().map(at -> at.times(10)).toList();

    assertThat(modelOf(slope, 0.1).riseAt(Vector3.ZERO)).isCloseTo(0.1, within(0.02));
    assertThat(modelOf(wide, 6).riseAt(Vector3.ZERO)).isCloseTo(0.3, within(0.05));
  }

  private static GroundModel modelOf(List<Vector3> points, double spacing) {
    return new GroundModel(
        scanOf(points).points(), point -> true, spacing, Workers.ONE, Progress.NONE);
  }
}
