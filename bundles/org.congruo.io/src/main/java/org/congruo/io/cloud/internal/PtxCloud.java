package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Attribute;

/**
 * Reads Leica's PTX. Each scan has a grid size, a pose, and its points column by column in the
 * scan's own frame.
 */
public final class PtxCloud implements PointFile {
  private final Path file;
  private final List<Vector3> stations = new ArrayList<>();

  public PtxCloud(Path file) {
    this.file = file;
  }

  public static boolean recognises(Path file) {
    return InputFiles.extension(file).equals("ptx")
        || NumberLines.startsWith(file, 1, 1, 3, 3, 3, 3);
  }

  @Override
  public String format() {
    return "PTX, " + PointFile.scans(stations.size());
  }

  @Override
  public List<Vector3> stations() {
    return stations;
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(EnumSet.of(Attribute.INTENSITY, Attribute.SOURCE));
    try (NumberLines lines = new NumberLines(file)) {
      while (lines.next()) {
        PointFile.requireFewScans(file, stations.size() + 1);
        stations.add(readScan(lines, sink));
      }
      return lines.step();
    }
  }

  /** Reads one scan into the sink, and returns the scanner's position. */
  private Vector3 readScan(NumberLines lines, PointSink sink) {
    long count = lines.count("columns") * inHeader(lines).count("rows");
    // The header holds the scanner's position, its three axes, and a 4 x 4 matrix whose last row is
    // the translation.
    Vector3[] header = new Vector3[8];
    for (int i = 0; i < header.length; i++) {
      header[i] = inHeader(lines).vector();
      if (lines.size() != 3 + i / 4
          || !Double.isFinite(header[i].length())
          || (i >= 4 && lines.number(3) != (i == 7 ? 1 : 0))) {
        throw lines.error("this is not line " + (i + 3) + " of a PTX header");
      }
    }
    Vector3 sum = Vector3.ZERO;
    long returns = 0;
    for (long done = 0; done < count; done++) {
      if (!lines.next()) {
        throw lines.endsEarly(done, count);
      }
      Vector3 own = lines.point();
      if (NumberLines.isMissing(own) || !Double.isFinite(own.length())) {
        sink.skip();
      } else {
        Vector3 point =
            header[4]
                .times(own.x())
                .plus(header[5].times(own.y()))
                .plus(header[6].times(own.z()))
                .plus(header[7]);
        lines.add(point, stations.size(), sink);
        sum = sum.plus(point);
        returns++;
      }
    }
    // Some exporters write already registered points, with a zero translation. In that case, use
    // the header's scanner position, provided it is nearer to the points' centroid than the origin
    // is.
    Vector3 middle = sum.times(1.0 / returns);
    return NumberLines.isMissing(header[7]) && header[0].minus(middle).length() < middle.length()
        ? header[0]
        : header[7];
  }

  private NumberLines inHeader(NumberLines lines) {
    if (!lines.next()) {
      throw InputFiles.cutOff(file, "it ends inside the header of a scan");
    }
    return lines;
  }
}
