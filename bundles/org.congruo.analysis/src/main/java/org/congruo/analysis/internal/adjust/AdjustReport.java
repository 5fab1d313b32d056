package org.congruo.analysis.internal.adjust;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.scans.ScanWording;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.work.Numbers;
import org.congruo.io.layer.ScanLayers;
import org.congruo.render.chart.Chart;
import org.congruo.render.report.Answer;
import org.congruo.render.report.HtmlPage;
import org.jspecify.annotations.Nullable;

/** The quality report of an adjustment. */
record AdjustReport(ScanAdjustment adjustment, AdjustSummary summary) {
  private static final int MAX_DOTS = 6000;
  private static final int MAX_CHARTS = 8;
  private static final int MAX_ROWS = 30;
  private static final int MAX_TIES = 10;
  private static final List<Integer> COLOURS =
      List.of(Chart.GREY, Chart.BLUE, Chart.GREEN, Chart.ORANGE);

  HtmlPage page() {
    HtmlPage page = new HtmlPage(new Answer(summary.answer(), summary.figures()));
    ScanWording wording = new ScanWording(adjustment);

    page.warnings(summary.notices());
    addMaps(page);
    page.heading("Scans");
    List<List<String>> scans = summary.table();
    page.table(scans.get(0), scans.subList(1, scans.size()));
    page.paragraph(
        "Before and after are the robust RMS of a scan's ties that were kept out of the fit. The correction is its largest shift.");
    addTable(
        page,
        "Differences between scans",
        List.of("Scan", "Other scan", "Ties", "RMS before", "RMS after"),
        wording.pairs().stream()
            .map(
                pair ->
                    List.of(
                        wording.nameOf(pair.second()),
                        wording.nameOf(pair.first()),
                        Numbers.count(pair.ties().size()),
                        Numbers.length(pair.differBy(false)),
                        Numbers.length(pair.differBy(true)))));
    addTable(
        page,
        "Control points",
        List.of("Point", "Kind", "Verdict", "Before: x, y, z (mm)", "After: x, y, z (mm)"),
        summary.control().stream()
            .map(
                row ->
                    List.of(
                        row.id(),
                        row.kind() == null ? "" : row.kind().keyword(),
                        row.verdict().replace('_', ' '),
                        millimetres(row.before()),
                        millimetres(row.after()))),
        Integer.MAX_VALUE);
    addTable(
        page,
        "Trajectories",
        List.of("Scan", "Fixed solutions", "Outages, in seconds from its start"),
        IntStream.range(0, summary.scans())
            .filter(scan -> adjustment.scans().get(scan).kind() == Scan.Kind.PASS)
            .mapToObj(this::trajectoryOf));
    addCorrections(page);
    addTable(
        page,
        "The worst ties that were left out",
        List.of("Place", "Scan", "Other scan", "Difference"),
        wording.worstTies().stream()
            .map(
                one ->
                    List.of(
                        Numbers.point(one.tie().place()),
                        wording.nameOf(one.tie().first().scan()),
                        wording.nameOf(one.tie().second().scan()),
                        Numbers.lengthWithSigma(one.after(), one.tie().sigma()))),
        MAX_TIES);
    Inputs.close(page, summary.assumptions(), summary.inputs(), summary.otherInputs());
    return page;
  }

  private void addMaps(HtmlPage page) {
    List<ScanAdjustment.Residual> all = adjustment.residuals();
    if (all.isEmpty()) {
      return;
    }
    List<ScanAdjustment.Residual> some =
        Arrays.stream(Sampling.scattered(all.size(), MAX_DOTS)).mapToObj(all::get).toList();
    double top =
        Numbers.roundUp(
            Math.max(
                0.002,
                Quantiles.of(
                    some.stream().mapToDouble(one -> Math.abs(one.tie().difference())).toArray(),
                    0.7)),
            1,
            2,
            5,
            10);
    double[] limits = {0, top / 10, top / 2.5, top, Double.POSITIVE_INFINITY};
    page.figure(
        mapOf(some, one -> one.tie().difference(), limits), "How far the scans differed, in plan");
    if (summary.adjusted()) {
      page.figure(
          mapOf(some, ScanAdjustment.Residual::after, limits), "The same after the adjustment");
    }
  }

  private static Chart mapOf(
      List<ScanAdjustment.Residual> ties,
      ToDoubleFunction<ScanAdjustment.Residual> difference,
      double[] limits) {
    Chart chart = Chart.linear("x (m)", "y (m)");
    for (int k = 0; k < COLOURS.size(); k++) {
      Span sizes = new Span(limits[k], limits[k + 1]);
      List<Vector3> places =
          ties.stream()
              .filter(one -> sizes.contains(Math.abs(difference.applyAsDouble(one))))
              .map(one -> one.tie().place())
              .toList();
      chart.dots(
          Double.isFinite(sizes.to()) ? "up to " + Numbers.length(sizes.to()) : "more",
          COLOURS.get(k),
          places.stream().mapToDouble(Vector3::x).toArray(),
          places.stream().mapToDouble(Vector3::y).toArray());
    }
    return chart.toScale();
  }

  private void addCorrections(HtmlPage page) {
    int[] moving =
        IntStream.range(0, summary.scans())
            .filter(
                scan ->
                    summary.adjusted()
                        && adjustment.scans().get(scan).moves()
                        && adjustment.isTied(scan))
            .limit(MAX_CHARTS)
            .toArray();
    if (moving.length > 0) {
      page.heading("Corrections over time");
    }
    for (int scan : moving) {
      List<ScanLayers.Moment> moments = new ScanLayers(adjustment).momentsOf(scan);
      List<ScanLayers.Moment> few =
          Arrays.stream(Sampling.thinned(moments.size(), Math.min(moments.size(), MAX_ROWS / 2)))
              .mapToObj(moments::get)
              .toList();
      double start = moments.get(0).time();
      Chart chart = Chart.linear("Seconds from the start", "Shift (mm)");
      for (int k = 0; k < 3; k++) {
        int axis = k;
        // Shift the error bars of x, y and z sideways so that they do not overlap.
        double aside = (axis - 1) * adjustment.scans().get(scan).times().length() / 150;
        chart.line(
            "xyz".substring(k, k + 1),
            COLOURS.get(k + 1),
            moments.stream().mapToDouble(one -> one.time() - start).toArray(),
            moments.stream().mapToDouble(one -> 1000 * one.shift().get(axis)).toArray());
        chart.intervals(
            "",
            COLOURS.get(k + 1),
            few.stream().mapToDouble(one -> one.time() - start + aside).toArray(),
            few.stream().mapToDouble(one -> 1000 * one.shift().get(axis)).toArray(),
            few.stream().mapToDouble(one -> 1960 * one.sigma().get(axis)).toArray());
      }
      page.figure(
          chart,
          "The correction of " + adjustment.scans().get(scan).name() + ", with 95% intervals");
    }
  }

  private List<String> trajectoryOf(int number) {
    Scan scan = adjustment.scans().get(number);
    Double fixed = summary.scanList().get(number).fixedShare();
    List<String> outages =
        AdjustFigures.outagesOf(scan).stream()
            .map(
                spell ->
                    Numbers.fixed(spell.from() - scan.times().from(), 1)
                        + " to "
                        + Numbers.fixed(spell.to() - scan.times().from(), 1))
            .toList();
    return List.of(
        scan.name(),
        fixed == null ? "not stated" : Numbers.percent(fixed),
        outages.isEmpty() ? "none stated" : ScanWording.listOf(outages));
  }

  private static void addTable(
      HtmlPage page, String heading, List<String> header, Stream<List<String>> rows) {
    addTable(page, heading, header, rows, MAX_ROWS);
  }

  private static void addTable(
      HtmlPage page, String heading, List<String> header, Stream<List<String>> rows, int most) {
    List<List<String>> all = rows.toList();
    if (!all.isEmpty()) {
      page.heading(heading);
      page.table(header, all.subList(0, Math.min(most, all.size())));
      if (all.size() > most) {
        page.paragraph("These are the first " + most + " of " + Numbers.count(all.size()) + ".");
      }
    }
  }

  private static String millimetres(@Nullable Vector3 offset) {
    return offset == null
        ? ""
        : IntStream.range(0, 3)
            .mapToObj(k -> Numbers.fixed(1000 * offset.get(k), 1))
            .collect(Collectors.joining(", "));
  }
}
