package org.congruo.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's title, reduced for matching: "Easting [m]" has the name "easting" and the unit "m".
 *
 * @param name in lower case, letters and digits only
 */
public record Heading(String name, String unit) {
  private static final Pattern UNIT =
      Pattern.compile("(.+?)\\s*(?:[(\\[](.*)[)\\]]|[_ /](m|mm|cm|ft|usft|s|ms|deg|rad|gon))");
  private static final Map<String, Double> LENGTHS =
      Map.of(
          "mm",
          0.001,
          "cm",
          0.01,
          "km",
          1000.0,
          "ft",
          0.3048,
          "feet",
          0.3048,
          "usft",
          1200 / 3937.0,
          "ftus",
          1200 / 3937.0);

  public static Heading of(String title) {
    String lower = title.toLowerCase(Locale.ROOT).strip();
    Matcher matcher = UNIT.matcher(lower);
    if (!matcher.matches()) {
      return new Heading(letters(lower), "");
    }
    String unit = matcher.group(2) != null ? matcher.group(2) : matcher.group(3);
    return new Heading(letters(matcher.group(1)), letters(unit));
  }

  /** Returns the length of this column's unit in metres: 1 unless the title names another. */
  public double metresPerUnit() {
    return LENGTHS.getOrDefault(unit, 1.0);
  }

  /** Returns the column whose name comes first in a list of spellings, or -1. */
  public static int find(List<Heading> headings, List<String> spellings) {
    List<String> names = headings.stream().map(Heading::name).toList();
    return spellings.stream()
        .mapToInt(names::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String letters(String text) {
    return text.replace("°", "deg")
        .replace("ö", "oe")
        .replace("ä", "ae")
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
