package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

class EpsgTablesTest {
  /**
   * GeoTools sends SHUTDOWN to its database after a long idle time, as happens in a workbench that
   * is left open.
   */
  @Test
  void queriesGoOnAfterTheDatabaseWasShutDown() throws SQLException {
    assertThat(nameOf(6230)).containsExactly("European Datum 1950");

    try (Connection other = EpsgTables.source().getConnection();
        Statement statement = other.createStatement()) {
      statement.execute("SHUTDOWN");
    }

    assertThat(nameOf(6301)).containsExactly("Tokyo");
    assertThat(GeoToolsCrs.decode(22_992)).isPresent();
  }

  private static List<String> nameOf(int datum) {
    return EpsgTables.query(
        "SELECT datum_name FROM epsg_datum WHERE datum_code = ?", row -> row.getString(1), datum);
  }
}
