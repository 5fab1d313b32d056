package org.congruo.io.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** Reads a short table of points with ids. Without an id column, the points are numbered from 1. */
public final class NamedPoints {

  public record NamedPoint(String id, Vector3 place) {}

  /**
   * The kind of table, which determines the required columns. Heights are required for {@code
   * POINTS}, but optional for the {@code MARKS} of a network. For the {@code CORNERS} of a line,
   * both heights and ids are optional.
   */
  enum Content {
    POINTS,
    MARKS,
    CORNERS
  }

  private NamedPoints() {}

  public static List<NamedPoint> read(Path file) {
    return read(file, null);
  }

  public static List<NamedPoint> read(Path file, @Nullable Charset encoding) {
    return read(file, encoding, (point, table, headings) -> point);
  }

  /**
   * Reads points for a coordinate system whose length unit is {@code unit} metres. If that unit is
   * a kind of foot, such as the US survey foot, then "ft" in a column title means the coordinate
   * system's foot.
   */
  public static List<NamedPoint> read(Path file, @Nullable Charset encoding, double unit) {
    return read(file, encoding, unit, Content.POINTS, (point, table, headings) -> point);
  }

  /** Reads the vertices of a line. Heights are NaN if the table has none. */
  public static List<Vector3> corners(Path file, double unit) {
    return read(file, null, unit, Content.CORNERS, (point, table, headings) -> point.place());
  }

  /** Builds a value from a point and the further columns of its row. */
  interface Row<T> {
    T of(NamedPoint point, TextTable table, List<Heading> headings);
  }

  static <T> List<T> read(Path file, @Nullable Charset encoding, Row<T> row) {
    return read(file, encoding, 1, Content.POINTS, row);
  }

  static <T> List<T> read(
      Path file, @Nullable Charset encoding, double unit, Content content, Row<T> row) {
    boolean needsHeights = content == Content.POINTS;
    try (TextTable table = new TextTable(file, needsHeights ? 3 : 2, encoding)) {
      List<Heading> headings =
          table.headers().stream()
              .findFirst()
              .orElse(
                  (table.width() > 3
                          ? Stream.of("id", "x", "y", "z")
                          : Stream.of("x", "y", "z").limit(table.width()))
                      .map(Heading::of)
                      .toList());
      Map<Attribute, Integer> columns = Attribute.locate(headings);
      if (table.width() == 0
          || !columns.keySet().containsAll(List.of(Attribute.X, Attribute.Y))
          || (needsHeights && !Attribute.hasCoordinates(columns))) {
        throw new BadInputException(
            file
                + " holds no positions. It needs rows under the header "
                + (content != Content.CORNERS
                    ? "id,x,y,z."
                    : "x,y or x,y,z, or must be a GeoPackage, a GeoJSON file or a Shapefile."));
      }
      ToDoubleFunction<Attribute> coordinate =
          axis -> {
            Integer column = columns.get(axis);
            if (column == null
                || (axis == Attribute.Z
                    && content == Content.MARKS
                    && table.text(column).isEmpty())) {
              return Double.NaN;
            }
            double size = table.sizeOf(headings.get(column), Unit.Kind.LENGTH);
            double value =
                table.number(column, headings.get(column).name())
                    * (size == Unit.FOOT.size() && Math.abs(unit - size) < 1e-5 ? unit : size);
            if (!Double.isFinite(value)) {
              throw table.lines().error("a coordinate is not finite. Correct that line.");
            }
            return value;
          };
      int id = content != Content.CORNERS ? Heading.find(headings, TextTable.POINT_IDS) : -1;
      Map<String, T> points = new LinkedHashMap<>();
      while (table.next()) {
        table.requireWhole(headings.size());
        Vector3 place =
            Vector3.of(
                Stream.of(Attribute.X, Attribute.Y, Attribute.Z).mapToDouble(coordinate).toArray());
        String name = id < 0 ? String.valueOf(points.size() + 1) : table.text(id);
        if (points.putIfAbsent(name, row.of(new NamedPoint(name, place), table, headings))
            != null) {
          throw table
              .lines()
              .error("its id occurs twice. Rename " + name + ", or remove that line.");
        }
      }
      return List.copyOf(points.values());
    }
  }
}
