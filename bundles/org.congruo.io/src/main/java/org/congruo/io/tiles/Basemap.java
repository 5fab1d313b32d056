package org.congruo.io.tiles;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.crs.Wgs84;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Joins the tiles of a basemap into geo-referenced mosaics. Thread-safe. */
public final class Basemap {

  /** The most tiles in one mosaic. A larger area gets a coarser zoom level. */
  private static final int MAX_TILES = 140;

  private static final int MAX_CACHED_TILES = 200;

  /** Maximum number of coarser zoom levels that are tried in place of a missing tile. */
  private static final int MAX_FALLBACK_LEVELS = 8;

  /** Two connections, the limit that public tile servers ask for. */
  private static final Workers CONNECTIONS = new Workers(2);

  /** Points along each edge of the grid that positions a mosaic on the map. */
  private static final int MESH = 5;

  /**
   * A picture, with the map coordinates of a regular 5 x 5 grid over it, row by row from the top
   * left.
   */
  public record Mosaic(BufferedImage picture, List<Vector3> mesh) {}

  /** A rectangle of tiles, from the north-west to the south-east one, both included. */
  private record Range(Tile first, Tile last) {
    int columns() {
      return last.column() - first.column() + 1;
    }

    long count() {
      return (long) columns() * (last.row() - first.row() + 1);
    }
  }

  private record Drawn(Range range, Mosaic mosaic) {}

  private final TileStore store;
  private final SpatialReference crs;
  private final Map<Tile, BufferedImage> kept =
      Collections.synchronizedMap(new LinkedHashMap<>(MAX_CACHED_TILES, 1, true));
  private volatile @Nullable Drawn whole;
  private volatile String fault = "";

  private Basemap(TileStore store, SpatialReference crs) {
    this.store = store;
    this.crs = crs;
  }

  /** Returns whether a file's name marks it as MBTiles or as a stored {@link TileServer}. */
  public static boolean recognises(Path file) {
    return InputFiles.extension(file).equals("mbtiles") || isOnline(file);
  }

  public static boolean isOnline(Path file) {
    return file.toString().endsWith(TileServer.SUFFIX);
  }

  /** Opens a basemap file for a map's coordinate system. {@code agent} is the HTTP User-Agent. */
  public static Basemap open(Path file, SpatialReference crs, String agent) {
    return isOnline(file)
        ? of(TileServer.read(file), crs, agent)
        : new Basemap(MbTiles.open(file), crs);
  }

  /** Creates a basemap for a server, without sending a request. */
  public static Basemap of(TileServer server, SpatialReference crs, String agent) {
    return new Basemap(new WebTiles(server, agent), crs);
  }

  public String attribution() {
    return store.attribution();
  }

  /** Returns why the last mosaic lacks tiles, or an empty string. */
  public String fault() {
    return fault;
  }

  /** Returns the corners of the covered area, without heights; empty if it is unknown. */
  public List<Vector3> corners() {
    try {
      MapProjection map = MapProjection.of(crs);
      return store.corners().stream()
          .map(degrees -> flat(map.toMap(new Geodetic(degrees.y(), degrees.x(), 0))))
          .toList();
    } catch (BadInputException beyondTheProjection) {
      return List.of();
    }
  }

  /**
   * Returns a mosaic of an area in metres, with pixels of about {@code pixel} metres.
   *
   * @param fetch whether network requests are allowed
   */
  public Optional<Mosaic> over(Envelope area, double pixel, boolean fetch, Progress progress) {
    try {
      Wgs84 globe = new Wgs84(crs, new Vector3(area.centre().x, area.centre().y, 0));
      Range range = rangeOf(area, pixel, globe);
      Drawn last = whole;
      if (range.count() > MAX_TILES || (last != null && last.range().equals(range))) {
        return Optional.ofNullable(last).map(Drawn::mosaic);
      }
      return join(range, globe, fetch, progress);
    } catch (BadInputException beyondTheProjection) {
      return Optional.empty();
    }
  }

  private Range rangeOf(Envelope area, double pixel, Wgs84 globe) {
    Envelope shares = new Envelope();
    for (int i = 0; i < 9; i++) {
      int row = i / 3;
      shares.expandToInclude(
          Tile.shareAt(
              globe.degreesAt(
                  new Vector3(
                      area.getMinX() + i % 3 * area.getWidth() / 2,
                      area.getMinY() + row * area.getHeight() / 2,
                      0))));
    }
    double world = Tile.WORLD * Math.cos(Math.toRadians(Tile.degreesAt(0, shares.centre().y).y()));
    int zoom =
        (int)
            Math.max(
                store.minZoom(),
                Math.min(
                    store.maxZoom(),
                    Math.round(Math.log(world / Tile.PIXELS / pixel) / Math.log(2))));
    Range range;
    do {
      range =
          new Range(
              tileAt(zoom, shares.getMinX(), shares.getMinY()),
              tileAt(zoom, shares.getMaxX(), shares.getMaxY()));
    } while (range.count() > MAX_TILES && --zoom >= store.minZoom());
    return range;
  }

  private static Tile tileAt(int zoom, double east, double south) {
    DoubleToIntFunction step =
        share -> Math.max(0, Math.min((1 << zoom) - 1, (int) (share * (1 << zoom))));
    return new Tile(zoom, step.applyAsInt(east), step.applyAsInt(south));
  }

  private Optional<Mosaic> join(Range range, Wgs84 globe, boolean fetch, Progress progress) {
    int rows = (int) range.count() / range.columns();
    BufferedImage picture =
        new BufferedImage(
            range.columns() * Tile.PIXELS, rows * Tile.PIXELS, BufferedImage.TYPE_INT_ARGB);
    Set<String> faults = new ConcurrentSkipListSet<>();
    boolean any =
        CONNECTIONS
            .map(
                (int) range.count(),
                i -> {
                  int column = i % range.columns();
                  int row = i / range.columns();
                  return draw(
                      new Tile(
                          range.first().zoom(),
                          range.first().column() + column,
                          range.first().row() + row),
                      picture.getSubimage(
                          column * Tile.PIXELS, row * Tile.PIXELS, Tile.PIXELS, Tile.PIXELS),
                      fetch,
                      faults::add);
                },
                "Loading the basemap",
                progress)
            .contains(true);
    double tiles = 1 << range.first().zoom();
    Mosaic mosaic =
        new Mosaic(
            picture,
            IntStream.range(0, MESH * MESH)
                .mapToObj(
                    i -> {
                      int row = i / MESH;
                      return Tile.degreesAt(
                          (range.first().column() + range.columns() * (i % MESH) / (MESH - 1.0))
                              / tiles,
                          (range.first().row() + rows * row / (MESH - 1.0)) / tiles);
                    })
                .map(degrees -> flat(globe.metresAt(degrees)))
                .toList());
    if (fetch) {
      fault = faults.stream().findFirst().orElse(any ? "" : "it has no tiles for this area");
      whole = fault.isEmpty() ? new Drawn(range, mosaic) : null;
    }
    return Optional.of(mosaic).filter(unused -> any);
  }

  /** Draws a tile or a coarser substitute, and returns whether one was available. */
  private boolean draw(Tile tile, BufferedImage into, boolean fetch, Consumer<String> failed) {
    for (int up = 0; up <= Math.min(MAX_FALLBACK_LEVELS, tile.zoom() - store.minZoom()); up++) {
      BufferedImage found = read(tile.ancestor(up), fetch, failed);
      if (found != null) {
        int size = Tile.PIXELS << up;
        int mask = (1 << up) - 1;
        Graphics2D graphics = into.createGraphics();
        graphics.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(
            found,
            -(tile.column() & mask) * Tile.PIXELS,
            -(tile.row() & mask) * Tile.PIXELS,
            size,
            size,
            null);
        graphics.dispose();
        return true;
      }
    }
    return false;
  }

  private @Nullable BufferedImage read(Tile tile, boolean fetch, Consumer<String> failed) {
    BufferedImage found = kept.get(tile);
    try {
      found = found != null ? found : store.read(tile, fetch).orElse(null);
    } catch (IOException e) {
      failed.accept(String.valueOf(e.getMessage()));
    }
    synchronized (kept) {
      if (found != null && kept.put(tile, found) == null && kept.size() > MAX_CACHED_TILES) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return found;
  }

  private static Vector3 flat(Vector3 place) {
    return new Vector3(place.x(), place.y(), Double.NaN);
  }
}
