package org.congruo.core.geodesy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** GPS time: seconds since 6 January 1980, without leap seconds. */
public final class GpsTime {
  public static final double WEEK = 604_800;

  /** The offset, in seconds, that LAS subtracts from GPS time to get adjusted standard time. */
  public static final double ADJUSTMENT = 1e9;

  /** Upper bound of plausible time stamps, in seconds. */
  public static final double MAX_SECONDS = 1e10;

  /** The Unix time of the start of GPS time, in seconds. */
  private static final long UNIX_START = 315_964_800;

  /** The months whose first day followed a leap second, from IERS Bulletin C. */
  private static final List<YearMonth> LEAPS =
      Stream.of(
              "1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01"
                  .split(" ", -1))
          .map(YearMonth::parse)
          .toList();

  private GpsTime() {}

  /**
   * Returns the GPS time at midnight of a day: UTC midnight if {@code utc} is set, otherwise
   * midnight in GPS time.
   */
  public static double startOf(LocalDate day, boolean utc) {
    return (double) (day.toEpochDay() * 86_400 - UNIX_START) + (utc ? leapSeconds(day) : 0);
  }

  /** Returns the offset from Unix to GPS time, in seconds, near the given Unix time. */
  public static double fromUnix(double unixTime) {
    return (double) leapSeconds(dayOf(unixTime - UNIX_START)) - UNIX_START;
  }

  /** Returns the GPS calendar day of a time, clamped to the calendar's range. */
  public static LocalDate dayOf(double gpsTime) {
    return LocalDate.ofEpochDay((int) Math.floor((gpsTime + UNIX_START) / 86_400));
  }

  /** Returns GPS time minus UTC on a day. */
  public static int leapSeconds(LocalDate day) {
    return (int) LEAPS.stream().filter(month -> !day.isBefore(month.atDay(1))).count();
  }
}
