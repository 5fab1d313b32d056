package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.accuracy.CheckedPoint;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** Writes check points with their residuals, as a table and as a GeoPackage layer. */
public final class CheckFiles {
  private static final String LAYER = "checkpoints";
  private static final List<Field<CheckedPoint>> FIELDS =
      List.of(
          new Field<>("id", "TEXT", CheckedPoint::id),
          Field.number("x", point -> point.place().x()),
          Field.number("y", point -> point.place().y()),
          Field.number("z", point -> point.place().z()),
          Field.number("cloud_z", point -> point.place().z() + point.residual()),
          Field.number("residual", CheckedPoint::residual),
          Field.number("gap", CheckedPoint::gap),
          new Field<>("verdict", "TEXT", point -> point.verdict().keyword()),
          new Field<>("reason", "TEXT", CheckedPoint::reason));

  record Metadata(int format) {}

  private CheckFiles() {}

  public static void writeCsv(Path file, List<CheckedPoint> points) throws IOException {
    CsvWriter.write(file, FIELDS, points);
  }

  public static void writeGeoPackage(
      Path file, List<CheckedPoint> points, @Nullable SpatialReference crs) throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          LAYER,
          Geometry3d.Kind.POINT,
          FIELDS,
          points,
          point -> new Geometry3d(Geometry3d.Kind.POINT, List.of(point.place())),
          Progress.NONE);
      out.addMetadata(LAYER, "urn:congruo:check-layer", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
