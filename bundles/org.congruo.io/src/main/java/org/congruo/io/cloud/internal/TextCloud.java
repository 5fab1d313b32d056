package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.congruo.core.BadInputException;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;

/** Points as a table: XYZ, CSV, TXT and the like. */
public final class TextCloud implements PointFile {
  private final Path file;
  private final int leastCoordinates;
  private final List<Heading> headings;
  private final Map<Attribute, Integer> columns;

  /** The column names, if any are given, replace those of the file. */
  public TextCloud(Path file, List<String> columnNames, int leastCoordinates) {
    this.file = file;
    this.leastCoordinates = leastCoordinates;
    try (TextTable table = new TextTable(file, leastCoordinates)) {
      if (table.width() == 0) {
        throw new BadInputException(
            file
                + " is not a point cloud: its first lines hold no rows of x, y and z. Give a LAS, LAZ, PLY or XYZ text file.");
      }
      headings =
          columnNames.isEmpty()
              ? headingsOf(table)
              : columnNames.stream().map(Heading::of).toList();
      columns = Attribute.locate(headings);
      // Exports often keep the title of an attribute that they have no values for.
      columns
          .entrySet()
          .removeIf(
              e ->
                  e.getKey().compareTo(Attribute.Z) > 0
                      && table.sample(e.getValue()).stream().allMatch(String::isEmpty));
    }
    if (!hasCoordinates(columns)) {
      throw new BadInputException(
          "--columns must name x, y and z, as in --columns id,x,y,z,intensity.");
    }
  }

  @Override
  public String format() {
    return "text, columns "
        + columns.entrySet().stream()
            .map(e -> e.getKey().keyword() + "=" + (e.getValue() + 1))
            .collect(Collectors.joining(" "));
  }

  @Override
  public CrsTag crs() {
    boolean degrees =
        headings.stream().anyMatch(heading -> heading.name().startsWith("lon"))
            && heading(Attribute.Y).name().startsWith("lat");
    return degrees ? CrsTag.ofEpsg(4326) : CrsTag.NONE;
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(columns.keySet());
    Attribute[] attributes = columns.keySet().toArray(Attribute[]::new);
    int[] places = columns.values().stream().mapToInt(Integer::intValue).toArray();
    int[] slots = Attribute.slots(columns);
    String[] names = Arrays.stream(attributes).map(Attribute::keyword).toArray(String[]::new);
    double[] units =
        Arrays.stream(attributes).mapToDouble(a -> heading(a).metresPerUnit()).toArray();
    double[] values = new double[Attribute.values().length];
    int decimals = Integer.MIN_VALUE;
    try (TextTable table = new TextTable(file, leastCoordinates)) {
      for (long row = 1; table.next(); row++) {
        for (int i = 0; i < places.length; i++) {
          values[slots[i]] = units[i] * table.number(places[i], names[i]);
          decimals =
              slots[i] < 3
                  ? Math.max(decimals, table.dialect().decimals(table.text(places[i])))
                  : decimals;
        }
        table.requireWhole(headings.size());
        sink.add(values);
        if (PointSink.isTimeToReport(row)) {
          sink.report(table.lines().fraction());
        }
      }
    }
    return units[leastCoordinates - 1] * Math.pow(10, -Math.max(0, decimals));
  }

  private boolean hasCoordinates(Map<Attribute, Integer> located) {
    return located
        .keySet()
        .containsAll(List.of(Attribute.X, Attribute.Y, Attribute.Z).subList(0, leastCoordinates));
  }

  private Heading heading(Attribute attribute) {
    return headings.get(columns.getOrDefault(attribute, 0));
  }

  private List<Heading> headingsOf(TextTable table) {
    for (List<Heading> header : table.headers()) {
      if (hasCoordinates(Attribute.locate(header))) {
        return header;
      }
    }
    boolean titled =
        table.headers().stream()
            .anyMatch(
                header ->
                    header.size() == table.width()
                        && (table.width() > 3 || !Attribute.locate(header).isEmpty()));
    if (titled) {
      throw new BadInputException(
          file
              + ": its header does not say which columns are x, y and z. Name them in order, as in --columns id,x,y,z.");
    }
    List<String> names = new ArrayList<>();
    while (table.width() - names.size() > 3 && isLabel(table, names.size())) {
      names.add("id");
    }
    names.addAll(List.of("x", "y", "z").subList(0, Math.min(3, table.width())));
    return names.stream().map(Heading::of).toList();
  }

  /** A label is text, or whole numbers that all differ and stand before three more numbers. */
  private static boolean isLabel(TextTable table, int column) {
    List<String> fields = table.sample(column);
    if (2 * fields.stream().filter(field -> table.dialect().parse(field).isEmpty()).count()
        > fields.size()) {
      return true;
    }
    boolean counts =
        fields.stream().allMatch(field -> field.matches("\\d+"))
            && fields.stream().distinct().count() == fields.size();
    return counts
        && table.sample(column + 1).stream().anyMatch(field -> table.dialect().decimals(field) > 0);
  }
}
