package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** The GeoPackage that lists the parts of a large result, and says where each lies. */
public final class PartIndex {
  public static final String FILE = "deformation-index.gpkg";
  public static final String OVERVIEW = "deformation-overview.gpkg";
  public static final String FOLDER = "deformation-parts";

  private static final int FORMAT = 1;
  private static final String TABLE = "parts";
  private static final String METADATA = "urn:congruo:deformation-parts";

  /**
   * One part.
   *
   * @param layer its GeoPackage, relative to the index's folder
   * @param raster its GeoTIFF, relative to the index's folder
   * @param grid the GeoTIFF's grid
   * @param bounds of its patches, in metres
   */
  public record Entry(
      int number,
      String layer,
      String raster,
      RasterGrid grid,
      Bounds bounds,
      long patches,
      long tested,
      long significant) {}

  /** The GeoPackage of a part, and how many patches it holds. */
  public record Listed(Path layer, long patches) {}

  record Metadata(int format) {}

  private PartIndex() {}

  public static void write(Path file, List<Entry> parts, @Nullable SpatialReference crs)
      throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          TABLE,
          Geometry3d.Kind.POLYGON,
          List.of(
              new Field<>("part", "INTEGER", Entry::number),
              new Field<>("layer", "TEXT", Entry::layer),
              new Field<>("location", "TEXT", Entry::raster),
              new Field<>("patches", "INTEGER", Entry::patches),
              new Field<>("tested", "INTEGER", Entry::tested),
              new Field<>("significant", "INTEGER", Entry::significant)),
          parts,
          part -> footprint(part.bounds()),
          Progress.NONE);
      out.addMetadata(TABLE, METADATA, Json.write(new Metadata(FORMAT)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  public static List<Listed> read(Path file) {
    return LayerGeoPackage.query(
        file,
        query -> {
          LayerReader.requireFormat(
              file,
              Json.read(LayerReader.description(query, METADATA), Metadata.class).format(),
              FORMAT);
          return LayerReader.rows(
              query,
              "SELECT layer, patches FROM " + TABLE + " ORDER BY part",
              row -> new Listed(file.resolveSibling(row.getString(1)), row.getLong(2)));
        });
  }

  private static Geometry3d footprint(Bounds box) {
    Vector3 low = box.min();
    Vector3 high = box.max();
    return new Geometry3d(
        Geometry3d.Kind.POLYGON,
        List.of(
            low,
            new Vector3(high.x(), low.y(), low.z()),
            new Vector3(high.x(), high.y(), low.z()),
            new Vector3(low.x(), high.y(), low.z())));
  }
}
