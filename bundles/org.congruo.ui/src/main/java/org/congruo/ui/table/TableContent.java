package org.congruo.ui.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;
import org.congruo.render.report.EventWording;
import org.congruo.ui.session.Focus;

/**
 * The rows and columns to show in a table.
 *
 * @param focus maps a row index to the object, such as a patch, that is selected when the user
 *     picks that row
 */
record TableContent(
    String title, int size, List<Column> columns, IntFunction<Optional<Focus>> focus) {
  /**
   * One table column. It is sorted by {@code number} if present, with NaN last, or else by its
   * text.
   */
  record Column(
      String title, int width, IntFunction<String> text, Optional<IntToDoubleFunction> number) {
    static Column ofText(String title, int width, IntFunction<String> text) {
      return new Column(title, width, text, Optional.empty());
    }

    static Column of(String title, IntToDoubleFunction value, DoubleFunction<String> format) {
      return new Column(
          title,
          Math.max(76, 9 * title.length() + 16),
          row ->
              Double.isNaN(value.applyAsDouble(row)) ? "" : format.apply(value.applyAsDouble(row)),
          Optional.of(value));
    }

    static Column of(String title, int decimals, IntToDoubleFunction value) {
      return of(title, value, number -> Numbers.fixed(number, decimals));
    }
  }

  static TableContent ofPatches(StyledResult result) {
    List<PatchResult> rows = result.rows();
    Function<ToDoubleFunction<Measurement>, IntToDoubleFunction> measured =
        value ->
            row ->
                rows.get(row).measurement() == null
                    ? Double.NaN
                    : value.applyAsDouble(Objects.requireNonNull(rows.get(row).measurement()));
    List<Column> columns =
        new ArrayList<>(
            List.of(
                rows.get(0).patch().name().isEmpty()
                    ? Column.of("Patch", 0, row -> row + 1)
                    : Column.ofText("Patch", 100, row -> rows.get(row).patch().name()),
                Column.ofText(
                    "Verdict", 130, row -> rows.get(row).verdict().keyword().replace('_', ' ')),
                Column.of(
                    result.showsVelocity()
                        ? "Velocity (mm" + result.perTime() + ")"
                        : "Distance (mm)",
                    2,
                    measured.apply(numbers -> 1000 * numbers.distance())),
                Column.ofText(
                    "Way",
                    100,
                    row ->
                        rows.get(row).measurement() == null
                            ? ""
                            : Sense.of(rows.get(row).patch().normal())
                                .describe(rows.get(row).distance())),
                Column.of("Sigma (mm)", 2, measured.apply(numbers -> 1000 * numbers.sigma())),
                Column.of("q-value", measured.apply(Measurement::qValue), Numbers::probability),
                Column.of(
                    "Detectable (mm)", 2, measured.apply(numbers -> 1000 * numbers.detectable())),
                Column.of("Points", 0, row -> rows.get(row).epochPoints())));
    columns.addAll(place(row -> rows.get(row).patch().centre(), result.stationing()));
    return new TableContent(
        "Patches", rows.size(), columns, row -> Optional.of(new Focus.OnPatch(row)));
  }

  static TableContent ofRegions(List<Region> regions, Stationing stationing) {
    DoubleFunction<String> digits = value -> Numbers.significant(value, 3);
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.of("Region", 0, row -> regions.get(row).number()),
                Column.ofText(
                    "Way",
                    100,
                    row -> Sense.of(regions.get(row)).describe(regions.get(row).mean().value())),
                Column.of("Patches", 0, row -> regions.get(row).patches()),
                Column.of("Area (m²)", row -> regions.get(row).area(), digits),
                Column.of("Mean (mm)", 2, row -> 1000 * regions.get(row).mean().value()),
                Column.of("Extreme (mm)", 2, row -> 1000 * regions.get(row).extreme().value()),
                Column.of("Volume (m³)", row -> regions.get(row).volume().value(), digits),
                Column.of("Sigma (m³)", row -> regions.get(row).volume().sigma(), digits)));
    columns.addAll(place(row -> regions.get(row).centre(), stationing));
    return new TableContent(
        "Regions",
        regions.size(),
        columns,
        row -> Optional.of(new Focus.OnRegion(regions.get(row))));
  }

  static TableContent ofEvents(Chronicle chronicle) {
    TableContent cells =
        ofCells("Events", new EventWording(chronicle).table(Integer.MAX_VALUE).rows());
    return new TableContent(
        cells.title(),
        cells.size(),
        cells.columns(),
        row -> Optional.of(new Focus.OnEvent(chronicle.events().get(row))));
  }

  /**
   * Builds the content from rows of text, the first being the header. A column in which most cells
   * start with a number is sorted numerically.
   */
  static TableContent ofCells(String title, List<List<String>> table) {
    List<Column> columns = new ArrayList<>();
    Pattern leading = Pattern.compile("^[+-]?\\d+(\\.\\d+)?(?= |$)");
    for (int i = 0; i < table.get(0).size(); i++) {
      int column = i;
      IntFunction<String> text = row -> table.get(row + 1).get(column);
      IntToDoubleFunction number =
          row ->
              leading
                  .matcher(text.apply(row))
                  .results()
                  .findFirst()
                  .map(
                      found ->
                          Double.parseDouble(found.group())
                              * (text.apply(row).endsWith(" mm") ? 0.001 : 1))
                  .orElse(Double.NaN);
      boolean numeric =
          IntStream.range(0, table.size() - 1)
                  .filter(row -> !Double.isNaN(number.applyAsDouble(row)))
                  .count()
              > (table.size() - 1) / 2;
      columns.add(
          new Column(
              table.get(0).get(i),
              24 + 8 * table.stream().mapToInt(row -> row.get(column).length()).max().orElse(0),
              text,
              numeric ? Optional.of(number) : Optional.empty()));
    }
    return new TableContent(title, table.size() - 1, columns, row -> Optional.empty());
  }

  /**
   * Returns rows with their header, for pasting into a spreadsheet. Text that looks like a formula
   * is escaped.
   */
  String toText(int[] rows) {
    return Stream.concat(
            Stream.of(columns.stream().map(Column::title)),
            Arrays.stream(rows)
                .mapToObj(row -> columns.stream().map(column -> column.text().apply(row))))
        .map(
            cells ->
                cells
                    .map(cell -> cell.replaceAll("\\s", " "))
                    .map(
                        cell ->
                            cell.matches("[=+@\"-].*") && !cell.matches("[+-][\\d.,]+")
                                ? "'" + cell
                                : cell)
                    .collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }

  /** Returns the row indices, sorted by the column with index {@code by}. */
  int[] sorted(int by, boolean descending) {
    Column column = columns.get(by);
    if (column.number().isPresent()) {
      return Ranking.ascending(
          IntStream.range(0, size)
              .mapToDouble(column.number().get())
              .map(
                  value ->
                      Double.isNaN(value) ? Double.POSITIVE_INFINITY : descending ? -value : value)
              .toArray());
    }
    List<String> texts = IntStream.range(0, size).mapToObj(column.text()).toList();
    Comparator<Integer> order = Comparator.comparing(texts::get);
    return IntStream.range(0, size)
        .boxed()
        .sorted(descending ? order.reversed() : order)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static List<Column> place(IntFunction<Vector3> place, Stationing stationing) {
    List<Column> columns = new ArrayList<>();
    if (stationing.exists()) {
      columns.add(
          Column.of("Chainage (m)", 2, row -> stationing.locate(place.apply(row)).chainage()));
      columns.add(Column.of("Offset (m)", 2, row -> stationing.locate(place.apply(row)).offset()));
    }
    IntStream.range(0, 3)
        .forEach(
            axis -> {
              Column plain =
                  Column.of("xyz".charAt(axis) + " (m)", 2, row -> place.apply(row).get(axis));
              columns.add(
                  new Column(plain.title(), axis < 2 ? 110 : 80, plain.text(), plain.number()));
            });
    return columns;
  }
}
