package org.congruo.io.vector;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.InputFiles;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;

/** Reads the feature layers of any GeoPackage. */
final class GeoPackageFile {
  private record Table(String name, String column, String type, CrsTag crs) {}

  private GeoPackageFile() {}

  static List<String> layerNames(Path file) {
    return open(file, query -> tables(query).stream().map(Table::name).toList());
  }

  /** Reads the named layer, or else the only layer, or else the only polygon layer. */
  static RawLayer read(Path file, String wanted) {
    return open(
        file,
        query -> {
          List<Table> all = tables(query);
          List<Table> fitting =
              all.stream()
                  .filter(
                      table ->
                          wanted.isEmpty()
                              ? all.size() == 1
                                  || table.type().matches("(?i).*(POLYGON|SURFACE|GEOMETRY).*")
                              : table.name().equalsIgnoreCase(wanted))
                  .toList();
          if (fitting.size() != 1) {
            throw new BadInputException(
                all.isEmpty()
                    ? file + " has no vector layer. Save the polygons into it again."
                    : file
                        + " has the layers "
                        + String.join(", ", all.stream().map(Table::name).toList())
                        + ". Name one, as in "
                        + file.getFileName()
                        + "#"
                        + all.get(0).name()
                        + ".");
          }
          return new RawLayer(features(query, fitting.get(0)), fitting.get(0).crs(), false);
        });
  }

  private interface Reading<T> {
    T from(Statement query) throws SQLException, IOException;
  }

  private static <T> T open(Path file, Reading<T> reading) {
    try (Connection database = GeoPackageWriter.connectToRead(file);
        Statement query = database.createStatement()) {
      return reading.from(query);
    } catch (SQLException | IOException e) {
      throw InputFiles.damaged(file, "it cannot be read as a GeoPackage (" + e.getMessage() + ")");
    }
  }

  private static List<Table> tables(Statement query) throws SQLException {
    List<Table> tables = new ArrayList<>();
    try (ResultSet found =
        query.executeQuery(
            "SELECT table_name, column_name, geometry_type_name, organization, organization_coordsys_id, definition, g.srs_id"
                + " FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON g.srs_id = s.srs_id ORDER BY g.rowid")) {
      while (found.next()) {
        CrsTag crs =
            found.getInt(7) <= 0
                ? CrsTag.NONE
                : "EPSG".equalsIgnoreCase(found.getString(4))
                    ? CrsTag.ofEpsg(found.getInt(5))
                    : new CrsTag(String.valueOf(found.getString(6)), Map.of());
        tables.add(
            new Table(
                String.valueOf(found.getString(1)),
                String.valueOf(found.getString(2)),
                String.valueOf(found.getString(3)),
                crs));
      }
    }
    return tables;
  }

  private static List<Feature> features(Statement query, Table table)
      throws SQLException, IOException {
    List<Feature> features = new ArrayList<>();
    try (ResultSet found =
        query.executeQuery("SELECT * FROM \"" + table.name().replace("\"", "\"\"") + "\"")) {
      List<String> columns = new ArrayList<>();
      for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
        columns.add(found.getMetaData().getColumnName(i));
      }
      Optional<String> name = Feature.nameColumn(columns);
      for (int number = 1; found.next(); number++) {
        byte[] blob = found.getBytes(table.column());
        if (blob != null) {
          features.add(
              Feature.of(
                      name.isPresent() ? found.getString(name.get()) : null,
                      number,
                      Geometry3d.parse(blob),
                      // Ignore sx and sy if there is a dx column: they are then the sigmas of a
                      // displacement, not of the position.
                      columns.containsAll(List.of("sx", "sy")) && !columns.contains("dx")
                          ? Math.max(found.getDouble("sx"), found.getDouble("sy"))
                          : 0,
                      columns.contains("verdict")
                          && List.of("moved", "positive", "negative")
                              .contains(String.valueOf(found.getString("verdict"))))
                  .with(attributesOf(found, columns)));
        }
      }
    }
    return features;
  }

  private static List<Fact> attributesOf(ResultSet row, List<String> columns) throws SQLException {
    List<Fact> attributes = new ArrayList<>();
    for (String column : columns) {
      Object value = row.getObject(column);
      if (value != null && !(value instanceof byte[]) && !value.toString().isEmpty()) {
        attributes.add(
            new Fact(
                column,
                value instanceof Double number && Double.isFinite(number)
                    ? Numbers.significant(number, Math.abs(number) < 1000 ? 5 : 10)
                    : value.toString()));
      }
    }
    return attributes;
  }
}
