package org.congruo.render.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Curve;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.Forecast;
import org.congruo.core.deformation.series.Readings;
import org.congruo.core.deformation.style.EventColours;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;

/** The charts of a monitoring series: its events, movements and volumes over time. */
public record SeriesCharts(Chronicle chronicle) {
  private static final double Z_95 = 1.96;

  /**
   * Minimum movement between the two readings from which a velocity is computed, in standard
   * deviations of one reading. If the movement is smaller, the interval is extended to an earlier
   * reading.
   */
  private static final double MIN_MOVEMENT_SIGMAS = 8;

  /**
   * Returns a timeline that draws each event from its first epoch to its last, and marks the
   * rejected epochs.
   */
  public Chart timeline() {
    Chart chart = overTime("Event");
    double[] ends = {xOf(0), xOf(timeOf(chronicle.epochs().size() - 1))};
    chart.line("The series", Chart.GREY, ends, new double[2]);
    double[] rejectedTimes =
        chronicle.epochs().stream()
            .filter(visit -> visit.setAside() != null)
            .mapToDouble(visit -> xOf(visit.time()))
            .toArray();
    if (rejectedTimes.length > 0) {
      chart.dots("Scan set aside", Chart.ORANGE, rejectedTimes, new double[rejectedTimes.length]);
    }
    for (Event.Kind kind : Event.Kind.values()) {
      List<Event> events =
          chronicle.events().stream().filter(event -> event.kind() == kind).toList();
      if (!events.isEmpty()) {
        chart.spans(
            kind.keyword().substring(0, 1).toUpperCase(Locale.ROOT) + kind.keyword().substring(1),
            EventColours.of(kind),
            events.stream()
                .flatMapToDouble(
                    event ->
                        DoubleStream.of(
                            xOf(timeOf(event.period().first())),
                            xOf(timeOf(event.period().last())),
                            xOf(timeOf(event.period().last()))))
                .toArray(),
            events.stream()
                .flatMapToDouble(
                    event -> DoubleStream.of(event.number(), event.number(), Double.NaN))
                .toArray());
      }
    }
    return chart;
  }

  /**
   * Returns a chart of the measured distances over time, with the smoothed curve and its 95%
   * confidence band.
   */
  public Chart series(Curve curve, Sense sense) {
    double[] times = Arrays.stream(curve.readings().times()).map(this::xOf).toArray();
    return overTime(sense.axis("mm"))
        .band(
            "Smoothed, 95%",
            Chart.BLUE,
            times,
            Columns.times(1000, curve.levels()),
            Columns.times(1000 * Z_95, curve.levelSigmas()))
        .dots("Measured", Chart.ORANGE, times, Columns.times(1000, curve.readings().values()));
  }

  /**
   * Returns a chart of a creep event's inverse velocity over time, with the fitted line that
   * reaches zero at the forecast time of failure.
   */
  public Chart inverseVelocity(Curve curve, Forecast forecast) {
    Readings readings = curve.readings();
    double perUnit = 1000 / chronicle.unitsPerTime();
    List<double[]> points = new ArrayList<>();
    for (int last = readings.size() - 1, first = last - 1;
        first >= 0 && readings.times()[first] >= forecast.since();
        first--) {
      double moved =
          Math.signum(forecast.scale()) * (readings.values()[last] - readings.values()[first]);
      if (moved > MIN_MOVEMENT_SIGMAS * readings.sigmas()[last]) {
        points.add(
            new double[] {
              xOf((readings.times()[first] + readings.times()[last]) / 2),
              (readings.times()[last] - readings.times()[first]) / moved / perUnit
            });
        last = first;
      }
    }
    return overTime("Inverse velocity (" + chronicle.unit() + "s per mm)")
        .line(
            "Fitted law",
            Chart.BLUE,
            new double[] {xOf(forecast.since()), xOf(forecast.failure())},
            new double[] {
              (forecast.failure() - forecast.since()) / Math.abs(forecast.scale()) / perUnit, 0
            })
        .dots(
            "Measured",
            Chart.ORANGE,
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray())
        .spans(
            "Failure, " + Numbers.percent(Forecast.CONFIDENCE),
            EventColours.of(Event.Kind.CREEP),
            new double[] {xOf(forecast.earliest()), xOf(forecast.latest())},
            new double[2]);
  }

  /** Returns a chart of each epoch's gain and loss against the reference. */
  public Chart volumes() {
    List<Chronicle.Visit> visits =
        chronicle.epochs().stream().filter(visit -> visit.setAside() == null).toList();
    double[] times = visits.stream().mapToDouble(visit -> xOf(visit.time())).toArray();
    Function<ToDoubleFunction<VolumeTotals>, double[]> column =
        value ->
            visits.stream()
                .mapToDouble(
                    visit ->
                        Optional.ofNullable(visit.volumes()).map(value::applyAsDouble).orElse(0.0))
                .toArray();
    return overTime("Volume (m³)")
        .band(
            "Net, 95%",
            Chart.GREY,
            times,
            column.apply(all -> all.net().value()),
            column.apply(all -> Z_95 * all.net().sigma()))
        .line("Gain", Chart.BLUE, times, column.apply(all -> Math.abs(all.gain().value())))
        .line("Loss", Chart.ORANGE, times, column.apply(all -> -Math.abs(all.loss().value())));
  }

  /** Returns the cumulative magnitude-frequency chart of the rockfalls. */
  public Chart frequency() {
    List<Event> falls = chronicle.falls();
    return Chart.logarithmic(
            "Volume (m³)",
            "Falls at least so large, in " + (chronicle.isDated() ? "a year" : "an epoch"))
        .dots(
            "Falls",
            Chart.BLUE,
            falls.stream().mapToDouble(fall -> -fall.volume().value()).toArray(),
            falls.stream().mapToDouble(chronicle::frequencyOf).toArray());
  }

  private Chart overTime(String upwards) {
    return chronicle.isDated() ? Chart.overDates(upwards) : Chart.linear("Epoch", upwards);
  }

  private double timeOf(int epoch) {
    return chronicle.epochs().get(epoch).time();
  }

  private double xOf(double time) {
    return chronicle.dateAt(time).map(date -> (double) date.toEpochMilli()).orElse(time);
  }
}
