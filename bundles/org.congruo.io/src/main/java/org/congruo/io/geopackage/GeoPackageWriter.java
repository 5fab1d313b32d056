package org.congruo.io.geopackage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.io.crs.CompoundText;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.qgis.QgisStyle;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** Writes a new GeoPackage 1.3: feature layers with spatial indexes, styles and metadata. */
public final class GeoPackageWriter implements AutoCloseable {
  private static final int UNDEFINED_CARTESIAN = -1;
  private static final int CUSTOM_SYSTEM = 100_000;

  private final Connection database;
  private final int srsId;
  private final double metresPerUnit;
  private final Map<String, List<String>> columnsOf = new HashMap<>();

  /** Default styles for the layers that have no explicit style. */
  private final Map<String, QgisStyle> unstyled = new LinkedHashMap<>();

  /**
   * Creates a writer that takes geometries in metres, and stores them in the unit of the coordinate
   * system.
   */
  public GeoPackageWriter(Path file, @Nullable SpatialReference crs)
      throws SQLException, IOException {
    SQLiteConfig config = new SQLiteConfig();
    // The file is written under a temporary name and renamed when complete, so it needs no journal.
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    database = connect(file, "", config);
    database.setAutoCommit(false);
    runScript("schema.sql", "");
    metresPerUnit = crs == null ? 1 : crs.metresPerUnit();
    srsId =
        crs == null ? UNDEFINED_CARTESIAN : Objects.requireNonNullElse(crs.epsg(), CUSTOM_SYSTEM);
    if (crs != null) {
      update(
          "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
          crs.heightSystem() == null ? crs.name() : crs.label(),
          srsId,
          // If there is a height system, write the authority as NONE. With EPSG, readers would use
          // the horizontal code instead of the WKT, and lose the height system.
          crs.epsg() == null || crs.heightSystem() != null ? "NONE" : "EPSG",
          srsId,
          CompoundText.of(crs, 1));
    }
  }

  /** Unpacks and loads SQLite ahead of its first use. */
  public static void warmUp() {
    try {
      new SQLiteConfig().createConnection("jdbc:sqlite::memory:").close();
    } catch (SQLException e) {
      throw new IllegalStateException("SQLite cannot be loaded", e);
    }
  }

  /** Opens a database read-only, including edits that a GIS has left in its write-ahead log. */
  public static Connection connectToRead(Path file) throws SQLException {
    InputFiles.require(file);
    Path log = file.resolveSibling(file.getFileName() + "-wal");
    InputRecord.note(log);
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    // Without a log, open the file as immutable. SQLite would otherwise leave an empty log beside a
    // database in WAL mode.
    return connect(file, Files.exists(log) ? "" : "?immutable=1", config);
  }

  /** Opens a database without DriverManager, which does not see drivers inside bundles. */
  private static Connection connect(Path file, String query, SQLiteConfig config)
      throws SQLException {
    return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri() + query);
  }

  public <T> void addLayer(
      String table,
      Geometry3d.Kind kind,
      List<Field<T>> fields,
      List<T> features,
      Function<T, Geometry3d> shapeOf,
      Progress progress)
      throws SQLException, IOException {
    String columns =
        fields.stream()
            .map(field -> ", " + field.name() + " " + field.sqlType())
            .collect(Collectors.joining());
    update(
        "CREATE TABLE "
            + table
            + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom "
            + kind
            + columns
            + ")");
    update("CREATE VIRTUAL TABLE rtree_" + table + "_geom USING rtree(id, minx, maxx, miny, maxy)");
    Bounds extent = null;
    try (PreparedStatement row =
            database.prepareStatement(
                "INSERT INTO " + table + " VALUES (?, ?" + ", ?".repeat(fields.size()) + ")");
        PreparedStatement index =
            database.prepareStatement(
                "INSERT INTO rtree_" + table + "_geom VALUES (?, ?, ?, ?, ?)")) {
      for (int fid = 1; fid <= features.size(); fid++) {
        T feature = features.get(fid - 1);
        Geometry3d shape = shapeOf.apply(feature).scaled(1 / metresPerUnit);
        Bounds box = shape.bounds();
        extent = extent == null ? box : extent.union(box);
        bind(row, fid, shape.toBlob(srsId, box));
        for (int i = 0; i < fields.size(); i++) {
          row.setObject(i + 3, fields.get(i).value().of(feature));
        }
        row.addBatch();
        bind(index, fid, box.min().x(), box.max().x(), box.min().y(), box.max().y());
        index.addBatch();
        if (fid % 4096 == 0 || fid == features.size()) {
          progress.step("Writing the GeoPackage", (double) fid / features.size());
          row.executeBatch();
          index.executeBatch();
        }
      }
    }
    update(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'features', ?, ?)",
        table,
        table,
        srsId);
    if (extent != null) {
      update(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
          extent.min().x(),
          extent.min().y(),
          extent.max().x(),
          extent.max().y(),
          table);
    }
    update(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 1, 0)",
        table,
        kind.name(),
        srsId);
    // Create the spatial index only after inserting the rows. Its triggers call SQL functions that
    // exist only in GIS programs.
    runScript("spatial-index.sql", table);
    columnsOf.put(table, fields.stream().map(Field::name).toList());
    unstyled.put(
        table,
        QgisStyle.usual(
            table,
            kind == Geometry3d.Kind.POINT
                ? QgisStyle.Shape.POINT
                : kind == Geometry3d.Kind.LINESTRING ? QgisStyle.Shape.LINE : QgisStyle.Shape.AREA,
            fields.stream().map(Field::name).toList(),
            valuesOf("verdict", fields, features).collect(Collectors.toSet()),
            valuesOf("epoch", fields, features).mapToInt(Integer::parseInt).max().orElse(0)));
  }

  private static <T> Stream<String> valuesOf(
      String column, List<Field<T>> fields, List<T> features) {
    return fields.stream()
        .filter(field -> field.name().equals(column))
        .flatMap(field -> features.stream().map(feature -> field.value().of(feature)))
        .filter(Objects::nonNull)
        .distinct()
        .map(String::valueOf);
  }

  /** Adds a view layer over some columns of another layer. */
  public void addView(String view, String table, List<String> columns) throws SQLException {
    columnsOf.put(view, columns);
    update(
        "CREATE VIEW "
            + view
            + " AS SELECT fid, geom, "
            + String.join(", ", columns)
            + " FROM "
            + table);
    update(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) SELECT ?, data_type, ?, min_x, min_y, max_x, max_y, srs_id FROM gpkg_contents WHERE table_name = ?",
        view,
        view,
        table);
    update(
        "INSERT INTO gpkg_geometry_columns SELECT ?, column_name, geometry_type_name, srs_id, z, m FROM gpkg_geometry_columns WHERE table_name = ?",
        view,
        table);
  }

  /** Stores a style where QGIS looks for one. */
  public void addStyle(String table, String name, QgisStyle style, boolean isDefault)
      throws SQLException, IOException {
    unstyled.remove(table);
    runScript("styles.sql", table);
    update(
        "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, useAsDefault) VALUES ('', '', ?, 'geom', ?, ?, ?)",
        table,
        name,
        style.toQml(columnsOf.getOrDefault(table, List.of())),
        isDefault ? 1 : 0);
  }

  /** Attaches a JSON document to a layer, under a URI that says what it is. */
  public void addMetadata(String table, String uri, String json) throws SQLException {
    update(
        "INSERT INTO gpkg_metadata (md_scope, md_standard_uri, mime_type, metadata) VALUES ('dataset', ?, 'application/json', ?)",
        uri,
        json);
    update(
        "INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id) VALUES ('table', ?, last_insert_rowid())",
        table);
  }

  @Override
  public void close() throws SQLException, IOException {
    try (database) {
      for (Map.Entry<String, QgisStyle> layer : new LinkedHashMap<>(unstyled).entrySet()) {
        addStyle(layer.getKey(), "Congruo", layer.getValue(), true);
      }
      database.commit();
    }
  }

  private void update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      bind(statement, values);
      statement.executeUpdate();
    }
  }

  private static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  private void runScript(String name, String table) throws SQLException, IOException {
    try (InputStream in = Objects.requireNonNull(GeoPackageWriter.class.getResourceAsStream(name));
        Statement statement = database.createStatement()) {
      statement.executeUpdate(
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("{table}", table));
    }
  }

  /**
   * Returns each feature layer's name and default QML style, in file order. The style is empty if
   * the layer has none.
   */
  public static Map<String, String> stylesIn(Path file) {
    Map<String, String> styles = new LinkedHashMap<>();
    try (Connection database = connectToRead(file);
        Statement query = database.createStatement()) {
      boolean styled = false;
      try (ResultSet tables =
          query.executeQuery("SELECT table_name, data_type FROM gpkg_contents ORDER BY rowid")) {
        while (tables.next()) {
          styled |= tables.getString(1).equals("layer_styles");
          if (tables.getString(2).equals("features")) {
            styles.put(tables.getString(1), "");
          }
        }
      }
      if (styled) {
        try (ResultSet found =
            query.executeQuery(
                "SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault")) {
          while (found.next()) {
            styles.replace(found.getString(1), found.getString(2));
          }
        }
      }
      return styles;
    } catch (SQLException e) {
      throw InputFiles.damaged(file, "it cannot be read as a GeoPackage (" + e.getMessage() + ")");
    }
  }
}
