package org.congruo.io.cloud;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.JsonSection;

/** A virtual point cloud of QGIS: a list of STAC items, each of which names a tile. */
public final class VirtualCloud {
  private VirtualCloud() {}

  public static boolean is(Path file) {
    return InputFiles.extension(file).equals("vpc");
  }

  /** Returns the tiles, in the order of the list. */
  public static List<Path> tiles(Path file) {
    List<Path> tiles = new ArrayList<>();
    for (JsonNode feature : JsonSection.read(file).tree().path("features")) {
      JsonNode assets = feature.path("assets");
      String link =
          (assets.has("data")
                  ? assets.get("data")
                  : assets.path(assets.isEmpty() ? "" : assets.fieldNames().next()))
              .path("href")
              .asText();
      if (link.isEmpty() || link.matches("(?i)[a-z][a-z0-9]+://.*") || link.indexOf('\0') >= 0) {
        throw new BadInputException(
            file
                + ": its feature "
                + (tiles.size() + 1)
                + " names no local file. Download the tiles, and build the virtual cloud from those.");
      }
      Path tile = file.resolveSibling(link.replace('\\', '/')).normalize();
      if (is(tile) || !Files.isRegularFile(tile)) {
        throw new BadInputException(
            file
                + " names the tile "
                + tile
                + ", which is missing or is not a cloud. Put it there, or build the virtual"
                + " cloud again.");
      }
      tiles.add(tile);
    }
    if (tiles.isEmpty()) {
      throw new BadInputException(file + " lists no tiles. Build the virtual cloud again.");
    }
    return tiles;
  }
}
