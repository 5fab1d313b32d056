package org.congruo.io.trajectory;

import java.util.List;
import java.util.Optional;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;

/** The titled columns of a table over time. */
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
          "timestamp",
          "t",
          "seconds",
          "zeit",
          "datetime",
          "utc",
          "utctime",
          "timeutc",
          "unixtime",
          "uhrzeit");

  /** Returns the header that has a time column, if one does. */
  static Optional<TableColumns> of(TextTable table) {
    return table.headers().stream()
        .filter(header -> Heading.find(header, TIME) >= 0)
        .findFirst()
        .map(header -> new TableColumns(table, header));
  }

  /** Returns the column with the first of these titles that occurs, or -1. */
  int find(String... spellings) {
    return Heading.find(headings, List.of(spellings));
  }

  /** Returns the column, unless it is empty in the first rows. */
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
    return number(column) * headings.get(column).metresPerUnit();
  }

  double degrees(int column) {
    String unit = headings.get(column).unit();
    return unit.startsWith("rad")
        ? Math.toDegrees(number(column))
        : unit.equals("gon") ? 0.9 * number(column) : number(column);
  }

  double seconds(int column) {
    return number(column) * (headings.get(column).unit().equals("ms") ? 0.001 : 1);
  }

  /**
   * Returns a date and time as GPS time at midnight and the seconds since, or nothing for other
   * text.
   */
  Optional<double[]> dateAndTime(int column) {
    boolean gps = (headings.get(column).name() + headings.get(column).unit()).contains("gps");
    return table
        .date(column, table.text(column).indexOf(':') < 0 ? -1 : TextTable.dayColumn(headings))
        .map(
            utc ->
                new double[] {
                  GpsTime.startOf(utc.toLocalDate(), !gps), utc.toLocalTime().toNanoOfDay() / 1e9
                });
  }

  /** Returns the time of this row in seconds; a date and time gives GPS time. */
  double time() {
    return dateAndTime(timeColumn())
        .map(parts -> parts[0] + parts[1])
        .orElseGet(() -> seconds(timeColumn()));
  }
}
