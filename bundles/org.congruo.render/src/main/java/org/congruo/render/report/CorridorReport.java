package org.congruo.render.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.CorridorCharts;
import org.jspecify.annotations.Nullable;

/** The report section that lists the movement of a corridor, such as a road, by chainage. */
public record CorridorReport(Chainages patches) {
  private static final int MAX_ROWS = 60;

  /** Adds the long profile, the table, and the cross-section with the most movement. */
  public void addTo(HtmlPage page) {
    page.heading("Along the axis");
    page.figure(
        CorridorCharts.longProfile(patches.stretches(patches.stretchLength()), ""),
        "The long profile: the mean of the ground within "
            + Numbers.length(patches.halfWidth())
            + " of the axis, and the largest significant distances over the whole width. All are in chainage.csv.");
    page.table(table(""));
    patches.crossSections(patches.usualInterval()).stream()
        .filter(section -> !section.patches().isEmpty())
        .max(
            Comparator.comparingLong(
                section ->
                    section.patches().stream()
                        .filter(one -> one.row().verdict().isSignificant())
                        .count()))
        .ifPresent(
            section -> {
              String name =
                  "The cross-section at " + Numbers.significant(section.chainage(), 9) + " m";
              page.figure(
                  CorridorCharts.shape(section),
                  name + ", looking along the axis. All are in cross-sections.csv.");
              page.figure(
                  CorridorCharts.movement(section, ""),
                  name + ": each distance with its level of detection.");
            });
  }

  /**
   * Returns a table with one row per chainage interval. The interval is a round length that gives
   * at most about 60 rows.
   */
  public Table table(String perTime) {
    double length =
        Numbers.roundUp(
            Math.max(patches.stretchLength(), patches.span().length() / MAX_ROWS), 1, 2, 5, 10);
    return new Table(
        "By chainage",
        Stream.concat(
                Stream.of(
                    List.of(
                        "Chainage (m)",
                        "Tested",
                        "Moved (m²)",
                        "Mean on the axis (mm" + perTime + ")",
                        "Most up or out",
                        "Most down or in")),
                patches.stretches(length).stream().map(one -> rowOf(one, perTime)))
            .toList(),
        "Up is positive. Left and right are those of someone who looks along the axis.");
  }

  private static List<String> rowOf(Chainages.Stretch stretch, String perTime) {
    Estimate onAxis = stretch.onAxis();
    Function<Chainages.@Nullable Located, String> extreme =
        one ->
            one == null
                ? ""
                : Numbers.length(Math.abs(one.row().distance()))
                    + perTime
                    + ", "
                    + one.place().sideways();
    return List.of(
        Numbers.fixed(stretch.span().from(), 1) + " to " + Numbers.fixed(stretch.span().to(), 1),
        Numbers.percent(stretch.coverage()),
        stretch.significant() == 0 ? "" : Numbers.significant(stretch.movedArea(), 3),
        onAxis == null
            ? "untestable"
            : Numbers.withSigma(1000 * onAxis.value(), 1000 * onAxis.sigma()),
        extreme.apply(stretch.highest()),
        extreme.apply(stretch.lowest()));
  }
}
