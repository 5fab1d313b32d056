package org.congruo.io.network;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.ErrorEllipse;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.NetworkDrawing;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.ScanMatch;
import org.congruo.core.network.spatial.SpatialAdjustment;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * The results of a network in 2-D or 3-D, as tables and layers. In all of them x is east and y
 * north, and angles are degrees.
 */
public final class SpatialFiles {
  private final NetworkDrawing drawing;
  private final List<SpatialAdjustment> epochs;

  private record Point(SpatialAdjustment of, int number) {
    Mark mark() {
      return of.network().marks().get(number);
    }
  }

  private record Move(int epoch, Movements.Moved moved) {}

  private record Row(int epoch, SpatialAdjustment of, SpatialAdjustment.Tested tested) {
    Observed observed() {
      return of.network().observations().get(tested.observation());
    }

    String idOf(int point) {
      return point < 0 ? "" : of.network().idOf(point);
    }
  }

  public SpatialFiles(NetworkDrawing drawing) {
    this.drawing = drawing;
    epochs = drawing.epochs().adjustments();
  }

  /** Writes the adjusted coordinates of one epoch, counted from 0. */
  public void writeCoordinates(Path file, int epoch) throws IOException {
    CsvWriter.write(file, pointFields(), pointsOf(epoch));
  }

  public void writeObservations(Path file) throws IOException {
    CsvWriter.write(
        file,
        List.<Field<Row>>of(
            new Field<>("epoch", "INTEGER", Row::epoch),
            new Field<>("number", "INTEGER", row -> row.tested().observation() + 1),
            new Field<>(
                "kind",
                "TEXT",
                row ->
                    row.observed().kind().keyword()
                        + row.of().network().partOf(row.tested().observation()).replace(' ', '_')),
            new Field<>("from_id", "TEXT", row -> row.idOf(row.observed().from())),
            new Field<>(
                "back_id",
                "TEXT",
                row ->
                    row.idOf(
                        row.observed().kind() == Observed.Kind.ANGLE ? row.observed().back() : -1)),
            new Field<>("to_id", "TEXT", row -> row.idOf(row.observed().to())),
            inOutputUnit("observed", row -> row.observed().value()),
            inOutputUnit("sigma", row -> row.tested().sigma()),
            inOutputUnit("residual", row -> row.tested().residual()),
            Field.number("redundancy", row -> row.tested().redundancy()),
            Field.number("w", row -> row.tested().w()),
            inOutputUnit("mdb", row -> row.tested().mdb()),
            new Field<>("removed", "INTEGER", row -> row.tested().removed() ? 1 : 0)),
        IntStream.range(0, epochs.size())
            .boxed()
            .flatMap(
                epoch ->
                    epochs.get(epoch).tests().stream()
                        .map(tested -> new Row(epoch, epochs.get(epoch), tested)))
            .toList());
  }

  public void writeMovements(Path file) throws IOException {
    CsvWriter.write(file, moveFields(), moves());
  }

  public static void writeAgreement(Path file, List<ScanMatch> rows) throws IOException {
    CsvWriter.write(
        file,
        List.<Field<ScanMatch>>of(
            new Field<>("id", "TEXT", ScanMatch::id),
            new Field<>("epoch", "INTEGER", ScanMatch::epoch),
            Field.number("gap", ScanMatch::gap),
            Field.number("prism", ScanMatch::prism),
            Field.number("scan", ScanMatch::scan),
            Field.number("difference", row -> row.scan() - row.prism()),
            Field.number("sigma", ScanMatch::sigma),
            new Field<>("verdict", "TEXT", ScanMatch::verdict)),
        rows);
  }

  public void writeGeoPackage(Path file, @Nullable SpatialReference crs) throws IOException {
    List<Field<NetworkDrawing.Figure>> figure =
        List.of(
            new Field<>("point_id", "TEXT", NetworkDrawing.Figure::id),
            new Field<>("epoch", "INTEGER", NetworkDrawing.Figure::epoch),
            new Field<>("verdict", "TEXT", NetworkDrawing.Figure::verdict),
            Field.number("enlarged", one -> drawing.enlarged()));
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "lines",
          Geometry3d.Kind.LINESTRING,
          List.<Field<NetworkDrawing.Link>>of(
              new Field<>("epoch", "INTEGER", NetworkDrawing.Link::epoch),
              new Field<>("from_id", "TEXT", NetworkDrawing.Link::from),
              new Field<>("to_id", "TEXT", NetworkDrawing.Link::to),
              new Field<>("observations", "INTEGER", NetworkDrawing.Link::observations),
              new Field<>("verdict", "TEXT", link -> link.wrong() ? "wrong" : "fits")),
          drawing.links(),
          link -> new Geometry3d(Geometry3d.Kind.LINESTRING, link.ends()),
          Progress.NONE);
      out.addLayer(
          "ellipses",
          Geometry3d.Kind.POLYGON,
          figure,
          drawing.ellipses(),
          one -> new Geometry3d(Geometry3d.Kind.POLYGON, one.corners()),
          Progress.NONE);
      if (epochs.size() > 1) {
        List<Move> tested = moves().stream().filter(move -> move.moved().dimensions() > 0).toList();
        out.addLayer(
            "arrows",
            Geometry3d.Kind.LINESTRING,
            Stream.concat(
                    moveFields().stream(),
                    Stream.of(Field.<Move>number("enlarged", move -> drawing.enlarged())))
                .toList(),
            tested,
            move -> new Geometry3d(Geometry3d.Kind.LINESTRING, drawing.arrowOf(move.moved())),
            Progress.NONE);
      }
      out.addLayer(
          "points",
          Geometry3d.Kind.POINT,
          Stream.concat(
                  pointFields().stream(),
                  Stream.of(
                      new Field<Point>(
                          "verdict", "TEXT", point -> drawing.verdictOf(point.number()))))
              .toList(),
          pointsOf(0),
          point -> new Geometry3d(Geometry3d.Kind.POINT, List.of(drawing.placeOf(point.number()))),
          Progress.NONE);
      out.addMetadata(
          "points", "urn:congruo:spatial-network-layer", Json.write(new NetworkFiles.Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private List<Point> pointsOf(int epoch) {
    return IntStream.range(0, epochs.get(epoch).network().marks().size())
        .mapToObj(number -> new Point(epochs.get(epoch), number))
        .toList();
  }

  private List<Move> moves() {
    return IntStream.range(1, epochs.size())
        .boxed()
        .flatMap(
            epoch ->
                drawing.epochs().later().get(epoch - 1).points().stream()
                    .map(moved -> new Move(epoch, moved)))
        .toList();
  }

  /**
   * Returns the columns of a point. "sigma" is the largest of sx, sy and sz, so that the table can
   * be read as control points.
   */
  private static List<Field<Point>> pointFields() {
    List<Field<Point>> fields =
        new ArrayList<>(List.of(new Field<>("id", "TEXT", point -> point.mark().id())));
    addAxes(fields, "", point -> point.of().placeOf(point.number()));
    addAxes(fields, "s", point -> point.of().sigmaOf(point.number(), SpatialNetwork.EAST_NORTH));
    Function<Point, ErrorEllipse> ellipse =
        point -> ErrorEllipse.of(point.of().covarianceOf(point.number()));
    fields.addAll(
        List.of(
            Field.number(
                "sigma",
                point ->
                    Arrays.stream(
                            point.of().sigmaOf(point.number(), SpatialNetwork.EAST_NORTH).toArray())
                        .filter(sigma -> sigma > 0)
                        .max()
                        .orElse(Double.NaN)),
            Field.number("major", point -> ellipse.apply(point).major()),
            Field.number("minor", point -> ellipse.apply(point).minor()),
            Field.number("azimuth", point -> ellipse.apply(point).azimuth()),
            new Field<>("role", "TEXT", point -> point.mark().plan().keyword())));
    return fields;
  }

  private List<Field<Move>> moveFields() {
    List<Field<Move>> fields =
        new ArrayList<>(
            List.of(
                new Field<>(
                    "id", "TEXT", move -> epochs.get(0).network().idOf(move.moved().point())),
                new Field<>("epoch", "INTEGER", Move::epoch)));
    addAxes(fields, "", move -> epochs.get(0).placeOf(move.moved().point()));
    addAxes(fields, "d", move -> move.moved().movement());
    addAxes(fields, "s", move -> move.moved().sigma(SpatialNetwork.EAST_NORTH));
    Stream.of("xy", "xz", "yz")
        .forEach(
            pair ->
                fields.add(
                    Field.number(
                        "c" + pair,
                        move ->
                            move.moved().dimensions() == 0
                                ? Double.NaN
                                : move.moved()
                                    .covariance()
                                    .get(pair.charAt(0) - 'x', pair.charAt(1) - 'x'))));
    fields.addAll(
        List.of(
            Field.number("distance", move -> move.moved().distance()),
            Field.number("detectable", move -> move.moved().detectable()),
            Field.number("p_value", move -> move.moved().pValue()),
            new Field<>("directions", "INTEGER", move -> move.moved().dimensions()),
            new Field<>("role", "TEXT", move -> move.moved().reference() ? "reference" : "object"),
            new Field<>("verdict", "TEXT", move -> move.moved().verdict())));
    return fields;
  }

  private static <T> void addAxes(
      List<Field<T>> fields, String prefix, Function<T, Vector3> value) {
    IntStream.range(0, 3)
        .forEach(
            axis ->
                fields.add(
                    Field.number(prefix + "xyz".charAt(axis), row -> value.apply(row).get(axis))));
  }

  private static Field<Row> inOutputUnit(String name, ToDoubleFunction<Row> value) {
    return Field.number(name, row -> value.applyAsDouble(row) * row.observed().kind().shown());
  }
}
