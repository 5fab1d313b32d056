package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.Geometry3d;

/**
 * Reads the tables of a comparison's GeoPackage. Missing layers are read as empty, and missing
 * optional columns get defaults.
 */
final class LayerReader {
  private final Statement query;
  private final LayerGeoPackage.Metadata metadata;
  private final double unit;

  interface Row<T> {
    T read(ResultSet row) throws SQLException, IOException;
  }

  LayerReader(Path file, Statement query) throws SQLException, IOException {
    this.query = query;
    metadata =
        Json.read(description(query, LayerGeoPackage.METADATA), LayerGeoPackage.Metadata.class);
    requireFormat(file, metadata.format(), LayerGeoPackage.FORMAT);
    unit = metadata.crs() == null ? 1 : metadata.crs().metresPerUnit();
  }

  static String description(Statement query, String uri) throws SQLException, IOException {
    return rows(
            query,
            "SELECT metadata FROM gpkg_metadata WHERE md_standard_uri = '" + uri + "'",
            row -> row.getString(1))
        .stream()
        .findFirst()
        .orElseThrow(() -> new IOException("it has no description of its layer"));
  }

  static void requireFormat(Path file, int format, int newest) {
    if (format > newest) {
      throw new BadInputException(
          file + " has format " + format + ", from a newer Congruo. Update Congruo to open it.");
    }
  }

  LayerGeoPackage.Content read() throws SQLException, IOException {
    List<String> columns =
        rows(
            query,
            "SELECT name FROM pragma_table_info('" + LayerGeoPackage.PATCHES + "')",
            row -> row.getString(1));
    List<PatchResult> patches =
        rows(
            query,
            "SELECT * FROM " + LayerGeoPackage.PATCHES + " ORDER BY epoch, fid",
            row -> patch(row, columns));
    Campaign campaign =
        new Campaign(
            Objects.requireNonNullElse(
                metadata.times(), Campaign.bare(metadata.epochs().size()).times()),
            metadata.dated(),
            layer(LayerGeoPackage.REGIONS, this::region),
            layer(
                LayerGeoPackage.SERIES,
                row -> series(row, patches.get(row.getInt("fid") - 1).patch())),
            objects());
    return new LayerGeoPackage.Content(
        new DeformationLayer(
            metadata.epochs(),
            metadata.cell(),
            metadata.rule(),
            patches,
            Boolean.TRUE.equals(metadata.holdsSurveyError()),
            metadata.tolerance(),
            Objects.requireNonNullElse(metadata.axis(), List.of()),
            metadata.corridor()),
        metadata.crs(),
        campaign,
        metadata.notices() != null
            ? metadata.notices()
            : Stream.ofNullable(metadata.warnings())
                .flatMap(List::stream)
                .map(Notice::caution)
                .toList());
  }

  List<ChangedObject> objects() throws SQLException, IOException {
    return layer(ObjectTable.LAYER, row -> ObjectTable.read(row, unit));
  }

  private <T> List<T> layer(String table, Row<T> reader) throws SQLException, IOException {
    return rows(query, "SELECT table_name FROM gpkg_contents", row -> row.getString(1))
            .contains(table)
        ? rows(query, "SELECT * FROM " + table + " ORDER BY fid", reader)
        : List.of();
  }

  static <T> List<T> rows(Statement query, String sql, Row<T> reader)
      throws SQLException, IOException {
    List<T> rows = new ArrayList<>();
    try (ResultSet found = query.executeQuery(sql)) {
      while (found.next()) {
        rows.add(reader.read(found));
      }
    }
    return rows;
  }

  private PatchResult patch(ResultSet row, List<String> columns) throws SQLException, IOException {
    boolean extended = columns.contains("dof");
    Patch patch =
        new Patch(
            vector(row, ""),
            vector(row, "n"),
            Geometry3d.faces(row.getBytes("geom"), unit).get(0),
            extended ? Objects.requireNonNullElse(row.getString("name"), "") : "");
    Verdict verdict = verdict(row);
    Measurement measurement =
        verdict == Verdict.UNTESTABLE
            ? null
            : new Measurement(
                row.getDouble("distance"),
                row.getDouble("sigma"),
                row.getDouble("lod"),
                row.getDouble("statistic"),
                row.getDouble("p_value"),
                row.getDouble("q_value"),
                extended ? number(row, "detectable", Double.NaN) : Double.NaN,
                extended ? number(row, "dof", Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY,
                Keyword.find(
                        DistanceMethod.class,
                        columns.contains("method") ? row.getString("method") : "")
                    .orElse(DistanceMethod.SHARED_SHAPE));
    return new PatchResult(
        row.getInt("epoch"),
        patch,
        row.getInt("n_reference"),
        row.getInt("n_epoch"),
        verdict,
        measurement,
        Keyword.find(Reason.class, row.getString("reason")).orElse(null));
  }

  private Region region(ResultSet row) throws SQLException, IOException {
    return new Region(
        row.getInt("epoch"),
        row.getInt("region"),
        row.getInt("patches"),
        row.getDouble("area"),
        estimate(row, "mean"),
        estimate(row, "extreme"),
        estimate(row, "volume"),
        vector(row, ""),
        Geometry3d.faces(row.getBytes("geom"), unit));
  }

  private static PatchSeries series(ResultSet row, Patch patch) throws SQLException, IOException {
    Verdict verdict = verdict(row);
    return new PatchSeries(
        patch,
        row.getInt("n_epochs"),
        verdict == Verdict.UNTESTABLE
            ? null
            : new PatchSeries.Trend(
                estimate(row, "velocity"),
                row.getDouble("velocity_lod"),
                row.getDouble("p_value"),
                row.getDouble("q_value"),
                verdict,
                number(row, "steady_p_value", Double.NaN)),
        row.getInt("first_epoch"));
  }

  private static Verdict verdict(ResultSet row) throws SQLException, IOException {
    return Keyword.find(Verdict.class, row.getString("verdict"))
        .orElseThrow(() -> new IOException("a verdict is unknown"));
  }

  private static Vector3 vector(ResultSet row, String prefix) throws SQLException {
    return new Vector3(
        row.getDouble(prefix + "x"), row.getDouble(prefix + "y"), row.getDouble(prefix + "z"));
  }

  private static Estimate estimate(ResultSet row, String column) throws SQLException {
    return new Estimate(row.getDouble(column), row.getDouble(column + "_sigma"));
  }

  private static double number(ResultSet row, String column, double ifEmpty) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? ifEmpty : value;
  }
}
