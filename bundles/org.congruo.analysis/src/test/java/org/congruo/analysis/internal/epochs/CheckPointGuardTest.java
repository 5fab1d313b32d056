package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.setOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckPointGuardTest {
  private static EpochSet pair(int side, double step, int otherSide) {
    return setOf(
        scanOf("dense", surface(otherSide, 0.1, (x, y) -> 0)),
        scanOf("sparse", surface(side, step, (x, y) -> 0)));
  }

  @Test
  void fewScatteredPointsAgainstAScanAreRefused() {
    assertRefused(() -> CheckPointGuard.refuse(pair(5, 10, 36)), "sparse", "25");
  }

  @Test
  void scatteredPointsOnAWallAreRefusedToo() {
    List<Vector3> wall =
        surface(5, 10, (x, y) -> 0).stream()
            .map(point -> new Vector3(0, point.x(), point.y()))
            .toList();

    assertRefused(
        () ->
            CheckPointGuard.refuse(
                setOf(scanOf("wall", wall), scanOf("dense", surface(36, 1, (x, y) -> 0)))),
        "wall");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "similar counts, 5, 10, 35",
    "dense points, 5, 1, 36",
    "over a thousand, 32, 10, 230"
  })
  void smallScanIsAccepted(String why, int side, double step, int otherSide) {
    assertThatCode(() -> CheckPointGuard.refuse(pair(side, step, otherSide)))
        .as(why)
        .doesNotThrowAnyException();
  }
}
