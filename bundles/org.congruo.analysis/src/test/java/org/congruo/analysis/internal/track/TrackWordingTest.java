package org.congruo.analysis.internal.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;

import java.util.stream.IntStream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackWordingTest {
  private static Track track(int epochs) {
    return Track.of(
        "drive",
        IntStream.range(0, epochs).mapToObj(i -> new Fix(i, at(i, 0), null, null, null)).toList(),
        false,
        null);
  }

  @ParameterizedTest
  @CsvSource({"false, 10", "true, 3"})
  void givenCovarianceNeedsFewerEpochs(boolean given, int least) {
    CollocationSettings settings =
        CollocationSettings.DEFAULT.withNumbers(1.0, 1.0, given ? 1.0 : null);

    assertThatCode(() -> TrackWording.requireEpochs(track(least), settings))
        .doesNotThrowAnyException();
    assertRefused(() -> TrackWording.requireEpochs(track(least - 1), settings), "drive");
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1", "2, 10"})
  void gapIsLongerThanFiveStepsAndThanASecond(double step, double limit) {
    assertThat(
            TrackWording.usualMaxGap(new Timeline(new double[] {0, step, 2 * step, 3 * step, 500})))
        .isGreaterThan(limit)
        .isCloseTo(limit, within(0.001));
  }
}
