package org.congruo.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;

/**
 * A column's title, reduced for matching: "Easting [m]" has the name "easting" and the unit "m".
 *
 * @param name in lower case, letters and digits only
 * @param unit as it was written, in lower case
 */
public record Heading(String name, String unit) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.+?)\\s*(?:[(\\[{](.{0,80})[)\\]}]|(?:[_ /.]| in |(?<=^[xyz]|ing|elev|height)(?=ft|usft|feet|[cm]m))(m|mm|cm|km|yd|ft|usft|ftus|sft|feet|meters|metres|s|sec|ms|us|µs|ns|msec|usec|nsec|deg|rad|gon|dms))");

  public static Heading of(String title) {
    String lower = title.toLowerCase(Locale.ROOT).strip();
    Matcher matcher = UNIT.matcher(lower);
    if (!matcher.matches()) {
      return new Heading(letters(lower), "");
    }
    String unit = (matcher.group(2) != null ? matcher.group(2) : matcher.group(3)).strip();
    // A title such as "X (northing)" names the axis in its brackets.
    return unit.matches("(north|east)ing")
        ? new Heading(unit, "")
        : new Heading(letters(matcher.group(1)), unit.equals("'") ? "ft" : unit);
  }

  /**
   * Returns the unit that the title names, if any. Throws if the unit is unknown or does not
   * measure {@code kind}.
   */
  public Optional<Unit> unitOf(Unit.Kind kind, Path file) {
    Optional<Unit> named = Unit.in(unit);
    if (named.isPresent() ? named.get().kind() != kind : !Unit.isRemark(unit)) {
      throw new BadInputException(file + ": " + kind.refusal(unit, name));
    }
    return named;
  }

  /**
   * Returns the factor that converts this column's values to metres, degrees or seconds; 1 if the
   * title names no unit.
   */
  public double sizeOf(Unit.Kind kind, Path file) {
    return unit.isEmpty() ? 1 : unitOf(kind, file).map(Unit::size).orElse(1.0);
  }

  public boolean isIn(Unit.Kind kind) {
    return Unit.in(unit).filter(named -> named.kind() == kind).isPresent();
  }

  /**
   * Tries the spellings in order, and returns the index of the first matching column; -1 if none
   * matches.
   */
  public static int find(List<Heading> headings, List<String> spellings) {
    List<String> names = headings.stream().map(Heading::name).toList();
    return spellings.stream()
        .mapToInt(names::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String letters(String text) {
    return text.replaceFirst("^(local|grid|ortho(metric)?)[ _]+(?=\\p{L})", "")
        .replace("°", "deg")
        .replace("ö", "oe")
        .replace("ä", "ae")
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
