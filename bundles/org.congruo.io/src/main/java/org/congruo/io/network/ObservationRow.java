package org.congruo.io.network;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.network.spatial.Observed;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;

/**
 * The current row of a table of observations, in metres and radians.
 *
 * @param angles the unit of angles in columns whose title names none
 */
record ObservationRow(TextTable table, List<Heading> headings, Unit angles) {
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*([^\\d.,]+)");

  int columnOf(ObservationColumn column) {
    return Heading.find(headings, column.names());
  }

  String text(ObservationColumn column) {
    return text(columnOf(column));
  }

  String text(int column) {
    return column < 0 ? "" : table.text(column).replaceFirst("^-$", "");
  }

  /** Returns a height or length in metres; 0 if the field is empty. */
  double height(ObservationColumn column) {
    return text(column).isEmpty() ? 0 : length(columnOf(column));
  }

  /** Returns an observed value in metres or radians; NaN if the field is empty. */
  double value(int column, Observed.Kind kind) {
    if (text(column).isEmpty()) {
      return Double.NaN;
    }
    double value = kind.isAngle() ? angle(column, false) : length(column);
    if (kind.isAngle() && !(Math.abs(value) <= 2 * Math.PI + 1e-9)) {
      throw new BadInputException(
          Message.of(
              error(
                      text(column)
                          + " is not a valid angle in "
                          + unitOf(column).name().toLowerCase(Locale.ROOT)
                          + "s. Name the unit with ")
                  .getMessage(),
              Setting.ANGLES,
              ", or correct that line."));
    }
    if (value <= 0
        && (kind == Observed.Kind.DISTANCE
            || kind == Observed.Kind.SLOPE_DISTANCE
            || (kind == Observed.Kind.ZENITH && value < 0))) {
      throw error("a " + kind.inWords() + " must be above 0, or empty. Correct that line.");
    }
    return value;
  }

  /** Returns a standard deviation in metres or radians; NaN if the field is empty. */
  double sigma(int column, Observed.Kind kind) {
    double sigma =
        text(column).isEmpty() ? Double.NaN : kind.isAngle() ? angle(column, true) : length(column);
    if (sigma <= 0) {
      throw error("a sigma must be above 0, or empty. Correct that line.");
    }
    return sigma;
  }

  double number(int column) {
    double value = table.number(column, headings.get(column).name());
    if (!Double.isFinite(value)) {
      throw error(headings.get(column).name() + " is not finite. Correct or remove that line.");
    }
    return value;
  }

  BadInputException error(String problemAndRemedy) {
    return table.lines().error(problemAndRemedy);
  }

  private double length(int column) {
    Heading heading = headings.get(column);
    return withUnit(
            column,
            unit ->
                unit.equals("mm")
                    ? OptionalDouble.of(1e-3)
                    : unit.equals("m") ? OptionalDouble.of(1) : OptionalDouble.empty())
        .orElseGet(
            () ->
                number(column)
                    * (isShared(column) && isAngular(heading)
                        ? 1
                        : table.sizeOf(heading, Unit.Kind.LENGTH)));
  }

  /**
   * Parses an angle into radians. A sigma without a unit is in arc seconds if the row's angles are
   * sexagesimal.
   */
  private double angle(int column, boolean sigma) {
    OptionalDouble own = AngleText.sexagesimal(text(column));
    OptionalDouble titled = AngleText.sizeOf(headings.get(column).unit());
    return own.orElseGet(
        () ->
            withUnit(column, AngleText::sizeOf)
                .orElseGet(
                    () ->
                        titled.isPresent()
                            ? number(column) * titled.getAsDouble()
                            : sigma
                                    && (unitOf(column) == Unit.SEXAGESIMAL
                                        || IntStream.range(0, headings.size())
                                            .anyMatch(
                                                other ->
                                                    AngleText.sexagesimal(text(other)).isPresent()
                                                        && !isId(other)))
                                ? number(column) * AngleText.ARC_SECOND
                                : AngleText.inUnit(number(column), unitOf(column))));
  }

  private Unit unitOf(int column) {
    Stream<Heading> titles =
        Stream.concat(
            Stream.of(headings.get(column)),
            Stream.of(
                    ObservationColumn.VALUE, ObservationColumn.DIRECTION, ObservationColumn.ZENITH)
                .map(this::columnOf)
                .filter(other -> other >= 0)
                .map(headings::get));
    if (!isShared(column)) {
      headings.get(column).unitOf(Unit.Kind.ANGLE, table.lines().file());
    }
    return titles
        .filter(title -> title.isIn(Unit.Kind.ANGLE))
        .flatMap(title -> title.unitOf(Unit.Kind.ANGLE, table.lines().file()).stream())
        .findFirst()
        .orElse(angles);
  }

  private OptionalDouble withUnit(int column, Function<String, OptionalDouble> sizes) {
    Matcher parts = WITH_UNIT.matcher(text(column));
    OptionalDouble size = parts.matches() ? sizes.apply(parts.group(2)) : OptionalDouble.empty();
    return size.stream()
        .flatMap(
            unit -> table.dialect().parse(parts.group(1)).stream().map(number -> number * unit))
        .findFirst();
  }

  /**
   * Returns whether this is the "value" or "sigma" column, which can hold angles in some rows and
   * lengths in others. An angle unit in its title applies only to the angles, and a length unit
   * only to the lengths.
   */
  private boolean isShared(int column) {
    return column == columnOf(ObservationColumn.VALUE)
        || column == columnOf(ObservationColumn.SIGMA);
  }

  private boolean isId(int column) {
    return Stream.of(ObservationColumn.FROM, ObservationColumn.TO, ObservationColumn.BACK)
        .anyMatch(id -> columnOf(id) == column);
  }

  private static boolean isAngular(Heading heading) {
    return heading.isIn(Unit.Kind.ANGLE) || AngleText.sizeOf(heading.unit()).isPresent();
  }
}
