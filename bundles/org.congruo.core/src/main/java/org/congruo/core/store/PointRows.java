package org.congruo.core.store;

import java.util.Objects;
import org.congruo.core.cloud.PointAttributes;
import org.congruo.core.cloud.PointCloud;

/**
 * Points as rows of doubles, for cache-friendly sorting: x, y, z, the point's index, then its time
 * and packed attributes if present.
 */
record PointRows(PointAttributes attributes) {
  int width() {
    return 4 + (attributes.timed() ? 1 : 0) + (attributes.hasSmallOnes() ? 1 : 0);
  }

  void put(PointCloud chunk, int point, int number, double[] rows, int at) {
    rows[at] = chunk.x()[point];
    rows[at + 1] = chunk.y()[point];
    rows[at + 2] = chunk.z()[point];
    rows[at + 3] = number;
    if (attributes.timed()) {
      rows[at + 4] = Objects.requireNonNull(chunk.time())[point];
    }
    if (attributes.hasSmallOnes()) {
      rows[at + width() - 1] = PointAttributes.pack(chunk, point);
    }
  }

  /** Copies rows into a cloud and its index array, starting at {@code place}. */
  void take(double[] rows, PointCloud cloud, int[] numbers, int place) {
    double[] time = cloud.time();
    int width = width();
    for (int i = place, at = 0; at < rows.length; i++, at += width) {
      cloud.x()[i] = rows[at];
      cloud.y()[i] = rows[at + 1];
      cloud.z()[i] = rows[at + 2];
      numbers[i] = (int) rows[at + 3];
      if (time != null) {
        time[i] = rows[at + 4];
      }
      if (attributes.hasSmallOnes()) {
        PointAttributes.unpack(rows[at + width - 1], cloud, i);
      }
    }
  }
}
