package org.congruo.io.tiles;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.geopackage.GeoPackageWriter;

/**
 * The tiles of an MBTiles file. The file is opened per tile, so that no handle outlives its layer.
 */
record MbTiles(Path file, int minZoom, int maxZoom, String attribution, List<Vector3> corners)
    implements TileStore {
  static MbTiles open(Path file) {
    try (Connection database = GeoPackageWriter.connectToRead(file);
        Statement query = database.createStatement()) {
      Map<String, String> notes = new HashMap<>();
      try (ResultSet rows = query.executeQuery("SELECT name, value FROM metadata")) {
        while (rows.next()) {
          notes.put(rows.getString(1), Objects.requireNonNullElse(rows.getString(2), ""));
        }
      }
      String format = notes.getOrDefault("format", "png").toLowerCase(Locale.ROOT);
      if (!Set.of("png", "jpg", "jpeg").contains(format)) {
        throw new BadInputException(
            file
                + " holds tiles of the format "
                + format
                + ". Make them again as PNG or JPEG pictures.");
      }
      int coarsest = number(query, "SELECT min(zoom_level) FROM tiles");
      int finest = number(query, "SELECT max(zoom_level) FROM tiles");
      if (coarsest < 0 || finest > 26) {
        throw InputFiles.damaged(file, "it has no tiles of zoom levels 0 to 26");
      }
      // Strip the HTML, such as links, from the attribution.
      return new MbTiles(
          file,
          coarsest,
          finest,
          notes
              .getOrDefault("attribution", "")
              .replaceAll("<[^<>]*>", "")
              .replace("&copy;", "©")
              .replace("&amp;", "&")
              .strip(),
          cornersOf(query, finest));
    } catch (SQLException e) {
      throw InputFiles.damaged(file, "it cannot be read as MBTiles (" + e.getMessage() + ")");
    }
  }

  @Override
  public Optional<BufferedImage> read(Tile tile, boolean fetch) throws IOException {
    try (Connection database = GeoPackageWriter.connectToRead(file);
        PreparedStatement query =
            database.prepareStatement(
                "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?")) {
      query.setInt(1, tile.zoom());
      query.setInt(2, tile.column());
      query.setInt(3, tile.rowFromSouth());
      try (ResultSet found = query.executeQuery()) {
        byte[] bytes = found.next() ? found.getBytes(1) : null;
        return bytes == null ? Optional.empty() : Optional.of(TileStore.decode(bytes));
      }
    } catch (SQLException | BadInputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static List<Vector3> cornersOf(Statement query, int zoom) throws SQLException {
    double tiles = 1 << zoom;
    String where = " FROM tiles WHERE zoom_level = " + zoom;
    return List.of(
        Tile.degreesAt(
            number(query, "SELECT min(tile_column)" + where) / tiles,
            1 - number(query, "SELECT min(tile_row)" + where) / tiles),
        Tile.degreesAt(
            (number(query, "SELECT max(tile_column)" + where) + 1) / tiles,
            1 - (number(query, "SELECT max(tile_row)" + where) + 1) / tiles));
  }

  /** Returns a query's integer result, or -1 if there is none. */
  private static int number(Statement query, String sql) throws SQLException {
    try (ResultSet found = query.executeQuery(sql)) {
      return found.next() && found.getObject(1) != null ? found.getInt(1) : -1;
    }
  }
}
