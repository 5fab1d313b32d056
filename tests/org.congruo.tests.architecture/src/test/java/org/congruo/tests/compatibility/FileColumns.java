package org.congruo.tests.compatibility;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Lists the columns or bands of an output file. Each is listed with its position, so a new one
 * passes the compatibility check only if it is added at the end.
 */
final class FileColumns {
  private static final Pattern BAND = Pattern.compile("role=\"description\">([^<]*)<");
  private static final String LAYERS =
      """
      SELECT printf('%s %02d %s %s', layer.table_name, field.cid + 1, field.name, field.type)
      FROM gpkg_contents layer, pragma_table_info(layer.table_name) field
      WHERE layer.table_name <> 'layer_styles'
      """;

  private FileColumns() {}

  static List<String> of(Path file) throws IOException, SQLException {
    String name = file.getFileName().toString();
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> numbered(List.of(Files.readAllLines(file).get(0).split(",")));
      case "tif" ->
          numbered(
              BAND.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                  .results()
                  .map(band -> band.group(1))
                  .toList());
      case "gpkg" -> ofLayers(file);
      default -> List.of();
    };
  }

  private static List<String> ofLayers(Path file) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement query = database.createStatement();
        ResultSet rows = query.executeQuery(LAYERS)) {
      while (rows.next()) {
        lines.add(rows.getString(1));
      }
    }
    return lines;
  }

  private static List<String> numbered(List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> String.format(Locale.ROOT, "%02d %s", i + 1, names.get(i)))
        .toList();
  }
}
