package org.congruo.io.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;

/** Access by title to the columns of a table that has a time column. */
record TableColumns(TextTable table, List<Heading> headings) {
  private static final List<String> TIME =
      List.of(
          "time",
          "gpstime",
          "gpstow",
          "tow",
          "gpssow",
          "sow",
          "gpsseconds",
          "secondsofweek",
          "gpst",
          "corrtime",
          "timestamp",
          "t",
          "seconds",
          "zeit",
          "datetime",
          "utc",
          "utctime",
          "timeutc",
          "unixtime",
          "utcseconds",
          "utcsow",
          "timestamputc",
          "datetimeutc",
          "uhrzeit");

  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          "[+-]?(\\d{1,3})[°d: ] *(\\d\\d?)['′m: ] *(\\d\\d?(?:[.,]\\d+)?)(?:[\"″s]|'')? *[NSEW]?");

  /**
   * Returns the columns under the first candidate header that names a time column; empty if no
   * header does.
   */
  static Optional<TableColumns> of(TextTable table) {
    return table.headers().stream()
        .filter(header -> Heading.find(header, TIME) >= 0)
        .findFirst()
        .map(header -> new TableColumns(table, header));
  }

  /**
   * Tries the titles in order, and returns the index of the first matching column; -1 if none
   * matches.
   */
  int find(String... spellings) {
    return Heading.find(headings, List.of(spellings));
  }

  /**
   * Returns a column's index like {@link #find}, but returns -1 if the column has no values in the
   * first rows.
   */
  int findFilled(String... spellings) {
    int column = find(spellings);
    return column >= 0 && table.sample(column).stream().allMatch(String::isEmpty) ? -1 : column;
  }

  int timeColumn() {
    return Heading.find(headings, TIME);
  }

  double number(int column) {
    return table.number(column, headings.get(column).name());
  }

  double metres(int column) {
    return number(column) * table.sizeOf(headings.get(column), Unit.Kind.LENGTH);
  }

  double degrees(int column) {
    Matcher parts = SEXAGESIMAL.matcher(table.text(column));
    if (parts.matches()) {
      return joined(
          table.text(column).matches("-.*|.*[SW]"),
          Stream.of(1, 2, 3)
              .mapToDouble(part -> Double.parseDouble(parts.group(part).replace(',', '.')))
              .toArray());
    }
    if (column + 2 < headings.size() && headings.get(column + 1).name().equals("minutes")) {
      return joined(
          table.text(column).startsWith("-"),
          new double[] {Math.abs(number(column)), number(column + 1), number(column + 2)});
    }
    if (headings.get(column).unit().replaceAll("[^a-z]", "").equals("dms")) {
      throw table
          .lines()
          .error(
              headings.get(column).name()
                  + " is not degrees, minutes and seconds, such as 52 23 10.5. Correct that line, or export decimal degrees.");
    }
    // A receiver's table may give the hemisphere in the next column.
    boolean negative =
        headings.get(column).name().matches("l(at|on|ng).*")
            && table.text(column + 1).matches("[SW]");
    return (negative ? -Math.abs(number(column)) : number(column))
        * table.sizeOf(headings.get(column), Unit.Kind.ANGLE);
  }

  private static double joined(boolean negative, double[] parts) {
    return (negative ? -1 : 1) * (parts[0] + parts[1] / 60 + parts[2] / 3600);
  }
}
