package org.congruo.render.report;

import java.util.Arrays;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.Forecast;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.SeriesCharts;
import org.congruo.render.map.Sense;

/** The events of a series in a report. */
public record EventReport(Chronicle chronicle) {
  private static final int MAX_ROWS = 50;
  private static final int MAX_CHARTS = 6;

  /** Minimum number of falls for fitting a power law. */
  private static final int MIN_FALLS = 20;

  /** Returns the picture with which the report opens. */
  public Chart timeline() {
    return new SeriesCharts(chronicle).timeline();
  }

  public void addEvents(HtmlPage page) {
    EventWording words = new EventWording(chronicle);
    SeriesCharts charts = new SeriesCharts(chronicle);
    for (Event event : words.leading(MAX_CHARTS).stream().filter(one -> !one.isObject()).toList()) {
      String name = "Event " + event.number();
      page.heading(name + ": " + words.whatOf(event));
      page.figure(
          charts.series(event.curve(), Sense.of(event.place().normal())),
          name + ": the mean distance of its main part.");
      Forecast forecast = event.forecast();
      if (forecast != null) {
        page.paragraph(name + " " + words.forecastOf(event) + ". " + EventWording.CAVEAT);
        page.figure(
            charts.inverseVelocity(event.curve(), forecast),
            name + ": the inverse velocity, which reaches zero at failure.");
      }
    }
    addFalls(page, charts);
    if (chronicle.epochs().stream()
        .anyMatch(visit -> visit.volumes() != null && visit.volumes().net().value() != 0)) {
      page.heading("Volumes over time");
      page.figure(
          charts.volumes(),
          "The regions of each epoch against the reference. All are in epochs.csv.");
    }
  }

  public Table table() {
    return new EventWording(chronicle).table(MAX_ROWS);
  }

  /** Says what events are, for the technical section. */
  public static void addDefinitions(HtmlPage page) {
    page.paragraph(
        "A step is a change between two scans that stayed, a transient one that was undone, and creep a gradual one. Each is tested against the whole series. The volume of a step is that between the two scans around it, and that of a transient the largest that it reached. Dates are as the scans give them, or in UTC.");
  }

  private void addFalls(HtmlPage page, SeriesCharts charts) {
    double[] volumes =
        chronicle.falls().stream().mapToDouble(fall -> -fall.volume().value()).toArray();
    if (volumes.length == 0) {
      return;
    }
    page.heading("Rockfall inventory");
    page.paragraph(
        "Steps that took material away: "
            + Numbers.count(volumes.length)
            + ", of "
            + Numbers.significant(Arrays.stream(volumes).sum(), 3)
            + " m³ in all. They are listed in rockfalls.csv. Falls between the same two scans that touch count as one, and those of less than three patches may be missed."
            + powerLaw(volumes));
    page.figure(charts.frequency(), "Frequency against volume.");
  }

  /**
   * Fits a power law by Hill's estimator to the larger half of the falls, where few are missed. The
   * volumes must be in descending order.
   */
  private static String powerLaw(double[] volumes) {
    int count = volumes.length / 2;
    double exponent =
        count
            / Arrays.stream(volumes, 0, count)
                .map(volume -> Math.log(volume / volumes[count]))
                .sum();
    return volumes.length < MIN_FALLS
        ? ""
        : " Above "
            + Numbers.significant(volumes[count], 2)
            + " m³, the frequency falls with the volume to the power "
            + Numbers.withSigma(exponent, exponent / Math.sqrt(count))
            + ".";
  }
}
