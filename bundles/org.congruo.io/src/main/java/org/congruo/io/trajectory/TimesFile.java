package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.io.table.Attribute;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;

/**
 * A list of times: one per line, or the time column of a table.
 *
 * @param times in seconds, in file order. Dates and UTC times are converted to GPS time.
 */
public record TimesFile(double[] times, List<Notice> warnings) {
  /**
   * Returns whether a table's time column is marked as UTC, in the file's header or in the user's
   * column {@code names}.
   */
  public static boolean saysUtc(Path file, List<String> names) {
    try (TextTable table = new TextTable(file, 3)) {
      List<Heading> own = table.headers().stream().findFirst().orElse(List.of());
      List<Heading> used = names.isEmpty() ? own : table.titled(names);
      Integer column = Attribute.locate(used).get(Attribute.TIME);
      return column != null
          && Stream.of(own, used)
              .anyMatch(header -> column < header.size() && TimeColumn.saysUtc(header.get(column)));
    }
  }

  public static TimesFile read(Path file) {
    DoubleStream.Builder times = DoubleStream.builder();
    try (TextTable table = new TextTable(file, 1)) {
      TableColumns columns =
          TableColumns.of(table).orElse(new TableColumns(table, List.of(Heading.of("time"))));
      boolean wholePairs =
          table.width() == 2
              && table.dialect().separator() == ','
              && table.sample(1).stream().allMatch(field -> field.matches("\\d+"));
      if (table.width() == 0 || (wholePairs && columns.headings().size() == 1)) {
        throw new BadInputException(
            file
                + " holds no list of times. Write one number of seconds per line, with a decimal point, or title a column time.");
      }
      TimeColumn clock = new TimeColumn(columns, false);
      while (table.next()) {
        double time = clock.read().sum();
        if (!Double.isFinite(time)) {
          throw table
              .lines()
              .error("the time is not a finite number. Correct or remove that line.");
        }
        times.add(time);
      }
      return new TimesFile(
          times.build().toArray(),
          clock.warnings().stream().map(note -> note.about(file.getFileName())).toList());
    }
  }
}
