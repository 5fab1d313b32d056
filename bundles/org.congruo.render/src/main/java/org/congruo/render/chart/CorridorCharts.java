package org.congruo.render.chart;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.numeric.Quantiles;

/** Charts of the long profile and the cross-sections of a corridor, such as a road or railway. */
public final class CorridorCharts {
  private static final double Z_95 = 1.96;

  /**
   * Minimum vertical margin in metres, so that noise in a level section does not look like relief.
   */
  private static final double MIN_MARGIN = 0.1;

  private CorridorCharts() {}

  /** Returns the long profile. {@code perTime} is "/year" for velocities, or else empty. */
  public static Chart longProfile(List<Chainages.Stretch> stretches, String perTime) {
    Chart chart = Chart.linear("Chainage (m)", "Up or out (mm" + perTime + ")");
    List<Chainages.Located> largest =
        stretches.stream()
            .flatMap(one -> Stream.of(one.highest(), one.lowest()))
            .flatMap(Stream::ofNullable)
            .toList();
    for (boolean right : new boolean[] {false, true}) {
      List<Chainages.Located> side =
          largest.stream().filter(one -> one.place().offset() >= 0 == right).toList();
      if (!side.isEmpty()) {
        chart.dots(
            "Largest significant, " + (right ? "right" : "left"),
            right ? Chart.ORANGE : Chart.GREEN,
            column(side, one -> one.place().chainage()),
            column(side, one -> 1000 * one.row().distance()));
      }
    }
    List<Chainages.Stretch> tested =
        stretches.stream().filter(one -> one.onAxis() != null).toList();
    return chart.intervals(
        "Ground on the axis, 95%",
        Chart.BLUE,
        column(tested, one -> one.span().centre()),
        column(tested, one -> 1000 * Objects.requireNonNull(one.onAxis()).value()),
        column(tested, one -> 1000 * Z_95 * Objects.requireNonNull(one.onAxis()).sigma()));
  }

  /** Returns a chart of a cross-section's heights, with each patch coloured by its test result. */
  public static Chart shape(Chainages.CrossSection section) {
    Chart chart = Chart.linear("Offset, right positive (m)", "Height (m)");
    forEachKind(
        section,
        (kind, some) ->
            chart.dots(
                kind.label,
                kind.rgb,
                column(some, one -> one.place().offset()),
                column(some, one -> one.row().patch().centre().z())));
    Span heights = Span.of(column(section.patches(), one -> one.row().patch().centre().z()));
    return chart.upTo(heights.widened(MIN_MARGIN + heights.length() / 20));
  }

  /**
   * Returns a chart of the distances in a cross-section, with the levels of detection as error
   * bars.
   */
  public static Chart movement(Chainages.CrossSection section, String perTime) {
    Chart chart = Chart.linear("Offset, right positive (m)", "Up or out (mm" + perTime + ")");
    forEachKind(
        section,
        (kind, some) -> {
          if (kind != Kind.UNTESTABLE) {
            chart.intervals(
                kind.label,
                kind.rgb,
                column(some, one -> one.place().offset()),
                column(some, one -> 1000 * one.row().distance()),
                column(some, one -> 1000 * Objects.requireNonNull(one.row().measurement()).lod()));
          }
        });
    double[] lods =
        section.patches().stream()
            .flatMap(one -> Stream.ofNullable(one.row().measurement()))
            .mapToDouble(Measurement::lod)
            .toArray();
    if (lods.length == 0) {
      return chart;
    }
    // Fit the axis to the significant distances only, so that one imprecise patch does not stretch
    // it.
    Span shown =
        Span.of(
            DoubleStream.concat(
                    DoubleStream.of(0),
                    section.patches().stream()
                        .map(Chainages.Located::row)
                        .filter(row -> row.verdict().isSignificant())
                        .mapToDouble(PatchResult::distance))
                .toArray());
    shown = shown.widened(3 * Quantiles.median(lods) + shown.length() / 10);
    return chart.upTo(new Span(1000 * shown.from(), 1000 * shown.to()));
  }

  private enum Kind {
    UNTESTABLE("Untestable", Chart.GREEN),
    STILL("Not significant", Chart.GREY),
    POSITIVE("Up or out", Chart.BLUE),
    NEGATIVE("Down or in", Chart.ORANGE);

    private final String label;
    private final int rgb;

    Kind(String label, int rgb) {
      this.label = label;
      this.rgb = rgb;
    }

    static Kind of(PatchResult row) {
      return row.measurement() == null
          ? UNTESTABLE
          : !row.verdict().isSignificant() ? STILL : row.distance() > 0 ? POSITIVE : NEGATIVE;
    }
  }

  private static void forEachKind(
      Chainages.CrossSection section, BiConsumer<Kind, List<Chainages.Located>> draw) {
    section.patches().stream()
        .collect(
            Collectors.groupingBy(one -> Kind.of(one.row()), TreeMap::new, Collectors.toList()))
        .forEach(draw);
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
