package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Velocity and volume limits for a series. An event raises an alarm only if it exceeds a limit
 * significantly. The test allows for being repeated after every scan, however long the series
 * becomes.
 *
 * @param velocity in metres a day; null for no limit
 * @param volume in cubic metres; null for no limit
 * @param acknowledged steps up to and including this epoch raise no alarm
 */
public record Alarms(
    @Nullable Double velocity, @Nullable Double volume, int acknowledged, double alpha) {
  /**
   * A limit that is exceeded.
   *
   * @param area the name of the polygon in which it is exceeded; empty for the whole scene
   * @param value metres a day or cubic metres; negative for a loss
   * @param events the numbers of the responsible events
   */
  public record Exceeded(
      boolean ofVolume, String area, Estimate value, double limit, List<Integer> events) {}

  /** Returns the exceeded limits per polygon, or for the whole scene if there are no polygons. */
  public List<Exceeded> in(Chronicle chronicle, List<Patch> patches, List<Zone> zones) {
    int scans = chronicle.epochs().size();
    // The test is repeated after every scan, so use a significance level proportional to 1 / (n (n
    // + 1)) at scan n (alpha spending). These levels sum to less than alpha. Part of alpha is held
    // back, because an event's patches were selected for their large changes.
    double margin =
        Math.sqrt(Course.criticalValue(alpha, (scans + 1L) * Math.max(1, zones.size()), scans));
    return zones.isEmpty()
        ? in("", chronicle.events(), event -> 1, margin)
        : zones.stream()
            .flatMap(
                zone ->
                    in(
                        zone.name(),
                        chronicle.events(),
                        event -> shareIn(zone, event.place(), patches),
                        margin)
                        .stream())
            .toList();
  }

  private List<Exceeded> in(
      String area, List<Event> events, ToDoubleFunction<Event> share, double margin) {
    List<Event> standing =
        events.stream()
            .filter(
                event ->
                    event.kind() != Event.Kind.TRANSIENT
                        && event.period().last() > acknowledged
                        && share.applyAsDouble(event) > 0)
            .toList();
    List<Exceeded> found = new ArrayList<>();
    if (velocity != null) {
      for (Event event : standing) {
        Estimate daily =
            new Estimate(
                event.velocity().value() / Chronicle.DAYS_PER_YEAR,
                event.velocity().sigma() / Chronicle.DAYS_PER_YEAR);
        if (event.period().current()
            && Math.abs(daily.value()) - margin * daily.sigma() > velocity) {
          found.add(new Exceeded(false, area, daily, velocity, List.of(event.number())));
        }
      }
    }
    for (int side = -1; side <= 1 && volume != null; side += 2) {
      int sign = side;
      List<Event> alike =
          standing.stream().filter(event -> sign * event.volume().value() > 0).toList();
      Estimate sum =
          new Estimate(
              alike.stream()
                  .mapToDouble(event -> share.applyAsDouble(event) * event.volume().value())
                  .sum(),
              Math.sqrt(
                  alike.stream()
                      .mapToDouble(
                          event -> Math.pow(share.applyAsDouble(event) * event.volume().sigma(), 2))
                      .sum()));
      if (Math.abs(sum.value()) - margin * sum.sigma() > volume) {
        found.add(
            new Exceeded(true, area, sum, volume, alike.stream().map(Event::number).toList()));
      }
    }
    return found;
  }

  private static double shareIn(Zone zone, Event.Place place, List<Patch> patches) {
    return place.patches().length == 0
        ? (zone.contains(place.centre()) ? 1 : 0)
        : IntStream.range(0, place.patches().length)
            .filter(i -> zone.contains(patches.get(place.patches()[i]).centre()))
            .mapToDouble(i -> place.shares()[i])
            .sum();
  }
}
