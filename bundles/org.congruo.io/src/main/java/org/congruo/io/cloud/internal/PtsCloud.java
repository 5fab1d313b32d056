package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.EnumSet;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Attribute;

/** Reads Leica's PTS format. Each scan consists of a point count, followed by the points. */
public final class PtsCloud implements PointFile {
  private final Path file;
  private int scans;

  public PtsCloud(Path file) {
    this.file = file;
  }

  /**
   * Recognises a .pts file that starts with a point count. Without the count, it is read as an
   * ordinary table.
   */
  public static boolean recognises(Path file) {
    return InputFiles.extension(file).equals("pts") && NumberLines.startsWith(file, 1);
  }

  @Override
  public String format() {
    return "PTS, " + PointFile.scans(scans);
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(EnumSet.of(Attribute.INTENSITY, Attribute.SOURCE));
    long surplus = 0;
    try (NumberLines lines = new NumberLines(file)) {
      for (boolean more = lines.next(); more; scans++) {
        PointFile.requireFewScans(file, scans + 1);
        long promised = lines.count("points");
        long found = 0;
        for (more = lines.next(); more && lines.size() > 1; more = lines.next()) {
          lines.add(lines.point(), scans, sink);
          found++;
        }
        if (found < promised) {
          throw lines.endsEarly(found, promised);
        }
        surplus += found - promised;
      }
      if (surplus > 0) {
        sink.warn(
            Notice.caution(
                "its count of points is " + Numbers.count(surplus) + " too low. All were read."));
      }
      return lines.step();
    }
  }
}
