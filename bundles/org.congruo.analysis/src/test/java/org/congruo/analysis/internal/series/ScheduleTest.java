package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static Instant day(int day) {
    return Instant.parse("2025-06-01T00:00:00Z").plus(Duration.ofDays(day));
  }

  /**
   * Returns scans named s0, s1 and so on, made on these days. A negative day gives an undated scan.
   */
  private static List<ListedScan> scans(int... days) {
    return IntStream.range(0, days.length)
        .mapToObj(
            i ->
                new ListedScan(
                    "s" + i, 1, 0, "", days[i] < 0 ? null : day(days[i]).toString(), 0, false))
        .toList();
  }

  @Test
  void scansAreOrderedByDate() {
    Schedule schedule = Schedule.of(scans(9, 0, 4), List.of());

    assertThat(schedule.scans()).extracting(ListedScan::name).containsExactly("s1", "s2", "s0");
    assertThat(schedule.dates()).containsExactly(day(0), day(4), day(9));
    assertThat(schedule.warnings()).isEmpty();
  }

  @Test
  void givenDatesReplaceThoseOfTheScans() {
    assertThat(Schedule.of(scans(0, 1, -1), List.of(day(7), day(6), day(5))).scans())
        .extracting(ListedScan::name)
        .containsExactly("s2", "s1", "s0");
    assertRefused(() -> Schedule.of(scans(0, 1, 2), List.of(day(0))), Setting.DATES.option());
  }

  @Test
  void scanWithoutADateOrWithThatOfAnotherIsSetAside() {
    Schedule schedule = Schedule.of(scans(0, 1, -1, 1, 2), List.of());

    assertThat(schedule.scans()).extracting(ListedScan::name).containsExactly("s0", "s1", "s4");
    assertThat(schedule.warnings())
        .satisfiesExactly(
            undated -> assertThat(undated.finding()).startsWith("s2"),
            twin -> assertThat(twin.finding()).startsWith("s3").contains("s1"));
  }

  @Test
  void namesGiveTheOrderUnlessMostDatesAreKnownAndDistinct() {
    for (List<ListedScan> all : List.of(scans(5, 1, -1, -1), scans(5, 5, 1, 1))) {
      Schedule schedule = Schedule.of(all, List.of());

      assertThat(schedule.scans()).isEqualTo(all);
      assertThat(schedule.dates()).isEmpty();
      assertThat(schedule.warnings())
          .flatExtracting(Notice::settings)
          .containsExactly(Setting.DATES);
      assertThat(schedule.when(3).time()).isEqualTo(3);
    }
  }

  @Test
  void timeIsInYearsSinceTheFirstScanThatIsKept() {
    Schedule schedule = Schedule.of(scans(0, 10, 10 + 1461), List.of()).from(1);

    assertThat(schedule.when(1).name()).isEqualTo("s2");
    assertThat(schedule.when(1).time()).isCloseTo(4, within(1e-12));
    assertThat(schedule.warnings())
        .singleElement()
        .satisfies(said -> assertThat(said.finding()).startsWith("s0"));
  }
}
