package org.congruo.io.grid;

import java.io.File;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.io.file.InputFiles;
import org.sqlite.SQLiteConfig;

/** The grids that PROJ or QGIS have put on this machine. Nothing is downloaded. */
final class InstalledGrids {
  /**
   * The system property that replaces the default search folders. Its value is separated like a
   * class path; an empty one turns the search off.
   */
  private static final String PROPERTY = "congruo.grids";

  private static final String ALIASES =
      "SELECT original_grid_name, proj_grid_name, old_proj_grid_name FROM grid_alternatives";

  private final List<Path> files;

  /** Maps EPSG's name of a grid, in lower case, to PROJ's names for it. */
  private final Map<String, List<String>> aliases = new HashMap<>();

  InstalledGrids() {
    List<Path> all = folders().flatMap(InstalledGrids::list).toList();
    files =
        all.stream().filter(file -> Grid.EXTENSIONS.contains(InputFiles.extension(file))).toList();
    all.stream().filter(file -> file.endsWith("proj.db")).findFirst().ifPresent(this::readAliases);
  }

  List<Path> files() {
    return files;
  }

  /** Returns PROJ's names for a grid, the current name first; empty if PROJ is not installed. */
  List<String> aliasesOf(String epsgName) {
    return aliases.getOrDefault(epsgName.toLowerCase(Locale.ROOT), List.of());
  }

  private void readAliases(Path database) {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection connection =
            config.createConnection("jdbc:sqlite:" + database.toAbsolutePath().toUri());
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(ALIASES)) {
      while (rows.next()) {
        aliases.put(
            rows.getString(1).toLowerCase(Locale.ROOT),
            Stream.of(rows.getString(2), rows.getString(3)).filter(Objects::nonNull).toList());
      }
    } catch (SQLException otherLayout) {
      // Ignore a proj.db with another schema: most grids are still found by their EPSG names and
      // codes.
    }
  }

  private static Stream<Path> folders() {
    String own = System.getProperty(PROPERTY);
    if (own != null) {
      return listed(own);
    }
    Path home = Path.of(System.getProperty("user.home"));
    return Stream.of(
            variable("PROJ_DATA"),
            variable("PROJ_LIB"),
            variable("PROJ_USER_WRITABLE_DIRECTORY"),
            variable("LOCALAPPDATA").map(folder -> folder.resolve("proj")),
            Stream.of(".local/share/proj", "Library/Application Support/proj").map(home::resolve),
            Stream.concat(
                    variable("APPDATA"),
                    Stream.of(".local/share", "Library/Application Support").map(home::resolve))
                .map(folder -> folder.resolve("QGIS/QGIS3/profiles/default/proj")),
            Stream.concat(
                    variable("OSGEO4W_ROOT"),
                    variable("ProgramFiles").flatMap(InstalledGrids::qgisIn))
                .map(folder -> folder.resolve("share/proj")),
            qgisIn(Path.of("/Applications"))
                .map(folder -> folder.resolve("Contents/Resources/proj")),
            Stream.of("/usr/local/share/proj", "/opt/homebrew/share/proj", "/usr/share/proj")
                .map(Path::of))
        .flatMap(folders -> folders);
  }

  private static Stream<Path> variable(String name) {
    return Stream.ofNullable(System.getenv(name)).flatMap(InstalledGrids::listed);
  }

  private static Stream<Path> listed(String folders) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(folders)
        .map(File::new)
        .filter(File::isDirectory)
        .map(File::toPath);
  }

  private static Stream<Path> qgisIn(Path programs) {
    return list(programs).filter(folder -> String.valueOf(folder.getFileName()).startsWith("QGIS"));
  }

  /** Lists a folder in reverse order of names, since later names tend to be newer models. */
  private static Stream<Path> list(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Arrays::stream)
        .map(File::toPath)
        .sorted(Comparator.reverseOrder());
  }
}
