package org.congruo.io.tiles;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.locationtech.jts.geom.Coordinate;

/** A tile of Web Mercator. Columns count from the west, and rows from the north. */
record Tile(int zoom, int column, int row) {
  static final int PIXELS = 256;

  /** The width of the world at the equator, in metres. */
  static final double WORLD = 2 * Math.PI * 6_378_137;

  private static final double MAX_LATITUDE = 85.05;

  /**
   * Projects longitude and latitude in degrees to Web Mercator, scaled so that the world map runs
   * from (0, 0) in the north-west to (1, 1) in the south-east.
   */
  static Coordinate shareAt(Vector3 degrees) {
    double latitude = Math.toRadians(Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, degrees.y())));
    return new Coordinate(
        0.5 + degrees.x() / 360,
        0.5 - Math.log(Math.tan(Math.PI / 4 + latitude / 2)) / (2 * Math.PI));
  }

  static Vector3 degreesAt(double east, double south) {
    return new Vector3(
        360 * (east - 0.5), Math.toDegrees(Math.atan(Math.sinh(2 * Math.PI * (0.5 - south)))), 0);
  }

  /** Returns the enclosing tile, {@code levels} zoom levels coarser. */
  Tile ancestor(int levels) {
    return new Tile(zoom - levels, column >> levels, row >> levels);
  }

  int rowFromSouth() {
    return (1 << zoom) - 1 - row;
  }

  /** Returns the tile's bounding box as "west,south,east,north", in EPSG:3857 metres. */
  String box() {
    double side = WORLD / (1 << zoom);
    return DoubleStream.of(column, rowFromSouth(), column + 1, rowFromSouth() + 1)
        .mapToObj(edge -> Numbers.fixed(edge * side - WORLD / 2, 4))
        .collect(Collectors.joining(","));
  }
}
