package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.lines;
import static org.congruo.core.deformation.measure.OnePatch.noisy;

import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class PointDistancesTest {
  private static final Vector3 NORMAL = new Vector3(-0.6, 0, 0.8);

  private static final PointDistances SLOPE =
      new PointDistances(
          PointCloud.of(
              IntStream.range(0, 400)
                  .mapToObj(
                      i ->
                          new Vector3(0.08 * (i % 20), 0.1 * Math.floorDiv(i, 20), 0.06 * (i % 20)))
                  .toList()));

  @Test
  void aPointBetweenFourOthersIsMeasuredToTheirPlaneWithItsSign() {
    Vector3 foot = new Vector3(0.84, 1.05, 0.63);

    assertThat(SLOPE.of(foot.plus(NORMAL.times(0.02)), Vector3.UP).signed())
        .isCloseTo(0.02, within(1e-9));
    assertThat(SLOPE.of(foot.plus(NORMAL.times(-0.02)), Vector3.UP).signed())
        .isCloseTo(-0.02, within(1e-9));
    assertThat(SLOPE.of(foot.plus(NORMAL.times(0.02)), Vector3.UP).nearest())
        .isCloseTo(Math.sqrt(2 * 0.05 * 0.05 + 0.02 * 0.02), within(1e-9));
  }

  @Test
  void aPointBeyondTheEdgeHasOnlyItsNearestDistance() {
    PointDistances.Distances beyond = SLOPE.of(new Vector3(0.8, 3.9, 0.6), Vector3.UP);

    assertThat(beyond.signed()).isNaN();
    assertThat(beyond.nearest()).isCloseTo(2, within(1e-9));
  }

  @Test
  void aScanLineGivesNoPlaneSoTheGivenDirectionCounts() {
    PointDistances line = new PointDistances(PointCloud.of(noisy(1, lines(20, 0, 0.5))));

    assertThat(line.of(new Vector3(0.5, 0.5, 0.6), Vector3.UP).signed())
        .isCloseTo(0.1, within(0.002));
  }

  @Test
  void aDistantPointMustAlsoLieInTheGivenDirection() {
    PointDistances floor = new PointDistances(PointCloud.of(level(20, 0)));
    Vector3 above = new Vector3(0.5, 0.5, 10.5);

    assertThat(floor.of(above, Vector3.UP).signed()).isCloseTo(10, within(1e-6));
    assertThat(floor.of(above, new Vector3(2, 0, 1).unit()).signed()).isNaN();
  }
}
