package org.congruo.render.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.reliability.OutcomeRates;
import org.congruo.core.reliability.Reliability;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;

/**
 * The report charts that show how reliably data snooping identifies an outlier in each observation.
 */
public final class ReliabilityReport {
  private static final int MAX_CHARTS = 12;
  private static final List<Integer> COLOURS =
      List.of(Chart.BLUE, Chart.GREY, Chart.ORANGE, Chart.GREEN, 0xCC79A7, 0x000000);
  private static final List<String> NAMES =
      List.of(
          "Identified",
          "Missed",
          "Wrong one removed",
          "Removed with others",
          "Several wrong ones",
          "Overlap");

  private ReliabilityReport() {}

  /**
   * Adds one chart per observation, which plots the rate of each data snooping outcome against the
   * outlier's size. At most 12 observations are shown: those in which an outlier is hardest to
   * identify.
   */
  public static void addCurves(HtmlPage page, Reliability reliability, List<String> labels) {
    List<Reliability.Observation> all = reliability.observations();
    page.heading("What snooping makes of an outlier");
    page.paragraph(
        "Each point is "
            + Numbers.count(reliability.curveTrials())
            + " simulated adjustments."
            + (all.size() > MAX_CHARTS
                ? " These are the observations in which an outlier is hardest to identify; rates.csv has all."
                : ""));
    IntStream.range(0, all.size())
        .filter(reliability.model()::isChecked)
        .boxed()
        .sorted(
            Comparator.comparingDouble((Integer i) -> all.get(i).bias().identifiable()).reversed())
        .limit(MAX_CHARTS)
        .sorted()
        .forEach(
            i ->
                page.figure(
                    chart(all.get(i).curve(), labels.get(i), reliability.model().sigma(i)),
                    "Observation " + labels.get(i) + "."));
  }

  private static Chart chart(List<OutcomeRates> curve, String label, double sigma) {
    Chart chart = Chart.linear("Outlier in " + label + ", in its standard deviations", "Rate (%)");
    double[] sizes = curve.stream().mapToDouble(point -> point.size() / sigma).toArray();
    for (int k = 0; k < NAMES.size(); k++) {
      int outcome = k;
      chart =
          chart.line(
              NAMES.get(k),
              COLOURS.get(k),
              sizes,
              curve.stream().mapToDouble(point -> 100 * point.rates()[outcome]).toArray());
    }
    return chart;
  }
}
