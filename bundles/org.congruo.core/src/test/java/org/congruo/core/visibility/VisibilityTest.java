package org.congruo.core.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.RayCastEpochs;
import org.congruo.core.Vector3;
import org.congruo.core.store.StoredScan;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisibilityTest {
  private static final double[] STATION = {0, 0, 1.6};

  /** A house stands north of the scanner, before a long wall. */
  private static final RayCastSite SITE =
      new RayCastSite().box(-2, 5, 0, 2, 8, 3).box(-14, 12, 0, 14, 13, 6);

  private static final Vector3 SOUTH = new Vector3(0, -1, 0);

  @Test
  void theArctangentIsTheLibrarysToTwentyMicroradians() {
    for (double angle = -3.14; angle < 3.14; angle += 0.001) {
      assertThat(Direction.atan2(3 * Math.sin(angle), 3 * Math.cos(angle)))
          .isCloseTo(angle, within(2e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.4, 1})
  void binsAreOneToOneAndAHalfAngularSteps(double step) {
    Visibility beams = of(RayCastEpochs.of(SITE.scan(1, step, STATION), STATION));

    assertThat(beams.gapAt(new Vector3(10, 0, 1.6)) / 10 / Math.toRadians(step))
        .isBetween(1.0, 1.5);
  }

  @Test
  void aStationProvesOnlyTheSpaceBeforeItsReturns() {
    Visibility beams = of(RayCastEpochs.of(SITE.scan(1, 0.3, STATION), STATION));

    assertThat(beams.basis()).isEqualTo(Visibility.Basis.STATIONS);
    assertThat(beams.at(new Vector3(0, 4.8, 2))).isEqualTo(Sight.PASSED);
    assertThat(beams.at(new Vector3(-3, 1e-4, 1)))
        .as("where the azimuth wraps")
        .isEqualTo(Sight.PASSED);
    assertThat(beams.at(new Vector3(0, 5, 2))).as("on the wall").isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.at(new Vector3(0, 10, 2))).as("in its shadow").isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.at(new Vector3(0, -8, 3))).as("against the sky").isEqualTo(Sight.NO_RETURN);
    assertThat(beams.at(new Vector3(0, -20, 0)))
        .as("beyond the ground's edge")
        .isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.at(new Vector3(0, -1, 9)))
        .as("over the field of view")
        .isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.isOccluded(new Vector3(0, 12, 2), SOUTH)).isTrue();
    assertThat(beams.isOccluded(new Vector3(9, 12, 2), SOUTH)).isFalse();
    assertThat(beams.isOccluded(new Vector3(0, 8, 2), Vector3.NORTH))
        .as("a back that it never faced")
        .isFalse();
  }

  @Test
  void aStationFromWhichThePointsHideEachOtherIsNotBelieved() {
    Visibility beams = of(RayCastEpochs.of(SITE.scan(1, 0.3, STATION), new double[] {0, 25, 1.6}));

    assertThat(beams.basis()).isEqualTo(Visibility.Basis.WRONG_STATIONS);
    assertThat(beams.at(new Vector3(0, 8, 2))).isEqualTo(Sight.NOT_PASSED);
  }

  @Test
  void aPathProvesTheSpaceThatItsProfilesCrossed() {
    Visibility beams = of(RayCastEpochs.driven(SITE, 1, 0, 2.2));

    assertThat(beams.basis()).isEqualTo(Visibility.Basis.PATH);
    for (double x = -1; x < 1; x += 0.07) {
      assertThat(beams.at(new Vector3(x, 4.6, 2))).isEqualTo(Sight.PASSED);
      assertThat(beams.at(new Vector3(x, 5, 2))).isEqualTo(Sight.NOT_PASSED);
      assertThat(beams.at(new Vector3(x, 6, 2))).isEqualTo(Sight.NOT_PASSED);
    }
    assertThat(beams.isOccluded(new Vector3(7, 12, 2), SOUTH)).isTrue();
    assertThat(beams.isOccluded(new Vector3(-7, 12, 2), SOUTH)).isFalse();
  }

  @Test
  void withoutStationsOnlyTheSpaceOverSeenGroundIsEmpty() {
    Visibility beams = of(RayCastEpochs.of(SITE.scan(1, 0.3, STATION)));

    assertThat(beams.basis()).isEqualTo(Visibility.Basis.ABOVE);
    assertThat(beams.at(new Vector3(4, -3, 1))).isEqualTo(Sight.PASSED);
    assertThat(beams.at(new Vector3(4, -3, -1))).isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.at(new Vector3(0, 7, 3)))
        .as("a roof that nobody saw")
        .isEqualTo(Sight.NOT_PASSED);
  }

  @Test
  void aPointBetweenAnEdgeAndItsBackgroundIsAMixedPixel() {
    List<RayCastSite.Hit> hits = SITE.scan(1, 0.3, STATION);
    RangeImage image = RangeImage.of(RayCastEpochs.of(hits, STATION), Progress.NONE).get(0);

    assertThat(
            IntStream.range(0, 30)
                .filter(i -> image.isMixedPixel(new Vector3(2 * 1.2, 5 * 1.2, 1 + 0.05 * i)))
                .count())
        .isGreaterThan(25);
    assertThat(
            hits.stream()
                .filter(hit -> image.isMixedPixel(new Vector3(hit.x(), hit.y(), hit.z())))
                .count())
        .isLessThan(hits.size() / 2000);
  }

  private static Visibility of(StoredScan epoch) {
    return Visibility.of(epoch, 0.5, Progress.NONE);
  }
}
