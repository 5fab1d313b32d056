package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.congruo.core.BadInputException;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;

/** A list of times: one per line, or the time column of a table. */
public final class TimesFile {
  private TimesFile() {}

  /** Returns the times in the order of the file. */
  public static double[] read(Path file) {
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
      while (table.next()) {
        double time = columns.time();
        if (!Double.isFinite(time)) {
          throw table
              .lines()
              .error("the time is not a finite number. Correct or remove that line.");
        }
        times.add(time);
      }
    }
    return times.build().toArray();
  }
}
