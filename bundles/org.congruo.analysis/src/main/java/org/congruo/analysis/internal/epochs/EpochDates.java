package org.congruo.analysis.internal.epochs;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.io.file.InputFiles;

/**
 * Finds a scan's date from its file name or GPS times. The LAS header is not used, since it holds
 * the processing date.
 */
public final class EpochDates {
  private static final Pattern DAY =
      Pattern.compile(
          "(?<!\\d)((?:19|20)\\d\\d)[-_]?(0[1-9]|1[0-2])[-_]?(0[1-9]|[12]\\d|3[01])(?!\\d)");

  private static final Pattern DOTTED_DAY =
      Pattern.compile("(?<!\\d)(\\d\\d)\\.(\\d\\d)\\.(\\d{4})(?!\\d)");

  /**
   * Matches a year in a file name. A year directly next to another number is not matched, because
   * such a pair is more likely to be tile coordinates.
   */
  private static final Pattern YEAR =
      Pattern.compile("(?<!\\d)(?<!\\d[-_])(199\\d|20[0-4]\\d)(?![-_]?\\d)");

  private static final Pattern EARLIER = Pattern.compile("(?i)(?<![a-z])(before|pre)(?![a-z])");
  private static final Pattern LATER = Pattern.compile("(?i)(?<![a-z])(after|post)(?![a-z])");

  /** Offset of the LAS header byte whose bit 0 gives the GPS time type. */
  private static final int GLOBAL_ENCODING_OFFSET = 6;

  /** The days between which a scan was made. */
  public record Period(LocalDate first, LocalDate last) {
    public boolean isAfter(Period other) {
      return first.isAfter(other.last);
    }

    /** Returns the day, if the period is a single day. */
    public Optional<LocalDate> day() {
      return Optional.of(first).filter(last::equals);
    }
  }

  private EpochDates() {}

  public static Optional<Period> inName(String name) {
    Matcher day = DAY.matcher(DOTTED_DAY.matcher(name).replaceFirst("$3-$2-$1"));
    if (day.find()
        && YearMonth.of(Integer.parseInt(day.group(1)), Integer.parseInt(day.group(2)))
            .isValidDay(Integer.parseInt(day.group(3)))) {
      LocalDate date = LocalDate.parse(day.group(1) + "-" + day.group(2) + "-" + day.group(3));
      return Optional.of(new Period(date, date));
    }
    return YEAR.matcher(name)
        .results()
        .findFirst()
        .map(year -> Integer.parseInt(year.group(1)))
        .map(year -> new Period(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31)))
        .or(() -> inWords(name));
  }

  /**
   * Returns a placeholder period that sorts a name with "before" or "pre" first, and one with
   * "after" or "post" last. It is not a real date.
   */
  private static Optional<Period> inWords(String name) {
    boolean earlier = EARLIER.matcher(name).find();
    return Optional.of(
            earlier
                ? new Period(LocalDate.MIN, LocalDate.MIN.plusDays(1))
                : new Period(LocalDate.MAX.minusDays(1), LocalDate.MAX))
        .filter(unused -> earlier != LATER.matcher(name).find());
  }

  /**
   * Returns when a scan was made, from its file name or its GPS time. {@code time} is the time of
   * any of its points, or 0 if unknown.
   */
  public static Optional<Period> of(Path file, double time) {
    Optional<Period> named = inName(InputFiles.stem(file));
    if (named.flatMap(Period::day).isPresent() || time == 0 || !hasAdjustedTime(file)) {
      return named;
    }
    LocalDate day = GpsTime.dayOf(time + GpsTime.ADJUSTMENT);
    return named
        .filter(year -> year.first().getYear() != day.getYear())
        .or(() -> Optional.of(new Period(day, day)));
  }

  public static boolean hasAdjustedTime(Path file) {
    byte[] head = InputFiles.head(file, GLOBAL_ENCODING_OFFSET + 1);
    return head.length > GLOBAL_ENCODING_OFFSET
        && new String(head, StandardCharsets.ISO_8859_1).startsWith("LASF")
        && (head[GLOBAL_ENCODING_OFFSET] & 1) != 0;
  }

  public static String reversed(String reference) {
    return "the reference "
        + reference
        + " is the newer, so gains show as losses, and every movement runs backwards. Give the earlier epoch first.";
  }
}
