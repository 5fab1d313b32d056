package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.GeoPackageWriter.Field;
import org.congruo.io.geopackage.Geometry3d;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A deformation layer as a GeoPackage, which holds all that is needed to open it again. */
public final class LayerGeoPackage {
  private static final int FORMAT = 1;
  private static final String TABLE = "patches";
  private static final String METADATA = "urn:congruo:deformation-layer";

  /** A layer with its coordinate system, which is null for a local frame. */
  public record Content(DeformationLayer layer, @Nullable SpatialReference crs) {}

  /** What the rows do not say. Stored as JSON, so its names are part of the format. */
  record Metadata(
      int format,
      List<String> epochs,
      double cell,
      TestRule rule,
      @Nullable SpatialReference crs) {}

  private LayerGeoPackage() {}

  public static void write(Path file, Content content, List<LegendEntry> legend, Progress progress)
      throws IOException {
    DeformationLayer layer = content.layer();
    List<Field<PatchResult>> fields =
        Arrays.stream(LayerColumn.values())
            .map(
                column -> new Field<PatchResult>(column.keyword(), column.sqlType, column::valueIn))
            .toList();
    try (GeoPackageWriter out = new GeoPackageWriter(file, content.crs())) {
      out.addLayer(
          TABLE,
          Geometry3d.Kind.POLYGON,
          fields,
          layer.rows(),
          row -> new Geometry3d(Geometry3d.Kind.POLYGON, row.patch().outline()),
          progress);
      for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
        out.addStyle(
            TABLE, "Epoch " + epoch, QgisStyle.of(legend, epoch), epoch == layer.laterEpochs());
      }
      out.addMetadata(
          TABLE,
          METADATA,
          Json.write(
              new Metadata(FORMAT, layer.epochNames(), layer.cell(), layer.rule(), content.crs())));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  public static Content read(Path file) {
    InputFiles.require(file);
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection database = GeoPackageWriter.connect(file, config);
        Statement query = database.createStatement()) {
      Metadata metadata = readMetadata(query);
      if (metadata.format() > FORMAT) {
        throw new BadInputException(
            file
                + " has format "
                + metadata.format()
                + ", from a newer Congruo. Update Congruo to open it.");
      }
      double unit = metadata.crs() == null ? 1 : metadata.crs().metresPerUnit();
      List<PatchResult> rows = new ArrayList<>();
      try (ResultSet found =
          query.executeQuery("SELECT * FROM " + TABLE + " ORDER BY epoch, fid")) {
        while (found.next()) {
          rows.add(readRow(found, unit));
        }
      }
      return new Content(
          new DeformationLayer(metadata.epochs(), metadata.cell(), metadata.rule(), rows),
          metadata.crs());
    } catch (SQLException | IOException | IllegalArgumentException e) {
      throw new BadInputException(
          file
              + " is not a whole result of congruo compare ("
              + e.getMessage()
              + "). Run the comparison again.",
          e);
    }
  }

  private static Metadata readMetadata(Statement query) throws SQLException, IOException {
    try (ResultSet found =
        query.executeQuery(
            "SELECT metadata FROM gpkg_metadata WHERE md_standard_uri = '" + METADATA + "'")) {
      if (!found.next()) {
        throw new IOException("it has no description of its layer");
      }
      return Json.read(found.getString(1), Metadata.class);
    }
  }

  private static PatchResult readRow(ResultSet row, double unit) throws SQLException, IOException {
    Patch patch =
        new Patch(
            new Vector3(row.getDouble("x"), row.getDouble("y"), row.getDouble("z")),
            new Vector3(row.getDouble("nx"), row.getDouble("ny"), row.getDouble("nz")),
            Geometry3d.polygonFrom(row.getBytes("geom")).scaled(unit).corners());
    Verdict verdict =
        Keyword.find(Verdict.class, row.getString("verdict"))
            .orElseThrow(() -> new IOException("a verdict is unknown"));
    Measurement measurement =
        verdict == Verdict.UNTESTABLE
            ? null
            : new Measurement(
                row.getDouble("distance"),
                row.getDouble("sigma"),
                row.getDouble("lod"),
                row.getDouble("statistic"),
                row.getDouble("p_value"),
                row.getDouble("q_value"));
    Reason reason = Keyword.find(Reason.class, row.getString("reason")).orElse(null);
    return new PatchResult(
        row.getInt("epoch"),
        patch,
        row.getInt("n_reference"),
        row.getInt("n_epoch"),
        verdict,
        measurement,
        reason);
  }
}
