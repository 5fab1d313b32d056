package org.congruo.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;

/**
 * Reads a table of corresponding points in two scans. Each row has an optional id, then x, y and z
 * in each scan.
 */
public final class PointPairs {
  private static final int NUMBERS = 6;

  /**
   * One pair of corresponding points. The coordinates are converted to metres if the column titles
   * give a unit; otherwise they are left as written.
   */
  public record Pair(String id, Vector3 first, Vector3 second, boolean inMetres) {}

  private static final List<String> AXES =
      List.of("x|east(?:ing)?", "y|north(?:ing)?", "z|height|elevation");

  private PointPairs() {}

  public static List<Pair> read(Path file) {
    List<Pair> pairs = new ArrayList<>();
    try (TextTable table = new TextTable(file, NUMBERS)) {
      int first = table.width() - NUMBERS;
      List<Heading> headings =
          table.headers().stream()
              .filter(header -> header.size() == table.width())
              .findFirst()
              .orElse(List.of());
      int id = first == 0 ? -1 : Math.max(0, Heading.find(headings, TextTable.POINT_IDS));
      int[] columns =
          titled(headings)
              .orElse(IntStream.range(0, table.width()).filter(column -> column != id).toArray());
      while (columns.length == NUMBERS && table.next()) {
        table.requireWhole(table.width());
        double[] values =
            Arrays.stream(columns)
                .mapToDouble(
                    column ->
                        table.number(column, "a coordinate")
                            * (headings.isEmpty()
                                ? 1
                                : table.sizeOf(headings.get(column), Unit.Kind.LENGTH)))
                .toArray();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
          throw table.lines().error("a coordinate is not finite. Correct it, or remove the row.");
        }
        pairs.add(
            new Pair(
                id < 0 ? String.valueOf(pairs.size() + 1) : table.text(id),
                Vector3.of(values),
                new Vector3(values[3], values[4], values[5]),
                headings.stream().anyMatch(heading -> heading.isIn(Unit.Kind.LENGTH))));
      }
    }
    if (pairs.size() < 3) {
      throw new BadInputException(
          file
              + " needs three or more rows, each with x, y and z in the reference and then in the later scan, and perhaps an id before them.");
    }
    return pairs;
  }

  /**
   * Returns the six coordinate columns if the titles name each axis twice, such as x_ref and
   * x_later. Titles with the same prefix or suffix form one point.
   */
  private static Optional<int[]> titled(List<Heading> headings) {
    Map<String, int[]> byMark = new LinkedHashMap<>();
    for (int column = 0; column < headings.size(); column++) {
      for (int axis = 0; axis < 3; axis++) {
        String name = headings.get(column).name();
        String mark =
            name.replaceFirst("^(?:" + AXES.get(axis) + ")|(?:" + AXES.get(axis) + ")$", "");
        if (!mark.equals(name)) {
          byMark.computeIfAbsent(mark, key -> new int[] {-1, -1, -1})[axis] = column;
        }
      }
    }
    return Optional.of(
            byMark.entrySet().stream()
                .filter(triple -> Arrays.stream(triple.getValue()).allMatch(column -> column >= 0))
                .sorted(
                    Comparator.comparing(triple -> !triple.getKey().matches("|1|a|ref.*|fixed")))
                .flatMapToInt(triple -> Arrays.stream(triple.getValue()))
                .toArray())
        .filter(columns -> columns.length == NUMBERS);
  }
}
