package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.reliability.Covariances;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of network observations. It has either one row per observation, with its kind and
 * value, or one row per total-station sighting or GNSS baseline.
 */
final class ObservationTable {
  private final ObservationRow row;
  private final SpatialBuilder network;
  private final SpatialOptions options;
  private final Map<List<String>, Integer> directions = new HashMap<>();
  private final Set<ObservationColumn> raisedAbove = EnumSet.noneOf(ObservationColumn.class);
  private Setup setup;
  private List<String> station = List.of();
  private String set = "";
  private double instrumentHeight = Double.NaN;

  private ObservationTable(ObservationRow row, SpatialBuilder network, SpatialOptions options) {
    this.row = row;
    this.network = network;
    this.options = options;
    setup = new Setup(network, "");
  }

  /**
   * Returns whether a table holds observations other than levelling. A column titled "type",
   * "distance" or "sd" does not prove this, since a levelling table may have those too.
   */
  static boolean recognises(Path file, @Nullable Charset encoding) {
    try (TextTable table = open(file, encoding)) {
      return headerOf(table)
          .filter(
              header -> {
                Predicate<ObservationColumn> has =
                    column -> Heading.find(header, column.names()) >= 0;
                if (has.test(ObservationColumn.KIND)) {
                  table.startBelow(header);
                  while (table.next()) {
                    if (ObservationColumn.ofKind(
                            table.text(Heading.find(header, ObservationColumn.KIND.names())))
                        .filter(kind -> !kind.axis().equals(Vector3.UP))
                        .isPresent()) {
                      return true;
                    }
                  }
                }
                return Heading.find(header, List.of("hz", "hd", "zenith", "azimuth", "dx", "de"))
                        >= 0
                    || (Heading.find(header, LevellingTable.VALUE) < 0
                        && ObservationColumn.MEASURED.stream().anyMatch(has));
              })
          .isPresent();
    }
  }

  static SpatialFile read(Path file, SpatialOptions options) {
    SpatialBuilder network = new SpatialBuilder(file, options);
    try (TextTable table = open(file, options.encoding())) {
      List<Heading> header =
          headerOf(table)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file
                              + " is not a table of observations. It needs rows under a "
                              + "header such as kind,from,to,value,sigma or "
                              + "from,to,hz,v,sd."));
      ObservationTable rows =
          new ObservationTable(
              new ObservationRow(table, header, options.angles()), network, options);
      table.startBelow(header);
      while (table.next()) {
        table.requireWhole(header.size());
        rows.add();
      }
      rows.setup.finish();
      List<String> unread =
          header.stream()
              .map(Heading::name)
              .filter(
                  name ->
                      !name.isEmpty()
                          && Stream.of(ObservationColumn.values())
                              .noneMatch(
                                  column ->
                                      column.names().contains(name)
                                          || column.sigmaNames().contains(name)))
              .toList();
      if (!unread.isEmpty()) {
        network.note(
            Notice.caution("these columns were not read: " + String.join(", ", unread) + "."));
      }
    }
    return network.build(SpatialNetwork.EAST_NORTH, false, true);
  }

  private static TextTable open(Path file, @Nullable Charset encoding) {
    return TextTable.under(file, encoding, ObservationTable::isHeader);
  }

  private static Optional<List<Heading>> headerOf(TextTable table) {
    return table.headers().stream().filter(ObservationTable::isHeader).findFirst();
  }

  private static boolean isHeader(List<Heading> titles) {
    return Stream.of(ObservationColumn.FROM, ObservationColumn.TO)
        .allMatch(column -> Heading.find(titles, column.names()) >= 0);
  }

  private void add() {
    if (row.columnOf(ObservationColumn.KIND) >= 0
        && ObservationColumn.MEASURED.stream().allMatch(column -> row.columnOf(column) < 0)) {
      ObservationColumn kind =
          ObservationColumn.ofKind(row.text(ObservationColumn.KIND))
              .orElseThrow(
                  () ->
                      row.error(
                          "\""
                              + row.text(ObservationColumn.KIND)
                              + "\" is not a kind of observation. Write direction, angle, "
                              + "azimuth, zenith, distance, slope_distance, dh, dx, dy, dz,"
                              + " x, y or z."));
      addOne(kind, row.columnOf(ObservationColumn.VALUE), row.columnOf(ObservationColumn.SIGMA));
    } else {
      addSighting();
    }
  }

  /**
   * Adds a single observation. A direction starts a new set if an earlier row has the same station,
   * target, set-up and set.
   */
  private void addOne(ObservationColumn quantity, int valueColumn, int sigmaColumn) {
    Observed.Kind kind = quantity.kind();
    String named = row.text(ObservationColumn.SETUP) + " " + row.text(ObservationColumn.SET);
    SpatialBuilder.Sight sight =
        sightOf(
            kind,
            kind != Observed.Kind.DIRECTION
                ? row.text(ObservationColumn.BACK)
                : named
                    + " "
                    + directions.merge(
                        List.of(
                            row.text(ObservationColumn.FROM),
                            row.text(ObservationColumn.TO),
                            named),
                        1,
                        Integer::sum));
    double value = row.value(valueColumn, kind);
    if (Double.isNaN(value) && options.use() != SpatialOptions.Use.PLAN) {
      throw row.error(
          "it has no value. Add it, or remove that line. For a network that is only planned, use reliability.");
    }
    double sigma = row.sigma(sigmaColumn, kind);
    if (Double.isNaN(sigma) && quantity.axis().equals(Vector3.ZERO)) {
      sigma = network.usualSigma(kind, Double.isNaN(value) ? network.lengthOf(sight) : value);
    } else if (Double.isNaN(sigma)
        && kind == Observed.Kind.HEIGHT_DIFFERENCE
        && !row.text(ObservationColumn.LENGTH).isEmpty()) {
      int length = row.columnOf(ObservationColumn.LENGTH);
      sigma =
          options.accuracy().perKilometre()
              * Math.sqrt(
                  row.height(ObservationColumn.LENGTH)
                      / (row.headings().get(length).isIn(Unit.Kind.LENGTH) ? 1000 : 1));
    }
    if (!(sigma > 0)) {
      throw row.error(
          "a " + kind.inWords() + " needs a sigma above 0. Add it, or remove that line.");
    }
    network.observe(
        kind,
        sight,
        kind == Observed.Kind.ZENITH && value > Math.PI ? 2 * Math.PI - value : value,
        quantity.axis(),
        sigma);
  }

  /**
   * Adds a row with several quantities. A new set-up starts when the station, the setup column or
   * the instrument height changes.
   */
  private void addSighting() {
    List<ObservationColumn> given =
        ObservationColumn.MEASURED.stream().filter(column -> !row.text(column).isEmpty()).toList();
    if (given.isEmpty()) {
      throw row.error("it holds no observation. Add one, or remove that line.");
    }
    Map<Observed.Kind, Setup.Value> values = new EnumMap<>(Observed.Kind.class);
    for (ObservationColumn column : given) {
      if (Setup.KINDS.contains(column.kind())) {
        values.put(
            column.kind(),
            new Setup.Value(
                row.value(row.columnOf(column), column.kind()),
                row.sigma(sigmaColumn(column, given), column.kind())));
      } else if (column.kind() != Observed.Kind.BASELINE) {
        addOne(column, row.columnOf(column), sigmaColumn(column, given));
      }
    }
    addBaseline(given.stream().filter(ObservationColumn.BASELINE::contains).toList(), given);
    if (!values.isEmpty()) {
      boolean steep =
          values.containsKey(Observed.Kind.ZENITH)
              || values.containsKey(Observed.Kind.SLOPE_DISTANCE);
      SpatialBuilder.Sight sight =
          sightOf(steep ? Observed.Kind.ZENITH : Observed.Kind.DIRECTION, "");
      List<String> here = List.of(sight.from(), row.text(ObservationColumn.SETUP));
      if (!here.equals(station)
          || (steep
              && sight.instrumentHeight() != instrumentHeight
              && !Double.isNaN(instrumentHeight))) {
        instrumentHeight = Double.NaN;
        setup.finish();
        setup = new Setup(network, String.valueOf(row.table().lines().number()));
      } else if (!row.text(ObservationColumn.SET).equals(set)) {
        setup.endSet();
      }
      station = here;
      instrumentHeight = steep ? sight.instrumentHeight() : instrumentHeight;
      set = row.text(ObservationColumn.SET);
      setup.add(sight, values);
    }
  }

  /**
   * Returns the column of a quantity's sigma. The general "sigma" column is accepted only for a row
   * with one kind of observation.
   */
  private int sigmaColumn(ObservationColumn column, List<ObservationColumn> given) {
    int own = Heading.find(row.headings(), column.sigmaNames());
    if (row.text(own).isEmpty() && !row.text(ObservationColumn.SIGMA).isEmpty()) {
      if (given.stream().anyMatch(other -> other.kind() != column.kind())) {
        throw row.error(
            "one sigma cannot serve several kinds of observation. Give sigma_hz, sigma_v, sigma_sd and so on.");
      }
      return row.columnOf(ObservationColumn.SIGMA);
    }
    return own;
  }

  private void addBaseline(List<ObservationColumn> parts, List<ObservationColumn> given) {
    if (parts.isEmpty()) {
      return;
    }
    SimpleMatrix covariance = new SimpleMatrix(parts.size(), parts.size());
    for (int i = 0; i < parts.size(); i++) {
      ObservationColumn part = parts.get(i);
      network.observe(
          part.kind(),
          sightOf(part.kind(), ""),
          row.value(row.columnOf(part), part.kind()),
          part.axis());
      covariance.set(i, i, Math.pow(row.sigma(sigmaColumn(part, given), part.kind()), 2));
      for (int k = 0; k < i; k++) {
        int column =
            row.columnOf(
                ObservationColumn.valueOf(
                    "C" + parts.get(k).name().charAt(1) + part.name().charAt(1)));
        covariance.set(
            i,
            k,
            row.text(column).isEmpty()
                ? 0
                : row.number(column)
                    * (row.headings().get(column).unit().startsWith("mm") ? 1e-6 : 1));
        covariance.set(k, i, covariance.get(i, k));
      }
    }
    if (covariance.hasUncountable()) {
      throw row.error(
          "a baseline needs sx, sy and sz, or one sigma. Add them, or remove that line.");
    }
    try {
      Covariances.factor(covariance);
    } catch (BadInputException e) {
      throw row.error("with cxy, cxz and cyz in square metres, " + e.getMessage());
    }
    network.weigh(covariance);
  }

  /**
   * Returns an instrument or target height. Once a row has given a non-zero height, an empty field
   * is rejected as ambiguous: it could mean 0, or "as above" as in a field book.
   */
  private double heightOf(ObservationColumn column) {
    if (row.text(column).isEmpty() && raisedAbove.contains(column)) {
      throw row.error(
          column.names().get(0) + " is empty, where rows above have one. Write the height, or 0.");
    }
    if (row.height(column) != 0) {
      raisedAbove.add(column);
    }
    return row.height(column);
  }

  private SpatialBuilder.Sight sightOf(Observed.Kind kind, String back) {
    boolean raised =
        kind == Observed.Kind.ZENITH
            || kind == Observed.Kind.SLOPE_DISTANCE
            || kind == Observed.Kind.BASELINE;
    String from = row.text(ObservationColumn.FROM);
    String to = row.text(ObservationColumn.TO);
    boolean named = kind == Observed.Kind.COORDINATE && (to.isEmpty() || to.equals(from));
    SpatialBuilder.Sight sight =
        new SpatialBuilder.Sight(
            named ? "" : from,
            named ? from : to,
            back,
            raised ? heightOf(ObservationColumn.INSTRUMENT_HEIGHT) : 0,
            raised ? heightOf(ObservationColumn.TARGET_HEIGHT) : 0);
    if (!sight.isWhole(kind)) {
      throw row.error(
          kind == Observed.Kind.ANGLE
              ? "an angle needs three different points as from, back and to. Correct that line."
              : "it lacks a point, or names one twice. Correct or remove that line.");
    }
    return sight;
  }
}
