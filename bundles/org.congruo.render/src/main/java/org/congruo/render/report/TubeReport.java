package org.congruo.render.report;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.tube.Ring;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.jspecify.annotations.Nullable;

/** The report section on the convergence of a tunnel or shaft. */
public final class TubeReport {
  private static final int MAX_ROWS = 200;

  private TubeReport() {}

  /** Adds the convergence section, unless no ring of the lining could be tested. */
  public static void addTo(HtmlPage page, List<Ring> rings, boolean shaft) {
    List<Ring> tested = rings.stream().filter(ring -> ring.closure() != null).toList();
    if (tested.isEmpty()) {
      return;
    }
    List<String> names =
        shaft ? List.of("North to south", "East to west") : List.of("Vertical", "Horizontal");
    double[] chainages = tested.stream().mapToDouble(Ring::chainage).toArray();
    page.heading("Convergence");
    page.paragraph(
        "How much the diameter of each ring shortened; a negative number is a widening. "
            + Numbers.count(tested.size())
            + " of "
            + Numbers.count(rings.size())
            + " rings could be tested. All are in rings.csv.");
    page.figure(
        Chart.linear("Chainage (m)", "Shortening of the diameter (mm)")
            .line(
                names.get(0),
                Chart.ORANGE,
                chainages,
                millimetres(tested, Ring::vertical, Estimate::value))
            .line(
                names.get(1),
                Chart.GREEN,
                chainages,
                millimetres(tested, Ring::horizontal, Estimate::value))
            .intervals(
                "Mean",
                Chart.BLUE,
                chainages,
                millimetres(tested, Ring::convergence, Estimate::value),
                millimetres(tested, Ring::convergence, estimate -> 1.96 * estimate.sigma())),
        "Convergence along the axis, with 95% intervals of the mean");
    page.table(
        List.of(
            "Chainage (m)",
            "Radius (m)",
            "Mean (mm)",
            names.get(0) + " (mm)",
            names.get(1) + " (mm)",
            "Tested"),
        tested.stream()
            .limit(MAX_ROWS)
            .map(
                ring ->
                    List.of(
                        Numbers.significant(ring.chainage(), 7),
                        Numbers.fixed(ring.radius(), 2),
                        text(ring.convergence()),
                        text(ring.vertical()),
                        text(ring.horizontal()),
                        Numbers.percent(ring.coverage())))
            .toList());
  }

  private static double[] millimetres(
      List<Ring> rings,
      Function<Ring, @Nullable Estimate> figure,
      ToDoubleFunction<Estimate> part) {
    return rings.stream()
        .mapToDouble(ring -> 1000 * part.applyAsDouble(Objects.requireNonNull(figure.apply(ring))))
        .toArray();
  }

  private static String text(@Nullable Estimate metres) {
    return metres == null ? "" : Numbers.withSigma(1000 * metres.value(), 1000 * metres.sigma());
  }
}
