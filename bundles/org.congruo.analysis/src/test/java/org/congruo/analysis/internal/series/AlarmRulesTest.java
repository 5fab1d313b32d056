package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.tuple;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.untestable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Distances;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.History;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmRulesTest {
  private static final Instant START = Instant.parse("2025-06-01T00:00:00Z");
  private static final Instant ARRIVED = Instant.parse("2026-01-01T00:00:00Z");
  private static final AlarmRules USUAL = new AlarmRules(null, null, null, null, 2, null);

  /** Six patches in a row. The polygon "toe" holds the first three. */
  private static final List<Patch> PATCHES =
      IntStream.range(0, 6).mapToObj(x -> patchAt(x + 0.5, 0.5)).toList();

  @TempDir Path folder;

  private final List<Notice> warnings = new ArrayList<>();

  /**
   * Returns a schedule of scans made this many minutes after START. All arrive months later, at
   * ARRIVED.
   */
  private static Schedule schedule(int... minutes) {
    return Schedule.of(
        Arrays.stream(minutes)
            .mapToObj(
                minute ->
                    new ListedScan(
                        "s" + minute,
                        1,
                        0,
                        "",
                        START.plusSeconds(60L * minute).toString(),
                        ARRIVED.toEpochMilli(),
                        false))
            .toList(),
        List.of());
  }

  /**
   * Returns a series of a reference scan and daily later scans. Each string describes one later
   * scan: the character x at position i means that patch i was tested. An empty string stands for
   * an unusable scan.
   */
  private static SeriesWalk.Result timeSeries(List<Event> events, String... scans) {
    List<Chronicle.Visit> visits = new ArrayList<>();
    List<Distances> later = new ArrayList<>();
    for (int day = 0; day <= scans.length; day++) {
      String marks = day == 0 ? "xxxxxx" : scans[day - 1];
      visits.add(
          new Chronicle.Visit(
              "s" + day,
              START.plus(Duration.ofDays(day)).toString(),
              day / 365.25,
              1,
              null,
              marks.isEmpty() ? "fog" : null));
      later.add(
          Distances.of(
              IntStream.range(0, 6)
                  .mapToObj(
                      i ->
                          marks.startsWith("x", i)
                              ? measured(PATCHES.get(i), 0)
                              : untestable(PATCHES.get(i), Reason.HIDDEN))
                  .toList()));
    }
    return new SeriesWalk.Result(
        new History(
            visits.stream().mapToDouble(Chronicle.Visit::time).toArray(),
            later.subList(1, later.size())),
        new Chronicle(visits, events),
        List.of());
  }

  /**
   * Returns an event in the polygon "toe" that lasts from later epoch 1 to later epoch 2. The event
   * has a volume loss of 5 m³ and a velocity of 20 mm a day.
   */
  private static Event event(Event.Kind kind) {
    return new Event(
        1,
        kind,
        new Event.Period(0, 1, 2, 2, true),
        new Event.Place(
            at(1.5, 0.5),
            Vector3.UP,
            List.of(),
            new int[] {0, 1, 2},
            new double[] {0.25, 0.25, 0.5}),
        3,
        new Estimate(-1, 0.001),
        new Estimate(-5, 0.001),
        new Estimate(-0.02 * 365.25, 0.001),
        null,
        null);
  }

  private List<Alarm> ofSite(AlarmRules rules, SeriesWalk.Result timeSeries) {
    return rules.ofSite(timeSeries, PATCHES, null, 0.05, warnings::add);
  }

  private AlarmRules atTheToe() throws IOException {
    return new AlarmRules(
        null,
        null,
        Files.writeString(
            folder.resolve("areas.geojson"),
            """
        {"type": "FeatureCollection", "features": [{"type": "Feature",
         "properties": {"name": "toe"}, "geometry": {"type": "Polygon",
         "coordinates": [[[0, 0], [3, 0], [3, 1], [0, 1], [0, 0]]]}}]}
        """),
        null,
        2,
        null);
  }

  @Test
  void scannerIsSilentThreeIntervalsAfterTheLastArrival() {
    Schedule hourly = schedule(0, 60, 120);
    Instant due = ARRIVED.plus(Duration.ofHours(3));

    assertThat(USUAL.ofScanner(hourly, 0, due)).isEmpty();
    assertThat(USUAL.ofScanner(hourly, 0, due.plusSeconds(5)))
        .extracting(Alarm::kind, Alarm::value, Alarm::limit)
        .containsExactly(tuple(Alarm.Kind.SILENT, 10_805.0, 10_800.0));
  }

  @Test
  void nightlyPauseIsNoSilence() {
    // Ten hourly scans a day, and then none for 15 hours.
    Schedule byDay =
        schedule(IntStream.range(0, 50).map(i -> 60 * (i / 10 * 24 + i % 10)).toArray());

    assertThat(USUAL.silentFrom(byDay)).contains(ARRIVED.plus(Duration.ofHours(45)));
  }

  @Test
  void silenceLastsTenMinutesAtLeastAndNeedsTwoIntervals() {
    assertThat(USUAL.silentFrom(schedule(0, 1, 2))).contains(ARRIVED.plusSeconds(600));
    assertThat(USUAL.silentFrom(schedule(0, 60))).isEmpty();
  }

  @Test
  void givenSilenceCountsFromTheDateOfTheNewestScan() {
    AlarmRules rules = new AlarmRules(null, null, null, Duration.ofMinutes(5), 2, null);

    assertThat(rules.silentFrom(schedule(0, 60))).contains(START.plusSeconds(65 * 60));
  }

  @Test
  void scannerIsBlindFromTheGivenNumberOfSpoiltScans() {
    assertThat(USUAL.ofScanner(schedule(0, 60), 1, ARRIVED)).isEmpty();
    assertThat(USUAL.ofScanner(schedule(0, 60), 2, ARRIVED))
        .extracting(Alarm::kind)
        .containsExactly(Alarm.Kind.BLIND);
  }

  @Test
  void velocityNeedsDatesAndVolumeDoesNot() {
    Schedule undated = new Schedule(schedule(0, 60).scans(), List.of(), List.of());

    assertRefused(
        () -> new AlarmRules(0.01, null, null, null, 2, null).requireFor(undated),
        Setting.ALARM_VELOCITY.option());
    assertRefused(
        () -> new AlarmRules(null, 1.0, null, null, 2, START).requireFor(undated),
        Setting.ACKNOWLEDGE.option());
    assertThatCode(() -> new AlarmRules(null, 1.0, null, null, 2, null).requireFor(undated))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({"47, 1", "48, 0"})
  void stepIsAcknowledgedFromTheDateOfItsLastScan(int hours, int alarms) {
    AlarmRules rules =
        new AlarmRules(null, 4.0, null, null, 2, START.plus(Duration.ofHours(hours)));

    assertThat(
            ofSite(
                rules, timeSeries(List.of(event(Event.Kind.STEP)), "xxxxxx", "xxxxxx", "xxxxxx")))
        .hasSize(alarms)
        .allSatisfy(
            alarm -> {
              assertThat(alarm.kind()).isEqualTo(Alarm.Kind.VOLUME);
              assertThat(alarm.value()).isEqualTo(-5);
            });
  }

  @Test
  void polygonHiddenFromTheLastScansIsBlind() throws IOException {
    assertThat(ofSite(atTheToe(), timeSeries(List.of(), "xxxxxx", "...xxx", "...xxx")))
        .extracting(Alarm::kind, Alarm::area, Alarm::value)
        .containsExactly(tuple(Alarm.Kind.BLIND, "toe", 2.0));
    assertThat(ofSite(atTheToe(), timeSeries(List.of(), "xxxxxx", "xxxxxx", "...xxx"))).isEmpty();
    assertThat(ofSite(atTheToe(), timeSeries(List.of(), "xxxxxx", "...xxx", "...xxx", "xx.xxx")))
        .isEmpty();
  }

  @Test
  void spoiltScansAloneRaiseNoAlarmForAPolygon() throws IOException {
    assertThat(ofSite(atTheToe(), timeSeries(List.of(), "xxxxxx", "", ""))).isEmpty();
  }

  @Test
  void polygonThatWasNeverTestedGetsAWarningAndNoAlarm() throws IOException {
    assertThat(ofSite(atTheToe(), timeSeries(List.of(), "...xxx", "...xxx"))).isEmpty();
    assertThat(warnings)
        .filteredOn(said -> said.rank() == Notice.Rank.SERIOUS)
        .singleElement()
        .satisfies(said -> assertThat(said.finding()).contains("toe"));
  }

  @Test
  void hiddenCreepIsBlindOnlyUnderALimitOfVelocity() {
    SeriesWalk.Result timeSeries =
        timeSeries(List.of(event(Event.Kind.CREEP)), "xxxxxx", "xxxxxx", "...xxx", "...xxx");

    assertThat(ofSite(new AlarmRules(0.03, null, null, null, 2, null), timeSeries))
        .extracting(Alarm::kind, Alarm::events)
        .containsExactly(tuple(Alarm.Kind.BLIND, List.of(1)));
    assertThat(ofSite(new AlarmRules(0.01, null, null, null, 2, null), timeSeries))
        .extracting(Alarm::kind)
        .containsExactlyInAnyOrder(Alarm.Kind.VELOCITY, Alarm.Kind.BLIND);
    assertThat(ofSite(USUAL, timeSeries)).isEmpty();
  }
}
