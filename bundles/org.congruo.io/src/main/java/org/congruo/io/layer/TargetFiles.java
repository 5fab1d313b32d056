package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.deformation.TargetResult;
import org.congruo.core.deformation.TargetResult.Movement;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** Writes the movements of sphere targets as a CSV table or a GeoPackage. */
public final class TargetFiles {
  private static final List<Field<TargetResult>> FIELDS = fields();

  record Metadata(int format, double exaggeration) {}

  private TargetFiles() {}

  public static void writeCsv(Path file, List<TargetResult> rows) throws IOException {
    CsvWriter.write(file, FIELDS, rows);
  }

  /**
   * Writes the targets as points, with their movement vectors and confidence ellipses enlarged by
   * {@code exaggeration}.
   */
  public static void writeGeoPackage(
      Path file, List<TargetResult> rows, double exaggeration, @Nullable SpatialReference crs)
      throws IOException {
    List<TargetResult> tested = rows.stream().filter(row -> row.movement() != null).toList();
    Function<TargetResult, Movement> movement = row -> Objects.requireNonNull(row.movement());
    Function<TargetResult, Vector3> tip =
        row -> row.place().plus(movement.apply(row).vector().times(exaggeration));
    List<Field<TargetResult>> labels =
        FIELDS.stream()
            .filter(field -> List.of("id", "epoch", "distance", "verdict").contains(field.name()))
            .toList();
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "targets",
          Geometry3d.Kind.POINT,
          FIELDS,
          rows,
          row -> new Geometry3d(Geometry3d.Kind.POINT, List.of(row.place())),
          Progress.NONE);
      out.addLayer(
          "vectors",
          Geometry3d.Kind.LINESTRING,
          labels,
          tested,
          row -> new Geometry3d(Geometry3d.Kind.LINESTRING, List.of(row.place(), tip.apply(row))),
          Progress.NONE);
      out.addLayer(
          "ellipses",
          Geometry3d.Kind.POLYGON,
          labels,
          tested,
          row ->
              new Geometry3d(
                  Geometry3d.Kind.POLYGON,
                  new ConfidenceEllipsoid(movement.apply(row).semiAxes())
                      .outline().stream()
                          .map(rim -> tip.apply(row).plus(rim.times(exaggeration)))
                          .toList()),
          Progress.NONE);
      out.addMetadata(
          "targets", "urn:congruo:target-layer", Json.write(new Metadata(1, exaggeration)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static List<Field<TargetResult>> fields() {
    List<Field<TargetResult>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("id", "TEXT", TargetResult::id),
                new Field<>("epoch", "INTEGER", TargetResult::epoch)));
    IntStream.range(0, 3)
        .forEach(
            k ->
                fields.add(
                    new Field<>("xyz".substring(k, k + 1), "REAL", row -> row.place().get(k))));
    addVector(fields, "d", Movement::vector);
    addVector(fields, "s", Movement::sigma);
    fields.add(number("distance", movement -> movement.vector().length()));
    fields.add(number("radius", Movement::radius));
    IntStream.range(0, 3)
        .forEach(
            axis ->
                addVector(
                    fields, "axis" + (axis + 1) + "_", movement -> movement.semiAxes().get(axis)));
    fields.add(number("statistic", Movement::statistic));
    fields.add(number("p_value", Movement::pValue));
    fields.add(number("q_value", Movement::qValue));
    fields.add(new Field<>("verdict", "TEXT", TargetResult::verdict));
    fields.add(new Field<>("reason", "TEXT", TargetResult::reason));
    return List.copyOf(fields);
  }

  private static void addVector(
      List<Field<TargetResult>> fields, String prefix, Function<Movement, Vector3> vector) {
    IntStream.range(0, 3)
        .forEach(
            k ->
                fields.add(
                    number(prefix + "xyz".charAt(k), movement -> vector.apply(movement).get(k))));
  }

  private static Field<TargetResult> number(String name, ToDoubleFunction<Movement> value) {
    return Field.number(
        name, row -> row.movement() == null ? Double.NaN : value.applyAsDouble(row.movement()));
  }
}
