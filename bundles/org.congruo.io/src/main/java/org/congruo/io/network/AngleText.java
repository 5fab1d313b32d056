package org.congruo.io.network;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.io.table.Unit;

/** Parses angles in surveyors' notations, and returns them in radians. */
public final class AngleText {
  public static final double ARC_SECOND = Math.toRadians(1.0 / 3600);
  static final double GON = Math.PI / 200;

  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          "([+-]?)(\\d{1,3})(?:[-: ]|[°º] ?)([0-5]?\\d)(?:[-: ]|['′’] ?)((?:[0-5]?\\d|60)(?:[.,]\\d*)?)(?:[\"″”]|'')?");

  private AngleText() {}

  /** Reads degrees, minutes and seconds, as in 57-32-28.4. */
  static OptionalDouble sexagesimal(String text) {
    Matcher parts = SEXAGESIMAL.matcher(text);
    return parts.matches()
        ? OptionalDouble.of(
            (parts.group(1).equals("-") ? -ARC_SECOND : ARC_SECOND)
                * (3600 * Double.parseDouble(parts.group(2))
                    + 60 * Double.parseDouble(parts.group(3))
                    + Double.parseDouble(parts.group(4).replace(',', '.'))))
        : OptionalDouble.empty();
  }

  /**
   * Converts a value in a unit to radians. A sexagesimal value is packed as ddd.mmss, and gives NaN
   * if its minutes or seconds are out of range.
   */
  static double inUnit(double value, Unit unit) {
    if (unit != Unit.SEXAGESIMAL) {
      return Math.toRadians(value * unit.size());
    }
    double packed = Math.round(Math.abs(value) * 1e10) / 1e6;
    double minutes = Math.floor(packed / 100) % 100;
    return minutes >= 60 || packed % 100 > 60
        ? Double.NaN
        : Math.copySign(ARC_SECOND, value)
            * (3600 * Math.floor(packed / 1e4) + 60 * minutes + packed % 100);
  }

  /** Returns the size in radians of a unit such as arcsec, mgon or cc. */
  public static OptionalDouble sizeOf(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "\"", "''", "″", "s", "sec", "arcsec" -> OptionalDouble.of(ARC_SECOND);
      case "mgon" -> OptionalDouble.of(GON / 1e3);
      case "cc" -> OptionalDouble.of(GON / 1e4);
      case "gon", "g" -> OptionalDouble.of(GON);
      case "deg", "°" -> OptionalDouble.of(Math.toRadians(1));
      case "mrad" -> OptionalDouble.of(1e-3);
      default -> OptionalDouble.empty();
    };
  }
}
