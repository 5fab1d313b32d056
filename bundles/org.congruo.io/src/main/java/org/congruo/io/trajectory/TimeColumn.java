package org.congruo.io.trajectory;

import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.numeric.Quantiles;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;

/**
 * Reads a table's time column, combined with its GPS week or date column if it has one. Rows must
 * be read in order.
 */
final class TimeColumn {
  private static final Pattern ZONE =
      Pattern.compile(
          "(utc|gmt) ?[+-] ?0?[1-9].*|local.*|[cew]es?t|mes?z|[ecmp][sd]t|[bj]st|ae[sd]t");

  /** The spreadsheet serial dates from 1982 to 2064. */
  private static final Span SERIAL_DAYS = new Span(30_000, 60_000);

  /** Shortest plausible interval between receiver epochs, in seconds. */
  private static final double MIN_STEP_SECONDS = 9e-4;

  private static final LocalDate SERIAL_START = LocalDate.of(1899, 12, 30);
  private static final double DAY = Unit.DAY.size();

  private final TableColumns columns;
  private final TextTable table;
  private final int column;
  private final int week;
  private final int day;
  private final Heading title;
  private final boolean gps;
  private final boolean serial;

  /**
   * Whether each time is formed from a date column plus the seconds in the time column. This is
   * done only if the time column's title says GPS or UTC, so that the date and the seconds are in
   * the same time system.
   */
  private final boolean dated;

  private final double typical;
  private final BareTimes bare;
  private double last = Double.NaN;

  /**
   * A time, split into a start time and the seconds after it, so that fractions of a second keep
   * their precision.
   *
   * @param gpsStart the GPS time from which the seconds count; NaN if the table does not tell
   */
  record Stamp(double gpsStart, double seconds) {
    boolean isDated() {
      return !Double.isNaN(gpsStart);
    }

    double sum() {
      return isDated() ? gpsStart + seconds : seconds;
    }
  }

  /**
   * Creates the reader, and throws if the times are in a form that would be misread.
   *
   * @param ofReceiver whether the rows are GNSS receiver epochs. If true, times with implausibly
   *     small steps are read as spreadsheet serial dates. If false, times in plain seconds are
   *     converted only if they are UTC.
   */
  TimeColumn(TableColumns columns, boolean ofReceiver) {
    this.columns = columns;
    table = columns.table();
    column = columns.timeColumn();
    title = columns.headings().get(column);
    boolean converts = ofReceiver || saysUtc(title);
    week = converts ? columns.findFilled("gpsweek", "week", "weekno", "gpsweeknumber") : -1;
    day = TextTable.dayColumn(columns.headings());
    // Inertial Explorer's CorrTime column is GPS time, corrected for the receiver's clock error.
    gps = (title.name() + title.unit()).matches(".*gps.*|corrtime.*");
    dated = converts && week < 0 && day >= 0 && (gps || saysUtc(title)) && table.hasDates(day);
    requirePlain();
    double[] times =
        table.sample(column).stream()
            .flatMapToDouble(field -> table.dialect().parse(field).stream())
            .filter(Double::isFinite)
            .toArray();
    serial = week < 0 && ofReceiver && areSerialDates(times);
    typical = times.length == 0 ? Double.NaN : Quantiles.median(times) * unit();
    bare =
        serial || (title.isIn(Unit.Kind.TIME) && unit() != 1 && typical > GpsTime.MAX_SECONDS)
            ? BareTimes.SECONDS
            : BareTimes.of(table.lines().file(), typical, saysUtc(title) && week < 0 && !dated);
  }

  static boolean saysUtc(Heading title) {
    return (title.name() + title.unit()).contains("utc");
  }

  /** Returns warnings about the assumptions made. The caller adds the file's name. */
  List<Notice> warnings() {
    return serial
        ? List.of(
            Notice.caution(
                "its times look like the serial dates of a spreadsheet, and were read as days since 1900 in UTC. If they are seconds, title them time [s]."))
        : bare.warnings();
  }

  /** Returns the time of the table's present row. */
  Stamp read() {
    Stamp stamp =
        table
            .date(column, table.text(column).indexOf(':') < 0 ? -1 : day)
            .map(
                date ->
                    new Stamp(
                        GpsTime.startOf(date.toLocalDate(), !gps),
                        date.toLocalTime().toNanoOfDay() / 1e9))
            .orElseGet(this::ofNumber);
    last = stamp.sum();
    return stamp;
  }

  private Stamp ofNumber() {
    double number = columns.number(column);
    double seconds = bare.apply(number * unit());
    if (Double.isNaN(seconds)) {
      return new Stamp(Double.NaN, seconds);
    }
    if (Math.abs(seconds) > GpsTime.MAX_SECONDS) {
      throw table
          .lines()
          .error(
              "the time "
                  + table.text(column)
                  + " is too large for any clock. Correct or remove that line, or name another unit in the title, as in time [ns].");
    }
    if (serial) {
      // Round to 0.1 ms, since a serial date with ten decimals is off by some microseconds.
      return new Stamp(
          GpsTime.startOf(SERIAL_START.plusDays((long) Math.floor(number)), true),
          Math.rint((number - Math.floor(number)) * 864e6) / 1e4);
    }
    if (week >= 0) {
      return inWeek(Math.floor(columns.number(week)) * GpsTime.WEEK, seconds);
    }
    return dated && seconds < 2 * GpsTime.WEEK
        ? table
            .date(day, -1)
            .map(date -> onDay(date.toLocalDate(), seconds))
            .orElseThrow(
                () -> table.lines().error("the date is missing. Correct or remove that line."))
        : new Stamp(Double.NaN, seconds);
  }

  private Stamp inWeek(double start, double seconds) {
    if (Double.isNaN(start)) {
      return new Stamp(start, start);
    }
    if (seconds > GpsTime.ADJUSTMENT / 100) {
      // The value is too large to be seconds of the week; Inertial Explorer's UTCTime column is an
      // example. Interpret it as Unix time, GPS time and adjusted GPS time in turn. Keep the first
      // interpretation that fits the row's GPS week.
      return DoubleStream.of(GpsTime.fromUnix(seconds), 0, GpsTime.ADJUSTMENT)
          .filter(zero -> Math.abs(zero + seconds - start - GpsTime.WEEK / 2) < GpsTime.WEEK)
          .mapToObj(zero -> new Stamp(zero, seconds))
          .findFirst()
          .orElseThrow(
              () ->
                  table
                      .lines()
                      .error(
                          "the time "
                              + table.text(column)
                              + " does not lie in the week "
                              + table.text(week)
                              + ", as Unix time or as GPS time. Correct it, or skip the week with --columns."));
    }
    double leap = saysUtc(title) ? GpsTime.leapSeconds(GpsTime.dayOf(start + seconds)) : 0;
    // GPS time is ahead of UTC, so in the last seconds of a UTC week the GPS week column may
    // already show the next week.
    boolean ahead =
        leap > 0 && seconds + leap >= GpsTime.WEEK && start + seconds - last > GpsTime.WEEK / 2;
    return new Stamp(start - (ahead ? GpsTime.WEEK : 0), seconds + leap);
  }

  /**
   * Combines a date with a time in seconds of the GPS week or seconds of the day. The two are equal
   * on a Sunday, the first day of the GPS week.
   */
  private Stamp onDay(LocalDate date, double seconds) {
    double midnight = GpsTime.startOf(date, false);
    double leap = gps ? 0 : GpsTime.leapSeconds(date);
    return new Stamp(
        seconds < DAY && typical < DAY
            ? midnight
            : GpsTime.WEEK * Math.rint((midnight + DAY / 2 - seconds) / GpsTime.WEEK),
        seconds + leap);
  }

  private double unit() {
    return table.sizeOf(title, Unit.Kind.TIME);
  }

  /** Returns whether the times are spreadsheet serial dates, in days since 1900. */
  private boolean areSerialDates(double[] times) {
    if (times.length < 2 || !SERIAL_DAYS.contains(times[0])) {
      return false;
    }
    return title.isIn(Unit.Kind.TIME)
        ? unit() == DAY
        : Math.abs(times[times.length - 1] - times[0]) < MIN_STEP_SECONDS * (times.length - 1);
  }

  private void requirePlain() {
    List<String> times = table.sample(column);
    String fault = "";
    if (ZONE.matcher(title.unit()).matches()
        && !times.stream().allMatch(time -> time.matches(".*:\\d\\d.*(Z|[+-]\\d\\d(:?\\d\\d)?)"))) {
      fault =
          "its times are in the zone "
              + title.unit()
              + ". Give them in UTC, or each with its offset, as in 2024-03-01T14:30+01:00.";
    } else if (day < 0 && times.stream().anyMatch(time -> time.matches("\\d\\d?:\\d\\d.*"))) {
      fault = "its times of day have no date. Export the date too, or seconds of the GPS week.";
    } else if (saysUtc(title)
        && !title.isIn(Unit.Kind.TIME)
        && week < 0
        && times.stream().allMatch(time -> time.matches("[012]\\d[0-5]\\d[0-5]\\d(\\.\\d*)?"))) {
      fault =
          "its times could be hhmmss. Write them as hh:mm:ss beside their date, or title them utctime [s] if they are seconds.";
    }
    if (!fault.isEmpty()) {
      throw new BadInputException(table.lines().file() + ": " + fault);
    }
  }
}
