package org.congruo.analysis.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.SpatialReference;
import org.congruo.core.accuracy.Accuracy;
import org.congruo.core.accuracy.CheckedPoint;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.CheckMap;
import org.congruo.render.report.Answer;
import org.congruo.render.report.HtmlPage;
import org.jspecify.annotations.Nullable;

/**
 * Formats the result of an accuracy check as text.
 *
 * @param surface which points were used, in words
 */
record CheckReport(
    CheckJob job, List<CheckedPoint> points, String surface, @Nullable SpatialReference crs) {
  /** Minimum number of check points under the ASPRS standards. */
  private static final int MIN_CHECK_POINTS = 30;

  /** Warn of a different height datum if the median residual exceeds this, in metres. */
  private static final double MAX_PLAUSIBLE_BIAS = 1;

  private static final double NORMAL_95 = 1.96;
  private static final int HISTOGRAM_BARS = 21;

  CheckSummary summary(List<Notice> ofReading) {
    Accuracy all = Accuracy.of(residuals(CheckedPoint::isTested));
    List<String> outliers =
        points.stream()
            .filter(point -> point.verdict() == CheckedPoint.Verdict.OUTLIER)
            .map(CheckedPoint::id)
            .toList();
    Accuracy clean =
        outliers.isEmpty()
            ? null
            : Accuracy.of(residuals(point -> point.verdict() == CheckedPoint.Verdict.USED));
    Double survey = job.surveySigma();
    Double total = survey == null ? null : Double.valueOf(Math.hypot(all.rmse(), survey));
    List<Notice> notices =
        Stream.concat(ofReading.stream(), doubts(all, outliers).stream()).toList();
    return new CheckSummary(
        Version.current(),
        "At "
            + all.count()
            + " of "
            + points.size()
            + " check points, the heights of "
            + job.cloud().name()
            + " have an RMSE of "
            + Numbers.length(all.rmse())
            + " and a bias of "
            + Numbers.signedLength(all.bias())
            + ".",
        points.size(),
        all.count(),
        all.bias(),
        all.rmse(),
        all,
        clean,
        total,
        outliers,
        crs == null ? null : crs.identifier(),
        figuresOf(all, clean, total),
        List.of(
            new Fact(
                "Surface",
                surface
                    + " of the cloud: a plane through the nearest within 0.25 m where they are dense, else their triangulation. A residual is its height minus that of the check point"),
            new Fact(
                "Check points",
                "in the system and the heights of the cloud"
                    + (crs == null || crs.heightSystem() == null ? "" : ", " + crs.heightSystem())),
            new Fact(
                "Outliers",
                "found by data snooping, which raises a false alarm in "
                    + Numbers.percent(job.alpha())
                    + " of checks with normal errors. They count in the figures, as the ASPRS standards ask")),
        Notices.of(notices),
        Notices.ranked(notices));
  }

  private static List<Fact> figuresOf(
      Accuracy all, @Nullable Accuracy clean, @Nullable Double total) {
    List<Fact> figures =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Range",
                    Numbers.signedLength(all.least())
                        + " to "
                        + Numbers.signedLength(all.greatest())),
                new Fact("Median", Numbers.signedLength(all.median())),
                new Fact("1.96 × RMSE", Numbers.length(NORMAL_95 * all.rmse())),
                new Fact("95th percentile", Numbers.length(all.percentile95()))));
    if (all.count() > 1) {
      figures.add(0, new Fact("Standard deviation", Numbers.length(all.sigma())));
    }
    if (total != null) {
      figures.add(new Fact("RMSE with the survey's error", Numbers.length(total)));
    }
    if (clean != null) {
      figures.add(
          new Fact(
              "Without outliers",
              "RMSE "
                  + Numbers.length(clean.rmse())
                  + ", bias "
                  + Numbers.signedLength(clean.bias())));
    }
    return figures;
  }

  private static List<Notice> doubts(Accuracy all, List<String> outliers) {
    List<Notice> doubts = new ArrayList<>();
    if (Math.abs(all.median()) > MAX_PLAUSIBLE_BIAS) {
      doubts.add(
          Notice.serious(
              "The cloud lies "
                  + Numbers.length(Math.abs(all.median()))
                  + (all.median() > 0 ? " above" : " below")
                  + " the check points. They may have different height systems, or vegetation may cover them."));
    }
    if (!outliers.isEmpty()) {
      doubts.add(
          Notice.caution(
              "Outliers: "
                  + String.join(", ", outliers)
                  + ". They count in the RMSE. If they are blunders, remove them from the table."));
    }
    if (all.count() < MIN_CHECK_POINTS) {
      doubts.add(
          Notice.caution(
              "The ASPRS standards ask for "
                  + MIN_CHECK_POINTS
                  + " check points or more, and this check has "
                  + all.count()
                  + "."));
    }
    return doubts;
  }

  HtmlPage page(CheckSummary summary) {
    HtmlPage page = new HtmlPage(new Answer(summary.answer(), summary.figures()));
    page.warnings(summary.notices());
    page.map(CheckMap.picture(points, summary.rmse(), crs), "The residual at each check point.");
    page.figure(histogram(summary.accuracy()), "The cloud minus the check points.");
    page.heading("Check points");
    page.table(
        List.of("Id", "x", "y", "z", "Residual", "Remark"),
        points.stream()
            .map(
                point ->
                    List.of(
                        point.id(),
                        Numbers.fixed(point.place().x(), 3),
                        Numbers.fixed(point.place().y(), 3),
                        Numbers.fixed(point.place().z(), 3),
                        point.isTested() ? Numbers.signedLength(point.residual()) : "untestable",
                        point.verdict() == CheckedPoint.Verdict.OUTLIER
                            ? "outlier"
                            : point.reason()))
            .toList());
    page.technical(true);
    page.heading("What was assumed");
    page.facts(summary.assumptions());
    Inputs.close(page, Inputs.others(List.of(), job.out()));
    return page;
  }

  private Chart histogram(Accuracy all) {
    double width = Math.max(1e-3, all.greatest() - all.least()) / (HISTOGRAM_BARS - 1);
    double[] counts = new double[HISTOGRAM_BARS];
    for (double residual : residuals(CheckedPoint::isTested)) {
      counts[(int) Math.round((residual - all.least()) / width)]++;
    }
    return Chart.linear("Residual (mm)", "Check points")
        .bars(
            "Residuals",
            CheckMap.NEAR,
            IntStream.range(0, HISTOGRAM_BARS)
                .mapToDouble(bar -> 1000 * (all.least() + bar * width))
                .toArray(),
            counts,
            1000 * width);
  }

  private double[] residuals(Predicate<CheckedPoint> wanted) {
    return points.stream().filter(wanted).mapToDouble(CheckedPoint::residual).toArray();
  }
}
