package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** Writes 3-D lines as a GeoPackage layer, all with the same value in the column "kind". */
public final class LineLayer {
  record Metadata(int format) {}

  private LineLayer() {}

  public static void write(
      Path file,
      String table,
      String kind,
      List<List<Vector3>> lines,
      @Nullable SpatialReference crs)
      throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          table,
          Geometry3d.Kind.LINESTRING,
          List.of(new Field<>("kind", "TEXT", line -> kind)),
          lines,
          line -> new Geometry3d(Geometry3d.Kind.LINESTRING, line),
          Progress.NONE);
      out.addMetadata(table, "urn:congruo:" + table + "-layer", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
