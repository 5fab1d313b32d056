package org.congruo.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that a table may name for a column, in their usual spellings. */
public enum Unit {
  METRE(Kind.LENGTH, 1, "m meter meters metre metres metern müm"),
  MILLIMETRE(Kind.LENGTH, 1e-3, "mm millimeter millimeters millimetre millimetres"),
  CENTIMETRE(Kind.LENGTH, 0.01, "cm centimeter centimeters centimetre centimetres"),
  DECIMETRE(Kind.LENGTH, 0.1, "dm"),
  MICROMETRE(Kind.LENGTH, 1e-6, "µm μm um micron microns micrometer micrometre"),
  KILOMETRE(Kind.LENGTH, 1000, "km kilometer kilometers kilometre kilometres"),
  FOOT(Kind.LENGTH, 0.3048, "ft feet foot fuß fuss ift intft intlft"),
  US_FOOT(
      Kind.LENGTH, 1200 / 3937.0, "usft ftus sft ussft usfeet usfoot footus surveyfeet surveyfoot"),
  INCH(Kind.LENGTH, 0.0254, "inch inches in"),
  YARD(Kind.LENGTH, 0.9144, "yd yard yards"),
  MILE(Kind.LENGTH, 1609.344, "mi mile miles"),
  DEGREE(Kind.ANGLE, 1, "deg degs degree degrees dd decdeg"),
  SEXAGESIMAL(Kind.ANGLE, 1, "dms degminsec"),
  GON(Kind.ANGLE, 0.9, "gon gons"),
  RADIAN(Kind.ANGLE, 180 / Math.PI, "rad rads radian radians"),
  MILLIRADIAN(Kind.ANGLE, 0.18 / Math.PI, "mrad"),
  SECOND(Kind.TIME, 1, "s sec secs second seconds sow"),
  MILLISECOND(Kind.TIME, 1e-3, "ms msec millisecond milliseconds"),
  MICROSECOND(Kind.TIME, 1e-6, "µs μs us usec microsecond microseconds"),
  NANOSECOND(Kind.TIME, 1e-9, "ns nsec nanosecond nanoseconds"),
  MINUTE(Kind.TIME, 60, "min minute minutes"),
  HOUR(Kind.TIME, 3600, "hour hours h"),
  DAY(Kind.TIME, 86_400, "day days d");

  /** The quantity that a unit measures. The base units are the metre, the degree and the second. */
  public enum Kind {
    LENGTH("length", "m, mm, km, ft or usft"),
    ANGLE("angle", "deg, gon or rad"),
    TIME("time", "s, ms, us or ns");

    private final String word;
    private final String examples;

    Kind(String word, String examples) {
      this.word = word;
      this.examples = examples;
    }

    String refusal(String unit, String column) {
      return "the unit \""
          + unit
          + "\" of the column "
          + column
          + " is no "
          + word
          + " that Congruo knows. Write it as "
          + examples
          + ", or take it out of the title if it is no unit.";
    }
  }

  /** Matches bracketed text in a title that is not a unit, such as a datum or a time system. */
  private static final Pattern NO_UNIT =
      Pattern.compile(
          "(?:ell\\p{L}*|ortho\\p{L}*|geoid|ecef|local|grid|msl|amsl|height|above|ground|east|north|up|[xyzenu]|"
              + "gps|gpst|utc|gmt|unix|time|of|week|hms|hh|ss|yyyy|date|iso|wgs|etrs|itrf|nad|navd|dhhn|n?h?n|utm|epsg|\\d+|[^\\p{L}\\d])*");

  private final Kind kind;
  private final double size;
  private final String spellings;

  Unit(Kind kind, double size, String spellings) {
    this.kind = kind;
    this.size = size;
    this.spellings = spellings;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the size of the unit in metres, degrees or seconds. */
  public double size() {
    return size;
  }

  /** Finds the unit in a text in lower case, such as "us survey feet" or "m above msl". */
  static Optional<Unit> in(String text) {
    List<String> words = List.of(text.replace("°", "deg").split("[^\\p{L}]+", -1));
    Optional<Unit> whole = spelt(String.join("", words));
    if (whole.isPresent() || text.matches(".*\\p{L}\\s*[/^²³]\\s*\\p{L}.*|.*[:²³].*")) {
      return whole;
    }
    // In a phrase, ignore "in", "h" and "d", which are more likely ordinary words than inch, hour
    // and day.
    List<Unit> named =
        words.stream()
            .filter(word -> !List.of("in", "h", "d").contains(word))
            .flatMap(word -> spelt(word).stream())
            .toList();
    return named.contains(FOOT)
        ? Optional.of(words.contains("us") || words.contains("survey") ? US_FOOT : FOOT)
        : named.stream().findFirst();
  }

  static boolean isRemark(String text) {
    return NO_UNIT.matcher(text).matches() || text.contains(":");
  }

  private static Optional<Unit> spelt(String word) {
    return Arrays.stream(values())
        .filter(unit -> !word.isEmpty() && (" " + unit.spellings + " ").contains(" " + word + " "))
        .findFirst();
  }
}
