package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.io.cloud.internal.nodata.HeightCoding;
import org.congruo.io.cloud.internal.nodata.NoDataScreen;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.table.Attribute;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/** Points as a table: XYZ, CSV, TXT and the like. */
public final class TextCloud implements PointFile {
  private static final int MAX_TITLES_IN_MESSAGE = 8;
  private static final int MAX_QUOTED_CHARS = 60;

  private final Path file;
  private final int leastCoordinates;
  private final List<Heading> headings;
  private final Map<Attribute, Integer> columns;
  private final @Nullable PolarColumns polar;
  private double[] angleUnits = {};
  private int decimals;

  /**
   * Opens a text file and identifies its columns. If {@code columnNames} is not empty, it replaces
   * the file's column titles.
   */
  public TextCloud(Path file, List<String> columnNames, int leastCoordinates) {
    this.file = file;
    this.leastCoordinates = leastCoordinates;
    try (TextTable table = new TextTable(file, leastCoordinates)) {
      if (table.width() == 0) {
        throw new BadInputException(
            file
                + " is not a point cloud: its first lines hold no rows of x, y and z. Give a LAS, LAZ, E57, PLY, PTX, PTS or XYZ text file.");
      }
      headings = columnNames.isEmpty() ? headingsOf(table) : table.titled(columnNames);
      columns = Attribute.locate(headings);
      polar = Attribute.hasCoordinates(columns) ? null : PolarColumns.locate(headings).orElse(null);
      if (polar != null) {
        polar.assign(columns);
        angleUnits = polar.units(file, headings, table, !columnNames.isEmpty());
      }
      // Drop empty columns: exports often keep the title of an attribute that has no values.
      columns
          .entrySet()
          .removeIf(
              e ->
                  e.getKey().compareTo(Attribute.Z) > 0
                      && table.sample(e.getValue()).stream().allMatch(String::isEmpty));
    }
    if (!hasCoordinates(columns)) {
      throw new BadInputException(
          Message.of(
              Setting.COLUMNS,
              " must name x, y and z, or a range and two angles, as in ",
              Setting.COLUMNS,
              " id,x,y,z,intensity or range,hz,zenith."));
    }
  }

  @Override
  public String format() {
    return polar != null
        ? "text, range and two angles"
        : "text, columns "
            + columns.entrySet().stream()
                .map(e -> e.getKey().keyword() + "=" + (e.getValue() + 1))
                .collect(Collectors.joining(" "));
  }

  @Override
  public CrsTag crs() {
    return isInDegrees() ? CrsTag.ofEpsg(4326) : CrsTag.NONE;
  }

  @Override
  public StatedUnits units() {
    return polar != null
        ? new StatedUnits(lengthOf(Attribute.X), lengthOf(Attribute.X))
        : new StatedUnits(
            isInDegrees()
                ? null
                : Stream.of(Attribute.X, Attribute.Y)
                    .flatMap(axis -> Stream.ofNullable(lengthOf(axis)))
                    .findFirst()
                    .orElse(null),
            lengthOf(Attribute.Z));
  }

  private boolean isInDegrees() {
    return polar == null
        && ((headings.stream().anyMatch(heading -> heading.name().startsWith("lon"))
                && heading(Attribute.Y).name().startsWith("lat"))
            || (heading(Attribute.X).isIn(Unit.Kind.ANGLE)
                && heading(Attribute.Y).isIn(Unit.Kind.ANGLE)));
  }

  private @Nullable Double lengthOf(Attribute axis) {
    return columns.containsKey(axis)
        ? heading(axis).unitOf(Unit.Kind.LENGTH, file).map(Unit::size).orElse(null)
        : null;
  }

  /**
   * Returns the factor that converts a column's values. Times are converted to seconds, angles to
   * degrees, and y to the unit of x. {@code MetricFrame} converts lengths to metres later.
   */
  private double factorOf(Attribute attribute) {
    if (attribute == Attribute.TIME) {
      return heading(attribute).sizeOf(Unit.Kind.TIME, file);
    }
    if (polar != null || (attribute != Attribute.X && attribute != Attribute.Y)) {
      return 1;
    }
    if (isInDegrees()) {
      if (heading(attribute).unitOf(Unit.Kind.ANGLE, file).orElse(Unit.DEGREE)
          == Unit.SEXAGESIMAL) {
        throw new BadInputException(
            file + " has degrees, minutes and seconds. Export the cloud with decimal degrees.");
      }
      return heading(attribute).sizeOf(Unit.Kind.ANGLE, file);
    }
    Double own = lengthOf(attribute);
    return own == null ? 1 : own / Objects.requireNonNull(units().plan());
  }

  @Override
  public List<Vector3> stations() {
    return polar == null ? List.of() : List.of(Vector3.ZERO);
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(columns.keySet());
    if (polar != null) {
      sink.warn(polar.convention(angleUnits[0]));
    }
    try (TextTable table = new TextTable(file, leastCoordinates)) {
      if (units().equals(StatedUnits.NONE)) {
        table
            .remarkOnUnits()
            .ifPresent(
                line ->
                    sink.warn(
                        Notice.caution(
                                "a line above its data names a unit, which was not applied: \""
                                    + line.substring(0, Math.min(line.length(), MAX_QUOTED_CHARS))
                                    + "\".")
                            .withRemedy(
                                "If that is the unit of the coordinates, and not that of their system, give it as in {} x_ft,y_ft,z_ft.",
                                Setting.COLUMNS)));
      }
    }
    if (polar != null || !columns.containsKey(Attribute.Z)) {
      scan(sink::add, sink::report);
    } else {
      new NoDataScreen(
              HeightCoding.ofPoints(Objects.requireNonNullElse(lengthOf(Attribute.Z), 1.0)),
              Attribute.values().length,
              this::scan,
              sink::add,
              sink::report)
          .read()
          .forEach(sink::warn);
    }
    return Math.pow(10, -decimals);
  }

  private void scan(Consumer<double[]> points, DoubleConsumer progress) {
    Attribute[] attributes = columns.keySet().toArray(Attribute[]::new);
    int[] places = columns.values().stream().mapToInt(Integer::intValue).toArray();
    int[] slots = Attribute.slots(columns);
    String[] names = Arrays.stream(attributes).map(Attribute::keyword).toArray(String[]::new);
    double[] units = Arrays.stream(attributes).mapToDouble(this::factorOf).toArray();
    if (polar != null) {
      System.arraycopy(angleUnits, 0, units, 1, 2);
      Arrays.setAll(names, i -> headings.get(places[i]).name());
    }
    int lengths = polar == null ? 3 : 1;
    double[] values = new double[Attribute.values().length];
    try (TextTable table = new TextTable(file, leastCoordinates)) {
      int dayColumn = TextTable.dayColumn(headings);
      boolean dated =
          columns.containsKey(Attribute.TIME)
              && table.sample(columns.get(Attribute.TIME)).stream()
                  .anyMatch(field -> field.contains(":"));
      for (long row = 1; table.next(); row++) {
        for (int i = 0; i < places.length; i++) {
          values[slots[i]] =
              dated && attributes[i] == Attribute.TIME
                  ? gpsTime(table, places[i], dayColumn)
                  : units[i] * table.number(places[i], names[i]);
          decimals =
              slots[i] < lengths
                  ? Math.max(decimals, table.dialect().decimals(table.text(places[i])))
                  : decimals;
        }
        table.requireWhole(headings.size());
        if (polar != null) {
          polar.convert(values);
        }
        points.accept(values);
        if (PointSink.isTimeToReport(row)) {
          progress.accept(table.lines().fraction());
        }
      }
    }
  }

  /**
   * Parses a UTC date and time as adjusted standard GPS time, as LAS stores it. A plain number is
   * returned unchanged.
   */
  private static double gpsTime(TextTable table, int column, int dayColumn) {
    return table
        .date(column, dayColumn)
        .map(
            utc ->
                GpsTime.startOf(utc.toLocalDate(), true)
                    - GpsTime.ADJUSTMENT
                    + utc.toLocalTime().toNanoOfDay() / 1e9)
        .orElseGet(() -> table.number(column, "time"));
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
      if (hasCoordinates(Attribute.locate(header)) || PolarColumns.locate(header).isPresent()) {
        return header;
      }
    }
    Optional<List<Heading>> titled =
        table.headers().stream()
            .filter(
                header ->
                    header.size() == table.width()
                        && (table.width() > 3
                            || !Attribute.locate(header).isEmpty()
                            || header.stream()
                                .anyMatch(title -> title.name().matches("z.*|.*(north|east).*"))))
            .findFirst();
    if (titled.isPresent()) {
      throw new BadInputException(
          Message.of(
              file
                  + ": its header does not say which columns are x, y and z, or in a unit that Congruo knows: it has "
                  + titled.get().stream()
                      .limit(MAX_TITLES_IN_MESSAGE)
                      .map(Heading::name)
                      .collect(Collectors.joining(", "))
                  + ". Name them in order, as in ",
              Setting.COLUMNS,
              " id,x,y,z_ft or range,hz,zenith."));
    }
    List<String> names = new ArrayList<>();
    while (table.width() - names.size() > 3 && isLabel(table, names.size())) {
      names.add("id");
    }
    names.addAll(List.of("x", "y", "z").subList(0, Math.min(3, table.width())));
    return names.stream().map(Heading::of).toList();
  }

  /**
   * Returns whether a column holds point names: mostly text, or distinct whole numbers followed by
   * a column with decimals.
   */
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
