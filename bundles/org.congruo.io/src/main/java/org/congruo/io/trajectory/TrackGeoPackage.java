package org.congruo.io.trajectory;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.work.Stages;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** A trajectory as a GeoPackage: the layer "track" for its line, and "positions" for its points. */
public final class TrackGeoPackage {
  /** A position on the map. */
  public record Row(double time, Vector3 place, Vector3 sigma) {}

  record Metadata(int format) {}

  private TrackGeoPackage() {}

  /** Writes the layers. Each stretch is a run of rows without a gap, in time order. */
  public static void write(
      Path file, List<List<Row>> stretches, @Nullable SpatialReference crs, Progress progress)
      throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      Stages stages = new Stages(progress);
      Progress writingLines = stages.add(1);
      Progress writingPoints = stages.add(9);
      out.addLayer(
          "track",
          Geometry3d.Kind.LINESTRING,
          List.of(
              new Field<List<Row>>("start_time", "REAL", rows -> rows.get(0).time()),
              new Field<List<Row>>("end_time", "REAL", rows -> rows.get(rows.size() - 1).time())),
          stretches.stream().filter(rows -> rows.size() > 1).toList(),
          rows ->
              new Geometry3d(Geometry3d.Kind.LINESTRING, rows.stream().map(Row::place).toList()),
          writingLines);
      out.addLayer(
          "positions",
          Geometry3d.Kind.POINT,
          List.of(
              new Field<Row>("time", "REAL", Row::time),
              new Field<Row>("sx", "REAL", row -> row.sigma().x()),
              new Field<Row>("sy", "REAL", row -> row.sigma().y()),
              new Field<Row>("sz", "REAL", row -> row.sigma().z())),
          stretches.stream().flatMap(List::stream).toList(),
          row -> new Geometry3d(Geometry3d.Kind.POINT, List.of(row.place())),
          writingPoints);
      out.addMetadata("track", "urn:congruo:trajectory-layer", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
