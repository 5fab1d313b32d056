package org.congruo.render.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.Palette;
import org.congruo.render.map.Sense;

/** The parts of a comparison's report that are built from its {@link DeformationLayer}. */
public final class ComparisonReport {

  private static final int BINS = 60;

  private ComparisonReport() {}

  /**
   * Starts the report with the summary of the last epoch, the warnings and the map. For a
   * monitoring series, the timeline of events precedes the map.
   */
  public static HtmlPage open(
      DeformationLayer layer,
      Answer answer,
      List<Notice> warnings,
      byte[] map,
      Optional<EventReport> series) {
    HtmlPage page = new HtmlPage(answer);
    page.warnings(warnings);
    series.ifPresent(
        events -> {
          page.figure(events.timeline(), "The timeline of the events.");
          page.table(events.table());
        });
    String sense = " " + Sense.of(layer.rowsOf(layer.laterEpochs())).colours(Palette.BLUE_RED);
    if (layer.axis().isEmpty()) {
      page.map(map, "Each surface seen face on." + sense);
    } else {
      page.figure(map, "The tube, unrolled." + sense);
    }
    series.ifPresent(events -> events.addEvents(page));
    return page;
  }

  /**
   * Adds the patch counts by verdict and a histogram of the distances, for each later epoch from
   * {@code first} on.
   */
  public static void addPatches(
      HtmlPage page, DeformationLayer layer, List<PatchTotals> totals, int first) {
    for (int epoch = first; epoch <= layer.laterEpochs(); epoch++) {
      page.heading(
          layer.laterEpochs() == 1 ? "Patches" : "Patches of " + layer.epochNames().get(epoch));
      List<PatchResult> rows = layer.rowsOf(epoch);
      PatchTotals tally = totals.get(epoch - 1);
      List<List<String>> counts = new ArrayList<>();
      for (Verdict verdict : EnumSet.complementOf(EnumSet.of(Verdict.UNTESTABLE))) {
        counts.add(
            List.of(
                verdict.keyword().replace('_', ' '),
                meaning(verdict, Sense.of(rows)),
                Numbers.count(tally.count(verdict))));
      }
      tally
          .reasons()
          .forEach(
              (reason, count) ->
                  counts.add(List.of("untestable", reason.description(), Numbers.count(count))));
      page.table(List.of("Verdict", "Meaning", "Patches"), counts);
      if (rows.stream().filter(row -> row.measurement() != null).count() > 1) {
        page.figure(
            histogram(rows),
            "The distances of the tested patches"
                + (rows.size() < tally.patches() ? " in the overview" : "")
                + ". The outermost bars include all beyond them.");
      }
    }
  }

  private static String meaning(Verdict verdict, Sense sense) {
    return switch (verdict) {
      case POSITIVE -> "Moved " + sense.describe(1);
      case NEGATIVE -> "Moved " + sense.describe(-1);
      case TILT -> "Tilted, with no significant shift at its centre";
      case NOT_SIGNIFICANT, UNTESTABLE -> "Any change is within the noise";
    };
  }

  private static Chart histogram(List<PatchResult> rows) {
    double[] all =
        rows.stream().mapToDouble(PatchResult::distance).filter(Double::isFinite).toArray();
    double from = Quantiles.of(all, 0.005);
    double width = Math.max(1e-6, (Quantiles.of(all, 0.995) - from) / BINS);
    double unit = Math.max(Math.abs(from), Math.abs(from + BINS * width)) < 0.2 ? 1000 : 1;
    double[] centres =
        IntStream.range(0, BINS).mapToDouble(bin -> unit * (from + (bin + 0.5) * width)).toArray();
    double[] tested = new double[BINS];
    double[] significant = new double[BINS];
    for (PatchResult row : rows) {
      if (row.measurement() != null) {
        int bin = Math.max(0, Math.min(BINS - 1, (int) ((row.distance() - from) / width)));
        tested[bin]++;
        significant[bin] += row.verdict().isSignificant() ? 1 : 0;
      }
    }
    return Chart.linear(Sense.of(rows).axis(unit == 1 ? "m" : "mm"), "Patches")
        .bars("Not significant", Chart.GREY, centres, tested, unit * width)
        .bars("Significant", Chart.BLUE, centres, significant, unit * width);
  }
}
