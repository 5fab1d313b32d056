package org.congruo.core.deformation.series;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.deformation.EventFigures;
import org.congruo.core.deformation.VolumeTotals;
import org.jspecify.annotations.Nullable;

/**
 * The epochs and events of a series of three or more epochs.
 *
 * @param epochs the reference, and then the later ones
 */
public record Chronicle(List<Visit> epochs, List<Event> events) {
  public static final double DAYS_PER_YEAR = 365.25;

  /**
   * One epoch.
   *
   * @param date in ISO 8601; null if the epochs have no dates
   * @param time since the reference: in years, or without dates in epochs
   * @param answered the share of the reference surface that was testable in this epoch
   * @param volumes the totals of the epoch's regions; null for the reference and for an epoch that
   *     was not used
   * @param setAside why the epoch was not used; null if it was used
   */
  public record Visit(
      String name,
      @Nullable String date,
      double time,
      double answered,
      @Nullable VolumeTotals volumes,
      @Nullable String setAside) {}

  public boolean isDated() {
    return epochs.get(0).date() != null;
  }

  /** Returns the index of the last epoch that was used. */
  public int newest() {
    return IntStream.range(0, epochs.size())
        .filter(epoch -> epochs.get(epoch).setAside() == null)
        .max()
        .orElse(0);
  }

  /**
   * Converts a time in years since the reference to a date, to the second; empty if the epochs have
   * no dates.
   */
  public Optional<Instant> dateAt(double time) {
    return Optional.ofNullable(epochs.get(0).date())
        .map(start -> Instant.parse(start).plusSeconds(Math.round(time * DAYS_PER_YEAR * 86_400)));
  }

  /** Returns the time unit of reported velocities: "day" or "epoch". */
  public String unit() {
    return isDated() ? "day" : "epoch";
  }

  /** Returns the number of {@link #unit}s per unit of {@link Visit#time}. */
  public double unitsPerTime() {
    return isDated() ? DAYS_PER_YEAR : 1;
  }

  public EventFigures figuresOf(Event event) {
    Event.Period period = event.period();
    boolean step = event.kind() == Event.Kind.STEP;
    boolean creep = event.kind() == Event.Kind.CREEP;
    List<Optional<Double>> failure =
        Stream.<Function<Forecast, Double>>of(
                Forecast::failure, Forecast::earliest, Forecast::latest)
            .map(time -> Optional.ofNullable(event.forecast()).map(time))
            .toList();
    IntFunction<@Nullable String> date =
        which -> failure.get(which).flatMap(this::dateAt).map(Instant::toString).orElse(null);
    IntFunction<@Nullable Double> epoch =
        which -> failure.get(which).map(this::epochAt).orElse(null);
    Vector3 centre = event.place().centre();
    return new EventFigures(
        event.number(),
        event.kind().keyword(),
        period.first(),
        step ? null : period.last(),
        epochs.get(period.first()).date(),
        step ? null : epochs.get(period.last()).date(),
        centre.x(),
        centre.y(),
        centre.z(),
        event.area(),
        event.volume().value(),
        event.volume().sigma(),
        period.current(),
        creep ? event.velocity().value() / unitsPerTime() : null,
        creep ? event.velocity().sigma() / unitsPerTime() : null,
        date.apply(0),
        date.apply(1),
        date.apply(2),
        epoch.apply(0),
        epoch.apply(1),
        epoch.apply(2));
  }

  /**
   * Converts a time to an epoch number, extrapolating at the mean interval after the last epoch.
   */
  private double epochAt(double time) {
    Timeline all = new Timeline(epochs.stream().mapToDouble(Visit::time).toArray());
    double last = epochs.get(epochs.size() - 1).time();
    return time < last ? all.place(time) : (epochs.size() - 1) * time / last;
  }

  /** Returns the rockfalls and other sudden, permanent losses of material, the largest first. */
  public List<Event> falls() {
    return events.stream()
        .filter(Event::isFall)
        .sorted(Comparator.comparingDouble(fall -> fall.volume().value()))
        .toList();
  }

  /**
   * Returns the frequency of rockfalls at least as large as the given one, per year or per epoch.
   */
  public double frequencyOf(Event fall) {
    return (double)
            events.stream()
                .filter(other -> other.isFall() && other.volume().value() <= fall.volume().value())
                .count()
        / epochs.get(newest()).time();
  }
}
