package org.congruo.io.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;

/**
 * Parses dates in common notations. A date without a time zone is taken as UTC, whatever the
 * machine's zone.
 */
public final class Dates {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<year>\\d{4})(?:[-/](?<month>\\d{1,2})(?:[-/](?<day>\\d{1,2}))?)?|(?<d>\\d{1,2})\\.(?<m>\\d{1,2})\\.(?<y>\\d{4}))"
              + "(?:[T ]+(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>(?:[0-5]\\d|60)(?:[.,]\\d+)?))? ?(?<zone>Z|[+-]\\d\\d:?\\d\\d)?)?");

  private static final Pattern DAY =
      Pattern.compile("(\\d{1,4})[-/.](\\d\\d?)[-/.](\\d{1,4})(?!\\d)");

  /**
   * The earliest year that a two-digit year can mean. The range is 1980 to 2079, since GPS time
   * starts in 1980.
   */
  private static final int FIRST_YEAR = 1980;

  private Dates() {}

  /**
   * Returns the date order ("mdy", "dmy" or "ymd") of a format given in a column's title, such as
   * "dd/mm/yyyy"; empty if the text is no date format.
   */
  static String orderIn(String unit) {
    String letters = unit.replaceAll("[^a-z]", "").replaceAll("(.)\\1+", "$1");
    return letters.matches("(mdy|dmy|ymd).*") ? letters.substring(0, 3) : "";
  }

  /** Reads a date whose order of day, month and year is known from {@link #orderIn}. */
  static Instant parse(String text, String order) {
    Matcher day = DAY.matcher(text);
    // A leading four-digit year fixes the order.
    if (order.isEmpty() || !day.lookingAt() || day.group(1).length() > 2) {
      return parse(text);
    }
    int year = Integer.parseInt(day.group(1 + order.indexOf('y')));
    return parse(
        (year < 100 ? FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100) : year)
            + "-"
            + day.group(1 + order.indexOf('m'))
            + "-"
            + day.group(1 + order.indexOf('d'))
            + text.substring(day.end()));
  }

  /**
   * Parses a date such as 2024-03-01, 1.3.2024 or 2024/03/01, with an optional time. A missing
   * month or day is taken as 1.
   */
  public static Instant parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    try {
      if (form.matches()) {
        ToIntFunction<String> orFirst =
            group -> Integer.parseInt(Objects.requireNonNullElse(form.group(group), "1"));
        UnaryOperator<String> orZero = group -> Objects.requireNonNullElse(form.group(group), "0");
        boolean yearFirst = form.group("year") != null;
        return LocalDate.of(
                orFirst.applyAsInt(yearFirst ? "year" : "y"),
                orFirst.applyAsInt(yearFirst ? "month" : "m"),
                orFirst.applyAsInt(yearFirst ? "day" : "d"))
            .atTime(
                Integer.parseInt(orZero.apply("hour")), Integer.parseInt(orZero.apply("minute")))
            .toInstant(ZoneOffset.of(Objects.requireNonNullElse(form.group("zone"), "Z")))
            .plusNanos(
                Math.round(1e9 * Double.parseDouble(orZero.apply("second").replace(',', '.'))));
      }
    } catch (DateTimeException impossible) {
      // Reported below, like any other invalid date.
    }
    throw new BadInputException(
        "'"
            + text
            + (text.matches("\\s*\\d\\d?[-/]\\d\\d?[-/]\\d+.*")
                ? "' does not say whether the day or the month comes first"
                : "' is not a date")
            + ". Write it like 2024-03-01, or 2024-03-01T14:30.");
  }
}
