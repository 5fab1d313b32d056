package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.trajectory.Fix;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;
import org.jspecify.annotations.Nullable;

/** An RTKLIB solution file, in any of its time and position layouts. */
final class PosReader {
  private static final Pattern DATE = Pattern.compile("\\d{4}/\\d\\d?/\\d\\d?");
  private static final Pattern TITLES =
      Pattern.compile("%\\s*(GPST|UTC|JST)\\b.*(latitude|x-ecef|e-baseline).*");

  /** Emlid writes the rows without a header: date, time, position, quality, satellites and more. */
  private static final Pattern BARE_ROW =
      Pattern.compile(
          "\\d{4}/\\d\\d/\\d\\d +\\d\\d:[\\d:.]+(?: +-?\\d+\\.\\d+){3} +[0-7] +\\d+(?: +-?[\\d.]+){8} *");

  private static final double JST_AHEAD = 9 * 3600;

  private enum Layout {
    DEGREES,
    SEXAGESIMAL,
    EARTH_CENTRED,
    BASELINE
  }

  private final FixList fixes;
  private String clock = "GPST";
  private @Nullable Layout layout;
  private @Nullable TangentFrame base;
  private int width;
  private int unfixed;

  PosReader(FixList fixes) {
    this.fixes = fixes;
  }

  static boolean recognises(Path file, List<String> start) {
    return start.stream().anyMatch(line -> TITLES.matcher(line).matches())
        || start.stream().limit(1).anyMatch(line -> BARE_ROW.matcher(line).matches())
        || (List.of("pos", "llh").contains(InputFiles.extension(file))
            && start.stream().anyMatch(line -> line.matches("\\s*\\d{3,4}[/ ,].*")));
  }

  TrajectoryFile read(Path file) {
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (line.startsWith("%")) {
          readHeader(line, lines);
        } else if (!line.isBlank()) {
          readEpoch(fields(line), lines);
        }
      }
    }
    fixes.warnOfUnfixed(unfixed);
    return fixes.finish("RTKLIB, " + clock, true);
  }

  private void readHeader(String line, TextLines lines) {
    Matcher titles = TITLES.matcher(line);
    if (titles.matches()) {
      clock = titles.group(1);
      width = 0;
      layout =
          line.contains("x-ecef")
              ? Layout.EARTH_CENTRED
              : line.contains("e-baseline")
                  ? Layout.BASELINE
                  : line.contains("(d'") ? Layout.SEXAGESIMAL : Layout.DEGREES;
    } else if (line.matches("%\\s*ref pos\\s*:.*")) {
      List<String> fields = fields(line.substring(line.indexOf(':') + 1));
      Layout form =
          fields.size() >= 7
              ? Layout.SEXAGESIMAL
              : Math.abs(number(fields, 0, lines)) > 90 ? Layout.EARTH_CENTRED : Layout.DEGREES;
      Vector3 place = position(form, fields, 0, lines);
      base = TangentFrame.at(Ellipsoid.WGS84, new Geodetic(place.y(), place.x(), place.z()));
    } else if (line.contains("/geodetic")) {
      fixes.warn(
          Notice.caution(
              "its heights are above the geoid, and are used as if they were ellipsoidal."));
    }
  }

  private void readEpoch(List<String> fields, TextLines lines) {
    if (fields.size() < width) {
      throw lines.error(
          "it has "
              + fields.size()
              + " values where the others have "
              + width
              + ". The file is cut off or damaged: remove that line, or export it again.");
    }
    width = width == 0 ? fields.size() : width;
    double time = time(fields, lines);
    Layout form = layout != null ? layout : guessLayout(fields, lines);
    Vector3 position = position(form, fields, 2, lines);
    int quality = form == Layout.SEXAGESIMAL ? 9 : 5;
    double solution = fields.size() > quality ? number(fields, quality, lines) : 1;
    if (solution == 0) {
      fixes.skip();
      return;
    }
    unfixed += solution == 1 ? 0 : 1;
    Vector3 sigma =
        fields.size() >= quality + 8
            ? sigma(
                form,
                position,
                IntStream.range(0, 6)
                    .mapToDouble(k -> number(fields, quality + 2 + k, lines))
                    .toArray())
            : null;
    fixes.add(new Fix(time, position, sigma, null, null), lines::fraction);
  }

  private Layout guessLayout(List<String> fields, TextLines lines) {
    layout =
        Math.abs(number(fields, 2, lines)) + Math.abs(number(fields, 3, lines)) > 1e4
            ? Layout.EARTH_CENTRED
            : fields.get(2).contains(".") ? Layout.DEGREES : Layout.SEXAGESIMAL;
    fixes.warn(
        Notice.caution(
            "it has no header, so its times are assumed to be GPS time"
                + (layout == Layout.DEGREES ? ", and its positions degrees." : ".")));
    return layout;
  }

  private double time(List<String> fields, TextLines lines) {
    boolean utc = !clock.equals("GPST");
    double zone = clock.equals("JST") ? JST_AHEAD : 0;
    if (fields.size() > 1 && DATE.matcher(fields.get(0)).matches()) {
      List<String> parts = List.of((fields.get(0) + "/" + fields.get(1)).split("[/:]", -1));
      try {
        LocalDate day =
            LocalDate.of(
                (int) number(parts, 0, lines),
                (int) number(parts, 1, lines),
                (int) number(parts, 2, lines));
        return fixes.time(
            GpsTime.startOf(day, utc)
                + 3600 * number(parts, 3, lines)
                + 60 * number(parts, 4, lines)
                - zone,
            number(parts, 5, lines));
      } catch (DateTimeException e) {
        throw lines.error(fields.get(0) + " is not a date. Correct or remove that line.");
      }
    }
    double week = number(fields, 0, lines);
    double seconds = number(fields, 1, lines);
    if (!(week >= 0 && week < 10_000 && seconds >= 0 && seconds <= GpsTime.WEEK)) {
      throw lines.error(
          "it does not start with a GPS week and its seconds. Correct or remove that line.");
    }
    return fixes.time(
        week * GpsTime.WEEK
            + (utc ? GpsTime.leapSeconds(GpsTime.dayOf(week * GpsTime.WEEK + seconds)) : 0)
            - zone,
        seconds);
  }

  private Vector3 position(Layout form, List<String> fields, int first, TextLines lines) {
    if (form == Layout.SEXAGESIMAL) {
      return FixList.degrees(
          sexagesimal(fields, first, lines),
          sexagesimal(fields, first + 3, lines),
          number(fields, first + 6, lines),
          lines);
    }
    Vector3 values =
        new Vector3(
            number(fields, first, lines),
            number(fields, first + 1, lines),
            number(fields, first + 2, lines));
    if (form == Layout.DEGREES) {
      return FixList.degrees(values.x(), values.y(), values.z(), lines);
    }
    if (form == Layout.BASELINE && base == null) {
      throw lines.error(
          "the positions are baselines, but the header has no \"ref pos\". Export them as latitude and longitude.");
    }
    Geodetic place =
        form == Layout.BASELINE
            ? Objects.requireNonNull(base).toGeodetic(values)
            : Ellipsoid.WGS84.toGeodetic(values);
    return new Vector3(place.longitude(), place.latitude(), place.height());
  }

  /**
   * Returns the standard deviations in east, north and up. {@code roots} holds the covariance
   * entries as RTKLIB writes them: each is the square root of the absolute value, with the entry's
   * sign.
   */
  private static Vector3 sigma(Layout form, Vector3 position, double[] roots) {
    if (form != Layout.EARTH_CENTRED) {
      return form == Layout.BASELINE
          ? Vector3.of(roots)
          : new Vector3(roots[1], roots[0], roots[2]);
    }
    return new Geodetic(position.y(), position.x(), position.z())
        .levelSigma(Arrays.stream(roots).map(root -> root * Math.abs(root)).toArray());
  }

  private static double sexagesimal(List<String> fields, int first, TextLines lines) {
    double size =
        Math.abs(number(fields, first, lines))
            + number(fields, first + 1, lines) / 60
            + number(fields, first + 2, lines) / 3600;
    return fields.get(first).startsWith("-") ? -size : size;
  }

  private static List<String> fields(String line) {
    return Dialect.BLANKS.split(line.replace(',', ' ').replace(';', ' '));
  }

  private static double number(List<String> fields, int index, TextLines lines) {
    return Dialect.BLANKS
        .parse(index < fields.size() ? fields.get(index) : "")
        .orElseThrow(
            () -> lines.error("a number is missing or damaged. Correct or remove that line."));
  }
}
