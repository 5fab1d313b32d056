package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;

/** A cloud file whose header has been read. Its points come in the file's own units. */
public interface PointFile {
  /** Returns the format in words, such as "LAS 1.4, point format 6". */
  String format();

  default CrsTag crs() {
    return CrsTag.NONE;
  }

  default StatedUnits units() {
    return StatedUnits.NONE;
  }

  /** Returns the station of each scan, if the file gives them. Call it after reading. */
  default List<Vector3> stations() {
    return List.of();
  }

  /**
   * Returns three pixel centres that define a terrain model's grid: the first pixel, the next pixel
   * in its row, and the next pixel in its column. The list is empty for other files.
   */
  default List<Vector3> pixelCentres() {
    return List.of();
  }

  /** Returns the faces of a mesh. They are complete only after {@link #read}. */
  default Optional<Faces> faces() {
    return Optional.empty();
  }

  /** Streams every point, and returns the step to which the coordinates were rounded, or 0. */
  double read(PointSink sink);

  /**
   * Returns the largest of {@code largest}, |x|, |y| and |z|. A point with a coordinate of 1e8 or
   * more is ignored, since such values mark a missing return.
   */
  static double largerOf(double largest, double x, double y, double z) {
    double size = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    return size > largest && size < 1e8 ? size : largest;
  }

  static String scans(int count) {
    return count + (count == 1 ? " scan" : " scans");
  }

  static void requireFewScans(Path file, int count) {
    if (count > Short.MAX_VALUE) {
      throw new BadInputException(
          file
              + " has more than "
              + Numbers.count(Short.MAX_VALUE)
              + " scans. Export it in parts.");
    }
  }
}
