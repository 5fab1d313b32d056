package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.work.Numbers;

/**
 * Converts timestamps without a stated unit into seconds. It also converts UTC seconds of the week
 * into GPS time.
 *
 * @param perSecond the number of timestamp units in one second
 * @param leapSeconds the GPS-UTC offset to add, if the times are UTC seconds of an unknown week;
 *     else 0
 * @param warnings the assumptions made about the times; the caller adds the file's name to each
 */
public record BareTimes(double perSecond, double leapSeconds, List<Notice> warnings) {
  static final BareTimes SECONDS = new BareTimes(1, 0, List.of());

  private static final List<String> UNITS = List.of("milliseconds", "microseconds", "nanoseconds");

  /**
   * The Unix times from 1980 to 2100, in seconds, used to guess a timestamp's unit. The guess is
   * unique, since the candidate units differ by factors of 1,000 and the ends of this range differ
   * by less.
   */
  private static final Span UNIX_TIMES = new Span(3.15e8, 4.11e9);

  /**
   * Infers the conversion from one typical value.
   *
   * @param utc whether the column title says UTC and the week is unknown
   */
  public static BareTimes of(Path file, double typical, boolean utc) {
    if (Math.abs(typical) > GpsTime.MAX_SECONDS) {
      double perSecond = 1;
      for (String unit : UNITS) {
        perSecond *= 1000;
        if (UNIX_TIMES.contains(typical / perSecond)) {
          Notice note =
              Notice.caution(
                  "its times are too large for seconds, and were read as "
                      + unit
                      + " since 1970. If they are not, name their unit in the title, as in time [ns].");
          return new BareTimes(perSecond, 0, List.of(note));
        }
      }
      throw new BadInputException(
          Message.of(
              file
                  + ": its times, such as "
                  + Numbers.significant(typical, 4)
                  + ", are too large for seconds, and are not Unix milliseconds, "
                  + "microseconds or nanoseconds. Name their unit in the title or with ",
              Setting.COLUMNS,
              ", as in time_ms, time_us or time_ns."));
    }
    if (!utc || !(Math.abs(typical) < 2 * GpsTime.WEEK)) {
      return SECONDS;
    }
    int leap = GpsTime.leapSeconds(LocalDate.MAX);
    return new BareTimes(
        1,
        leap,
        List.of(
            Notice.caution(
                "its title says UTC, so "
                    + leap
                    + " s were added to give GPS time, as is right since 2017. If the scan's times are UTC too, and no title says so, give them a time offset of "
                    + leap
                    + " s.")));
  }

  public double apply(double time) {
    return time / perSecond + leapSeconds;
  }
}
