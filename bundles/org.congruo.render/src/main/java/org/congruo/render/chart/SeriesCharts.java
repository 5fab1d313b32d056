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

/** The charts of a series over time. */
public record SeriesCharts(Chronicle chronicle) {
  private static final double Z_95 = 1.96;

  /** A velocity spans enough readings for the movement to exceed this many sigmas. */
  private static final double MIN_MOVEMENT_SIGMAS = 8;

  /** Returns each event from its first epoch to its last, with any epochs that were set aside. */
  public Chart timeline() {
    Chart chart = overTime("Event");
    double[] ends = {xOf(0), xOf(timeOf(chronicle.epochs().size() - 1))};
    chart.line("The series", Chart.GREY, ends, new double[2]);
    double[] spoilt =
        chronicle.epochs().stream()
            .filter(visit -> visit.setAside() != null)
            .mapToDouble(visit -> xOf(visit.time()))
            .toArray();
    if (spoilt.length > 0) {
      chart.dots("Scan set aside", Chart.ORANGE, spoilt, new double[spoilt.length]);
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

  /** Returns readings with their smoothed level, and its band at 95%. */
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

  /** Returns the inverse velocities of creep, and the line that its forecast follows to zero. */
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

  /** Returns the cumulative magnitude-frequency chart of the falls. */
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
