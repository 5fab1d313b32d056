package org.congruo.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Keyword;
import org.congruo.core.scans.ControlPoint;

/** Control points as a table of id, x, y and z, and optionally kind, sigma and radius. */
public final class ControlFile {
  private ControlFile() {}

  /**
   * Reads the control points. {@code usualSigma} is the sigma in metres of points that state none.
   */
  public static List<ControlPoint> read(Path file, double usualSigma) {
    return NamedPoints.read(
        file,
        null,
        (point, table, headings) -> {
          int column = Heading.find(headings, List.of("kind"));
          String kind =
              column < 0 || table.text(column).isBlank() ? "auto" : table.text(column).strip();
          return new ControlPoint(
              point.id(),
              point.place(),
              Keyword.find(ControlPoint.Kind.class, kind)
                  .orElseThrow(
                      () ->
                          table
                              .lines()
                              .error(
                                  "its kind must be height, mark, sphere or empty, but is \""
                                      + kind
                                      + "\". Correct that line.")),
              lengthIn(table, headings, "sigma").orElse(usualSigma),
              lengthIn(table, headings, "radius").orElse(null));
        });
  }

  static Optional<Double> lengthIn(TextTable table, List<Heading> headings, String name) {
    int column = Heading.find(headings, List.of(name));
    if (column < 0 || table.text(column).isBlank()) {
      return Optional.empty();
    }
    double metres =
        table.number(column, name) * table.sizeOf(headings.get(column), Unit.Kind.LENGTH);
    if (!(metres > 0 && Double.isFinite(metres))) {
      throw table.lines().error("its " + name + " must be above 0, or empty. Correct that line.");
    }
    return Optional.of(metres);
  }
}
