package org.congruo.render.report;

import java.util.Arrays;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.Forecast;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.SeriesCharts;
import org.congruo.render.map.Sense;

/** The report sections on the events of a monitoring series: steps, transients and creep. */
public record EventReport(Chronicle chronicle) {
  private static final int MAX_ROWS = 50;
  private static final int MAX_CHARTS = 6;

  /** Minimum number of rockfalls for reporting a power law of their volumes. */
  private static final int MIN_FALLS = 20;

  /** Returns the timeline of the events, which is the report's first figure. */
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

  /** Adds the definitions of the kinds of event to the technical section of a report. */
  public static void addDefinitions(HtmlPage page) {
    page.paragraph(
        "A step is a lasting change between two scans. A transient is a change that was later undone. Creep is a gradual change. Each is tested against the whole series. A step's volume is measured between the scans before and after it; a transient's volume is the largest that it reached. Dates are as the scans give them, or in UTC.");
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
            + " m³ in all. They are listed in rockfalls.csv. Adjoining falls between the same two scans count as one, and falls smaller than three patches may be missed."
            + powerLaw(volumes));
    page.figure(charts.frequency(), "Frequency against volume.");
  }

  /**
   * Fits a power law by Hill's estimator to the larger half of the rockfalls, where the inventory
   * is nearly complete. The volumes must be in descending order.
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
