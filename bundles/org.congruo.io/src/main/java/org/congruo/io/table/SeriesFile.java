package org.congruo.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;

/** A sensor's time series: a column of times, and one column per axis. */
public record SeriesFile(List<String> axes, double[] times, double[][] values, String clock) {
  private static final List<String> TIME =
      List.of("time", "t", "gpstime", "timestamp", "seconds", "zeit", "date", "datetime", "datum");
  private static final List<String> SKIPPED = List.of("", "skip", "id", "nr", "no", "index", "row");

  private static final int MAX_AXES = 12;

  /**
   * Reads at most {@code mostRows} rows. If no column is titled as the time, the first or last
   * column is used, provided that its values increase. Otherwise the row number is used as the
   * time.
   *
   * @param names column titles that override the file's own; empty to use the file's
   */
  public static SeriesFile read(Path file, List<String> names, int mostRows) {
    try (TextTable table = new TextTable(file, 1)) {
      if (table.width() == 0) {
        throw new BadInputException(
            file + " holds no rows of numbers. Give a table with one column per axis.");
      }
      List<Heading> headings = headings(table, names);
      int titled = Heading.find(headings, TIME);
      int time =
          titled >= 0
              ? titled
              : IntStream.of(0, table.width() - 1)
                  .filter(column -> table.width() > 1 && rises(table, column))
                  .findFirst()
                  .orElse(-1);
      int[] axes =
          IntStream.range(0, Math.min(headings.size(), table.width()))
              .filter(column -> column != time && !SKIPPED.contains(headings.get(column).name()))
              .filter(
                  column ->
                      table.sample(column).stream()
                          .anyMatch(field -> table.dialect().parse(field).isPresent()))
              .toArray();
      List<String> axisNames =
          Arrays.stream(axes).mapToObj(column -> headings.get(column).name()).toList();
      if (axes.length == 0
          || axes.length > MAX_AXES
          || Set.copyOf(axisNames).size() < axes.length) {
        throw new BadInputException(
            Message.of(
                file
                    + " must have 1 to "
                    + MAX_AXES
                    + " axes with different titles. Name them with ",
                Setting.COLUMNS,
                ", and the others skip."));
      }
      boolean dated = time >= 0 && table.sample(time).stream().anyMatch(TextTable::looksLikeDate);
      List<double[]> rows = new ArrayList<>();
      while (rows.size() < mostRows && table.next()) {
        table.requireWhole(headings.size());
        double[] row =
            DoubleStream.concat(
                    DoubleStream.of(
                        time < 0
                            ? rows.size()
                            : dated ? days(table, time) : table.number(time, "time")),
                    Arrays.stream(axes)
                        .mapToDouble(column -> table.number(column, headings.get(column).name())))
                .toArray();
        if (!Arrays.stream(row).allMatch(Double::isFinite)
            || (!rows.isEmpty() && row[0] <= rows.get(rows.size() - 1)[0])) {
          throw table
              .lines()
              .error(
                  "a value is not finite, or the time does not rise. Correct or remove that line.");
        }
        rows.add(row);
      }
      IntFunction<double[]> column = k -> rows.stream().mapToDouble(row -> row[k]).toArray();
      String clock =
          time < 0
              ? "row, since no column is a time"
              : dated
                  ? "day"
                  : titled >= 0
                      ? (headings.get(time).unit().isEmpty()
                          ? "unit of the time column"
                          : headings.get(time).unit())
                      : "unit of column " + (time + 1) + ", which was taken as the time";
      return new SeriesFile(
          axisNames,
          column.apply(0),
          IntStream.rangeClosed(1, axes.length).mapToObj(column).toArray(double[][]::new),
          clock);
    }
  }

  private static List<Heading> headings(TextTable table, List<String> names) {
    return !names.isEmpty()
        ? names.stream().map(Heading::of).toList()
        : table.headers().stream()
            .findFirst()
            .orElse(
                IntStream.rangeClosed(1, table.width())
                    .mapToObj(column -> Heading.of("" + column))
                    .toList());
  }

  private static double days(TextTable table, int column) {
    return table
            .date(column, -1)
            .orElseThrow(
                () ->
                    table
                        .lines()
                        .error(
                            "its time is not a date such as 2026-03-01 or "
                                + "2026-03-01T14:30:00. Correct or remove that line."))
            .toInstant()
            .toEpochMilli()
        / 86_400_000.0;
  }

  private static boolean rises(TextTable table, int column) {
    double[] values =
        table.sample(column).stream()
            .mapToDouble(field -> table.dialect().parse(field).orElse(Double.NaN))
            .toArray();
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }
}
