package org.congruo.io.crs;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.jspecify.annotations.Nullable;

/**
 * Queries GeoTools' EPSG database directly. GeoTools' factories are not enough: they hide
 * deprecations, and return only one of the transformations between two datums.
 */
final class EpsgTables {
  private static @Nullable Connection connection;

  /** Maps the current row of a query to a value. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private EpsgTables() {}

  static synchronized <T> List<T> query(String sql, Row<T> reader, int... parameters) {
    try {
      try {
        return run(sql, reader, parameters);
      } catch (SQLNonTransientConnectionException closed) {
        // GeoTools shuts the database down after a long idle time, and isValid does not notice.
        connection = null;
        return run(sql, reader, parameters);
      }
    } catch (SQLException e) {
      throw new IllegalStateException("The EPSG dataset cannot be read", e);
    }
  }

  private static <T> List<T> run(String sql, Row<T> reader, int... parameters) throws SQLException {
    if (connection == null) {
      connection = source().getConnection();
    }
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setInt(i + 1, parameters[i]);
      }
      List<T> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(reader.read(rows));
        }
      }
      return values;
    }
  }

  /**
   * Returns the data source of GeoTools' existing EPSG factory. A second factory must not be
   * created, since it would shut down the shared database when it times out.
   */
  static DataSource source() throws SQLException {
    // Force a first look-up, which makes GeoTools unpack its database.
    GeoToolsCrs.decode(Datum.WGS_84_SYSTEM);
    for (var factory : ReferencingFactoryFinder.getCRSAuthorityFactories(null)) {
      if (factory instanceof ThreadedEpsgFactory epsg) {
        return epsg.getDataSource();
      }
    }
    throw new SQLException("GeoTools has no EPSG factory");
  }
}
