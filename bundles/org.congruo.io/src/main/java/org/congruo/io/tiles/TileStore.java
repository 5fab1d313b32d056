package org.congruo.io.tiles;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.io.picture.Pictures;

/** Where the tiles of a basemap come from. Thread-safe. */
interface TileStore {
  /** Maximum tile edge, in pixels. Larger images are not decoded. */
  int MAX_PIXELS = 2048;

  /**
   * Reads a tile; empty if the store lacks it.
   *
   * @param fetch whether network requests are allowed
   * @throws IOException with a message that can be shown to the user
   */
  Optional<BufferedImage> read(Tile tile, boolean fetch) throws IOException;

  int minZoom();

  int maxZoom();

  String attribution();

  /** Returns two opposite corners of the covered area in degrees, if they are known. */
  List<Vector3> corners();

  static BufferedImage decode(byte[] bytes) throws IOException {
    try {
      return Pictures.read(bytes, MAX_PIXELS);
    } catch (IOException notAPicture) {
      throw new IOException("a tile is not a PNG or JPEG picture", notAPicture);
    }
  }
}
