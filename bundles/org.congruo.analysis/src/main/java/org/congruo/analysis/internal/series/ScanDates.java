package org.congruo.analysis.internal.series;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.core.BadInputException;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;

/**
 * Finds when a scan of a series was made, from its file name or the GPS time of its first point.
 */
final class ScanDates {
  private static final String DAY = "(?<month>0[1-9]|1[0-2])[-_./]?(?<day>0[1-9]|[12]\\d|3[01])";
  private static final String TIME =
      "(?<hour>[01]\\d|2[0-3])(?:[-_:.h]?(?<minute>[0-5]\\d)(?:[-_:.m]?(?<second>[0-5]\\d)(?:\\d{3})?)?|h)(?!\\d)";

  /**
   * Patterns for a date and time in a file name. A two-digit year matches only if the time includes
   * seconds, to avoid false matches.
   */
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile("(?<!\\d)(?<year>(?:19|20)\\d\\d)[-_./]?" + DAY + "[-_T /]{0,2}" + TIME),
          Pattern.compile(
              "(?<!\\d)(?<year>\\d\\d)(?=\\d{4}[-_T ]\\d{6}(?!\\d))" + DAY + "[-_T ]" + TIME));

  private ScanDates() {}

  static Optional<Instant> of(String name, Path file, ReadOptions options) {
    String own = name.substring(name.lastIndexOf('/') + 1);
    return withTime(own)
        .or(() -> withTime(name))
        .or(
            () -> {
              Optional<LocalDate> day =
                  Stream.of(own, name.replace('/', '-'))
                      .flatMap(
                          text -> EpochDates.inName(text).flatMap(EpochDates.Period::day).stream())
                      .findFirst();
              return ofPoints(file, options)
                  .filter(
                      time ->
                          day.isEmpty()
                              || Math.abs(
                                      ChronoUnit.DAYS.between(
                                          day.get(), LocalDate.ofInstant(time, ZoneOffset.UTC)))
                                  <= 1)
                  .or(() -> day.map(date -> date.atStartOfDay().toInstant(ZoneOffset.UTC)));
            });
  }

  static Optional<Instant> withTime(String name) {
    for (Pattern form : FORMS) {
      Matcher found = form.matcher(name);
      if (found.find()) {
        ToIntFunction<String> part =
            group -> Integer.parseInt(Objects.requireNonNullElse(found.group(group), "0"));
        YearMonth month =
            YearMonth.of(
                part.applyAsInt("year") + (found.group("year").length() == 2 ? 2000 : 0),
                part.applyAsInt("month"));
        if (month.isValidDay(part.applyAsInt("day"))) {
          return Optional.of(
              month
                  .atDay(part.applyAsInt("day"))
                  .atTime(
                      part.applyAsInt("hour"), part.applyAsInt("minute"), part.applyAsInt("second"))
                  .toInstant(ZoneOffset.UTC));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Instant> ofPoints(Path file, ReadOptions options) {
    try {
      double[] times =
          EpochDates.hasAdjustedTime(file)
              ? CloudReader.startOf(file, options).points().time()
              : null;
      if (times == null || times.length == 0 || times[0] == 0) {
        return Optional.empty();
      }
      double gps = times[0] + GpsTime.ADJUSTMENT;
      LocalDate day = GpsTime.dayOf(gps);
      return Optional.of(
          day.atStartOfDay()
              .toInstant(ZoneOffset.UTC)
              .plusSeconds((long) Math.floor(gps - GpsTime.startOf(day, true))));
    } catch (BadInputException saidWhenCompared) {
      return Optional.empty();
    }
  }
}
