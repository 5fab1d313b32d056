package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.crs.StatedUnits;
import org.jspecify.annotations.Nullable;

/**
 * The tiles of a virtual cloud, read one after another. Each tile's coordinate system comes from
 * the tile itself or from a .prj file.
 *
 * @param override the coordinate system that the user gave for all tiles, if any
 */
public record TiledCloud(
    Path file, List<PointFile> tiles, List<CrsTag> systems, @Nullable String override)
    implements PointFile {
  @Override
  public String format() {
    return "virtual cloud, " + tiles.size() + " tiles of " + tiles.get(0).format();
  }

  @Override
  public CrsTag crs() {
    return systems.get(0);
  }

  @Override
  public StatedUnits units() {
    return tiles.get(0).units();
  }

  @Override
  public double read(PointSink sink) {
    double step = 0;
    requireOneSystem();
    for (PointFile tile : tiles) {
      step = Math.max(step, tile.read(sink));
      sink.flush();
    }
    return step;
  }

  /**
   * Throws unless all tiles have the same system and units. They may state it in different ways,
   * such as GeoTIFF keys and WKT.
   */
  private void requireOneSystem() {
    Map<Stated, Integer> firstTiles = new LinkedHashMap<>();
    for (int i = 0; i < tiles.size(); i++) {
      firstTiles.putIfAbsent(new Stated(systems.get(i), tiles.get(i).units()), i + 1);
    }
    Map<Integer, MetricFrame> frames = new LinkedHashMap<>();
    for (Map.Entry<Stated, Integer> tile : firstTiles.entrySet()) {
      MetricFrame frame =
          MetricFrame.of(
              tile.getKey().tag, override, tile.getKey().units, Vector3.ZERO, unused -> {});
      frames.forEach(
          (number, earlier) -> {
            if (!frame.readsLike(earlier)) {
              throw new BadInputException(
                  Message.of(
                      (file + ": its tiles are not all in one coordinate system and unit: "),
                      ("tile " + number + " has " + nameOf(earlier)),
                      (", tile " + tile.getValue() + " has " + nameOf(frame)),
                      ". Give their folder instead, or name the true system with ",
                      Setting.CRS,
                      "."));
            }
          });
      frames.put(tile.getValue(), frame);
    }
  }

  private record Stated(CrsTag tag, StatedUnits units) {}

  private static String nameOf(MetricFrame frame) {
    SpatialReference system = frame.reference();
    return (system == null ? "no system" : system.label())
        + (frame.heightInMetres(1) == 1
            ? ""
            : " with heights in units of " + Numbers.length(frame.heightInMetres(1)));
  }
}
