package org.congruo.io.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** A short table of places, each with an id. Without an id column they are numbered from 1. */
public final class NamedPoints {

  public record NamedPoint(String id, Vector3 place) {}

  private NamedPoints() {}

  public static List<NamedPoint> read(Path file) {
    return read(file, null);
  }

  public static List<NamedPoint> read(Path file, @Nullable Charset encoding) {
    return read(file, encoding, (point, table, headings) -> point);
  }

  /** Reads the rest of a point's row. */
  interface Row<T> {
    T of(NamedPoint point, TextTable table, List<Heading> headings);
  }

  static <T> List<T> read(Path file, @Nullable Charset encoding, Row<T> row) {
    try (TextTable table = new TextTable(file, 3, encoding)) {
      List<Heading> headings =
          table.headers().stream()
              .findFirst()
              .orElse(
                  (table.width() > 3 ? Stream.of("id", "x", "y", "z") : Stream.of("x", "y", "z"))
                      .map(Heading::of)
                      .toList());
      Map<Attribute, Integer> columns = Attribute.locate(headings);
      if (table.width() == 0 || !Attribute.hasCoordinates(columns)) {
        throw new BadInputException(
            file + " holds no positions. It needs rows under the header id,x,y,z.");
      }
      int id = Heading.find(headings, TextTable.POINT_IDS);
      Map<String, T> points = new LinkedHashMap<>();
      while (table.next()) {
        table.requireWhole(headings.size());
        Vector3 place =
            Vector3.of(
                Stream.of(Attribute.X, Attribute.Y, Attribute.Z)
                    .mapToInt(axis -> columns.getOrDefault(axis, 0))
                    .mapToDouble(
                        column ->
                            table.number(column, headings.get(column).name())
                                * table.sizeOf(headings.get(column), Unit.Kind.LENGTH))
                    .toArray());
        String name = id < 0 ? String.valueOf(points.size() + 1) : table.text(id);
        if (!Double.isFinite(place.length())
            || points.putIfAbsent(name, row.of(new NamedPoint(name, place), table, headings))
                != null) {
          throw table
              .lines()
              .error("its id occurs twice, or a coordinate is not finite. Correct that line.");
        }
      }
      return List.copyOf(points.values());
    }
  }
}
