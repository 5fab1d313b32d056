package org.congruo.analysis.internal.series;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.series.Alarms;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MetricFrame;
import org.jspecify.annotations.Nullable;

/**
 * The limits at which a monitor raises an alarm.
 *
 * @param velocity the velocity limit in metres per day; null for none
 * @param volume the volume limit in cubic metres; null for none
 * @param areas a file of polygons. Each polygon is checked against the limits separately. If null,
 *     the whole scene is checked.
 * @param silence an alarm is raised if the newest scan is older than this; null to derive the limit
 *     from the usual interval between scans
 * @param blind the number of consecutive unusable scans that raises an alarm
 * @param acknowledged sudden changes up to this date raise no alarm
 */
public record AlarmRules(
    @Nullable Double velocity,
    @Nullable Double volume,
    @Nullable Path areas,
    @Nullable Duration silence,
    int blind,
    @Nullable Instant acknowledged) {
  /** By default, an alarm is raised if no scan arrives for this many times the usual interval. */
  private static final int MAX_MISSED_INTERVALS = 3;

  private static final Duration MIN_SILENCE = Duration.ofMinutes(10);

  /** Throws unless the scans have the dates that these rules need. */
  public void requireFor(Schedule schedule) {
    Require.that(
        schedule.scans().size() < 2
            || !schedule.dates().isEmpty()
            || (velocity == null && acknowledged == null),
        Message.of(
            velocity != null ? Setting.ALARM_VELOCITY : Setting.ACKNOWLEDGE,
            " needs the date of each scan. Name them like 2025-06-01T1430.laz, or give ",
            Setting.DATES,
            "."));
  }

  /**
   * Returns the time at which the next scan counts as overdue; empty if too few scans are dated to
   * tell.
   */
  public Optional<Instant> silentFrom(Schedule schedule) {
    List<Instant> dates = schedule.dates();
    if (silence != null) {
      return lastScanTime(schedule).map(heard -> heard.plus(silence));
    }
    // Use the 95th percentile of the intervals, since a scanner may pause at night.
    double[] intervals =
        IntStream.range(1, dates.size())
            .mapToDouble(i -> (double) Duration.between(dates.get(i - 1), dates.get(i)).toSeconds())
            .toArray();
    return intervals.length < 2
        ? Optional.empty()
        : lastScanTime(schedule)
            .map(
                heard ->
                    heard.plusSeconds(
                        Math.max(
                            MIN_SILENCE.toSeconds(),
                            (long) (MAX_MISSED_INTERVALS * Quantiles.of(intervals, 0.95)))));
  }

  /**
   * Returns the time from which the wait for the next scan is counted. With a user-set silence
   * limit, it is the newest scan's date. Otherwise it is the latest arrival time, since scans
   * imported from an archive have old dates.
   */
  private Optional<Instant> lastScanTime(Schedule schedule) {
    return silence != null && !schedule.dates().isEmpty()
        ? Optional.of(schedule.dates().get(schedule.dates().size() - 1))
        : schedule.scans().stream()
            .map(scan -> Instant.ofEpochMilli(scan.arrived()))
            .max(Comparator.naturalOrder());
  }

  /**
   * Returns the alarms for an overdue scan and for unusable scans. {@code spoilt} is the number of
   * consecutive unusable scans up to the newest.
   */
  public List<Alarm> ofScanner(Schedule schedule, int spoilt, Instant now) {
    List<Alarm> alarms = new ArrayList<>();
    silentFrom(schedule)
        .filter(now::isAfter)
        .ifPresent(
            due -> {
              Instant heard = lastScanTime(schedule).orElseThrow();
              alarms.add(
                  new Alarm(
                      Alarm.Kind.SILENT,
                      null,
                      (double) Duration.between(heard, now).toSeconds(),
                      (double) Duration.between(heard, due).toSeconds(),
                      List.of(),
                      "The scanner is silent: no scan has come since "
                          + heard.truncatedTo(ChronoUnit.SECONDS)
                          + "."));
            });
    if (spoilt >= blind) {
      alarms.add(
          new Alarm(
              Alarm.Kind.BLIND,
              null,
              spoilt,
              blind,
              List.of(),
              "The scanner is blind: "
                  + (spoilt == 1 ? "the last scan" : "the last " + Numbers.count(spoilt) + " scans")
                  + " could not be used."));
    }
    return alarms;
  }

  /**
   * Returns the alarms for exceeded velocity and volume limits, and for watched areas that have
   * become occluded.
   */
  public List<Alarm> ofSite(
      SeriesWalk.Result timeSeries,
      List<Patch> patches,
      @Nullable SpatialReference crs,
      double alpha,
      Consumer<Notice> warn) {
    Chronicle chronicle = timeSeries.chronicle();
    int seen =
        (int)
                chronicle.epochs().stream()
                    .filter(
                        visit ->
                            acknowledged != null
                                && visit.date() != null
                                && !Instant.parse(visit.date()).isAfter(acknowledged))
                    .count()
            - 1;
    List<Zone> zones =
        Polygons.zones(
            Polygons.read(
                areas,
                MetricFrame.of(crs),
                chronicle.epochs().get(0).name(),
                Bounds.of(patches.stream().map(Patch::centre).toList()),
                warn));
    List<Alarm> alarms =
        new ArrayList<>(
            new Alarms(velocity, volume, seen, alpha)
                .in(chronicle, patches, zones).stream()
                    .map(exceeded -> worded(exceeded, chronicle))
                    .toList());
    for (Zone zone : zones) {
      int[] tested =
          timeSeries
              .history()
              .testedAmong(
                  Ranking.where(
                      Ranking.range(0, patches.size()),
                      patch -> zone.contains(patches.get(patch).centre())));
      if (Arrays.stream(tested).allMatch(count -> count == 0)) {
        warn.accept(
            Notice.serious(
                "No scan could test anything in the polygon "
                    + zone.name()
                    + ", so it can raise no alarm. Check where it lies."));
      }
      hidden(tested, chronicle, zone.name(), List.of(), zone.name()).ifPresent(alarms::add);
    }
    chronicle.events().stream()
        .filter(
            event ->
                velocity != null
                    && zones.isEmpty()
                    && event.kind() == Event.Kind.CREEP
                    && event.period().current()
                    && event.period().last() > seen)
        .forEach(
            event ->
                hidden(
                        timeSeries.history().testedAmong(event.place().patches()),
                        chronicle,
                        null,
                        List.of(event.number()),
                        "event " + event.number())
                    .ifPresent(alarms::add));
    return alarms;
  }

  /**
   * Returns an alarm if an area was mostly occluded in the latest scans. Wholly unusable scans
   * raise the scanner's alarm instead.
   */
  private Optional<Alarm> hidden(
      int[] tested, Chronicle chronicle, @Nullable String area, List<Integer> events, String name) {
    double best = Arrays.stream(tested).max().orElse(0);
    int scans =
        (int)
            IntStream.iterate(
                    tested.length - 1,
                    i -> i >= 0 && best > 0 && !SeriesWalk.isUsable(tested[i] / best, 1),
                    i -> i - 1)
                .count();
    return scans < blind || scans == tested.length - chronicle.newest()
        ? Optional.empty()
        : Optional.of(
            new Alarm(
                Alarm.Kind.BLIND,
                area,
                scans,
                blind,
                events,
                "Most of "
                    + name
                    + " was hidden from the last "
                    + (scans == 1 ? "scan." : scans + " scans.")));
  }

  private static Alarm worded(Alarms.Exceeded exceeded, Chronicle chronicle) {
    Estimate value = exceeded.value();
    String where = exceeded.area().isEmpty() ? "" : " in " + exceeded.area();
    return new Alarm(
        exceeded.ofVolume() ? Alarm.Kind.VOLUME : Alarm.Kind.VELOCITY,
        exceeded.area().isEmpty() ? null : exceeded.area(),
        value.value(),
        exceeded.limit(),
        exceeded.events(),
        exceeded.ofVolume()
            ? "The "
                + (value.value() > 0 ? "gain" : "loss")
                + where
                + " is "
                + Numbers.withSigma(Math.abs(value.value()), value.sigma())
                + " m³, beyond the limit of "
                + Numbers.significant(exceeded.limit(), 6)
                + " m³."
            : "Event "
                + exceeded.events().get(0)
                + where
                + (chronicle.events().get(exceeded.events().get(0) - 1).kind() == Event.Kind.STEP
                    ? " is a step since the scan before, which makes "
                    : " moves ")
                + Numbers.lengthWithSigma(Math.abs(value.value()), value.sigma())
                + " a day, beyond the limit of "
                + Numbers.length(exceeded.limit())
                + ".");
  }
}
