package org.congruo.core.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockAlignmentTest {
  /** Second 116400 of week 2320 was 2024-06-24 08:19:42 UTC. */
  @ParameterizedTest
  @CsvSource({
    "2320, 116400, 116410",
    "2320, 116400, 403252410",
    "2320, 116400, 1403252410",
    "2320, 116400, 1719217192",
    ", 116400, 403252410",
    ", 403252400, 116410",
    ", 1403252400, 403252410",
    "2319, 604795, 5"
  })
  void everyKindOfGpsTimeIsFound(Integer week, double start, double scanTime) {
    assertThat(
            ClockAlignment.of("scan", new double[] {scanTime, scanTime + 50}, track(week, start), 0)
                .apply(scanTime))
        .isEqualTo(start + 10);
  }

  @Test
  void scanThatPassesTheEndOfTheWeekRunsOn() {
    ClockAlignment clock =
        ClockAlignment.of(
            "scan", new double[] {604_790, 604_799.9, 0.1, 20}, track(2320, 604_700), 0);
    assertThat(List.of(clock.apply(604_790), clock.apply(20)))
        .containsExactly(604_790.0, 604_820.0);
  }

  @Test
  void clocksApartGiveBothSpansAndAnOffsetThatWorks() {
    double[] scan = {123_610, 123_890};
    assertThatThrownBy(() -> ClockAlignment.of("scan", scan, track(2320, 116_400), 0))
        .hasMessageContainingAll("123610.000", "116700.000", "--time-offset -7200");
    assertThat(ClockAlignment.of("scan", scan, track(2320, 116_400), -7200).apply(123_610))
        .isEqualTo(116_410);
  }

  @ParameterizedTest
  @CsvSource({"1980-01-06, 0", "1999-01-01, 13", "2016-12-31, 17", "2017-01-01, 18"})
  void leapSecondsFollowTheBulletin(LocalDate day, int seconds) {
    assertThat(GpsTime.leapSeconds(day)).isEqualTo(seconds);
  }

  private static Track track(Integer week, double start) {
    return Track.of(
        "track",
        DoubleStream.of(start, start + 300)
            .mapToObj(time -> new Fix(time, Vector3.ZERO, null, null, null))
            .toList(),
        false,
        week);
  }
}
