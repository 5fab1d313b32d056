package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.work.Numbers;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.TextLines;
import org.jspecify.annotations.Nullable;

/** NMEA 0183: positions from GGA, the date from RMC or ZDA, standard deviations from GST. */
final class NmeaReader {
  private static final Pattern SENTENCE =
      Pattern.compile("\\$([A-Z]{2}([A-Z]{3}),[^*$]*)(?:\\*(\\p{XDigit}{2}))?");
  private static final double DAY = 86_400;

  /** Usual horizontal sigmas in metres by GGA quality, to weight a mix of solutions without GST. */
  private static final Map<Integer, Double> USUAL_SIGMA = Map.of(4, 0.01, 5, 0.2, 2, 0.7);

  /** One GGA. Its seconds count from the midnight before the file's first sentence. */
  private record Epoch(double seconds, Vector3 position, int quality) {}

  private final FixList fixes;
  private final List<Epoch> epochs = new ArrayList<>();
  private final Map<Long, Vector3> sigmas = new HashMap<>();
  private @Nullable LocalDate firstDay;
  private double latest = Double.NaN;
  private int damaged;
  private boolean lacksGeoid;

  NmeaReader(FixList fixes) {
    this.fixes = fixes;
  }

  static boolean recognises(List<String> start) {
    return start.stream().anyMatch(line -> SENTENCE.matcher(line).find());
  }

  TrajectoryFile read(Path file) {
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        for (Matcher sentence = SENTENCE.matcher(line); sentence.find(); ) {
          readSentence(sentence, lines);
        }
      }
    }
    boolean mixed = sigmas.isEmpty() && epochs.stream().map(Epoch::quality).distinct().count() > 1;
    for (Epoch epoch : epochs) {
      double usual = USUAL_SIGMA.getOrDefault(epoch.quality(), 2.0);
      long days = (long) Math.floor(epoch.seconds() / DAY);
      double time =
          firstDay == null
              ? epoch.seconds()
              : fixes.time(
                  GpsTime.startOf(firstDay.plusDays(days), true), epoch.seconds() - days * DAY);
      fixes.add(
          new Fix(
              time,
              epoch.position(),
              mixed
                  ? new Vector3(usual, usual, 2 * usual)
                  : sigmas.get(Math.round(1000 * epoch.seconds())),
              null,
              null),
          () -> 1);
    }
    if (damaged > 0) {
      fixes.warn(Numbers.count(damaged) + " damaged sentences were left out.");
    }
    if (mixed) {
      fixes.warn(
          "it mixes kinds of solution and has no GST sentences, so usual standard deviations were assumed for each kind.");
    }
    if (firstDay == null) {
      fixes.warn(
          "it has no RMC or ZDA sentence with a date, so its times are UTC seconds of the day.");
    }
    if (lacksGeoid) {
      fixes.warn(
          "it gives no geoid separation, so its heights are used as if they were ellipsoidal.");
    }
    return fixes.finish("NMEA", true);
  }

  private void readSentence(Matcher sentence, TextLines lines) {
    String checksum = sentence.group(3);
    if (checksum != null
        && sentence.group(1).chars().reduce(0, (a, b) -> a ^ b) != Integer.parseInt(checksum, 16)) {
      damaged++;
      return;
    }
    List<String> fields = List.of(sentence.group(1).split(",", -1));
    try {
      switch (sentence.group(2)) {
        case "GGA" -> readPosition(fields, lines);
        case "GST" ->
            sigmas.put(
                Math.round(1000 * seconds(fields.get(1))),
                new Vector3(number(fields.get(7)), number(fields.get(6)), number(fields.get(8))));
        case "RMC" -> {
          int date = Integer.parseInt(fields.get(9));
          noteDate(
              LocalDate.of(1980 + (date % 100 + 20) % 100, date / 100 % 100, date / 10_000),
              fields.get(1));
        }
        case "ZDA" ->
            noteDate(
                LocalDate.of(
                    Integer.parseInt(fields.get(4)),
                    Integer.parseInt(fields.get(3)),
                    Integer.parseInt(fields.get(2))),
                fields.get(1));
        default -> {}
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
      // Before their first fix, receivers send the other sentences with empty fields.
      damaged += sentence.group(2).equals("GGA") ? 1 : 0;
    }
  }

  private void readPosition(List<String> fields, TextLines lines) {
    // Qualities 6 to 8 are dead reckoning, manual input and simulation; the last field shows a
    // whole sentence.
    int quality = fields.get(13).length() < 20 ? Integer.parseInt(fields.get(6)) : 0;
    if (quality == 0 || (quality >= 6 && quality <= 8) || fields.get(2).isEmpty()) {
      fixes.skip();
      return;
    }
    lacksGeoid |= fields.get(11).isEmpty();
    double height = number(fields.get(9)) + (fields.get(11).isEmpty() ? 0 : number(fields.get(11)));
    epochs.add(
        new Epoch(
            seconds(fields.get(1)),
            FixList.degrees(
                degrees(fields.get(2), fields.get(3)),
                degrees(fields.get(4), fields.get(5)),
                height,
                lines),
            quality));
  }

  private void noteDate(LocalDate day, String time) {
    double seconds = seconds(time);
    LocalDate implied = day.minusDays((long) Math.floor(seconds / DAY));
    if (firstDay == null) {
      firstDay = implied;
    }
    // A log may pause for days, which the time of day alone cannot show.
    latest = seconds + DAY * (double) (implied.toEpochDay() - firstDay.toEpochDay());
  }

  /** Reads hhmmss.ss, as the time nearest to the one before it. */
  private double seconds(String field) {
    if (field.length() < 6) {
      throw new IllegalArgumentException("Not a time: " + field);
    }
    double ofDay =
        3600 * number(field.substring(0, 2))
            + 60 * number(field.substring(2, 4))
            + number(field.substring(4));
    latest = Double.isNaN(latest) ? ofDay : ofDay + DAY * Math.rint((latest - ofDay) / DAY);
    return latest;
  }

  private static double degrees(String field, String side) {
    double value = number(field);
    double whole = Math.floor(value / 100);
    return (side.equals("S") || side.equals("W") ? -1 : 1) * (whole + (value - 100 * whole) / 60);
  }

  private static double number(String field) {
    return Dialect.BLANKS
        .parse(field)
        .orElseThrow(() -> new IllegalArgumentException("Not a number: " + field));
  }
}
