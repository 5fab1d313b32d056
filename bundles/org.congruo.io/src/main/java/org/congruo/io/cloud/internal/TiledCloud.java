package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.io.crs.CrsTag;

/** The tiles of a virtual cloud, read one after another. */
public record TiledCloud(Path file, List<PointFile> tiles) implements PointFile {
  @Override
  public String format() {
    return "virtual cloud, " + tiles.size() + " tiles of " + tiles.get(0).format();
  }

  @Override
  public CrsTag crs() {
    return tiles.get(0).crs();
  }

  @Override
  public double read(PointSink sink) {
    double step = 0;
    for (PointFile tile : tiles) {
      if (!tile.crs().equals(crs())) {
        throw new BadInputException(
            file + ": its tiles state different coordinate systems. Read them one by one.");
      }
      step = Math.max(step, tile.read(sink));
      sink.flush();
    }
    return step;
  }
}
