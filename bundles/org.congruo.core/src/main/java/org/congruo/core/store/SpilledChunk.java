package org.congruo.core.store;

import java.util.Arrays;
import java.util.stream.Stream;
import org.congruo.core.cloud.PointAttributes;
import org.congruo.core.cloud.PointCloud;

/**
 * A chunk of points in a spill file, column after column; all attributes but the time are packed
 * into one column.
 */
record SpilledChunk(
    SpillSpace.SpillFile spillFile, long place, int size, PointAttributes attributes) {
  static SpilledChunk of(PointCloud chunk, SpillSpace.SpillFile spillFile) {
    int size = chunk.size();
    long place = spillFile.append(chunk.x(), size);
    Stream.of(chunk.y(), chunk.z(), chunk.time())
        .flatMap(Stream::ofNullable)
        .forEachOrdered(column -> spillFile.append(column, size));
    PointAttributes attributes = PointAttributes.of(chunk);
    if (attributes.hasSmallOnes()) {
      double[] packed = new double[size];
      Arrays.setAll(packed, i -> PointAttributes.pack(chunk, i));
      spillFile.append(packed, size);
    }
    return new SpilledChunk(spillFile, place, size, attributes);
  }

  PointCloud read() {
    PointCloud cloud = attributes.emptyCloud(size);
    double[] packed = attributes.hasSmallOnes() ? new double[size] : null;
    long from = place;
    for (double[] column :
        Stream.of(cloud.x(), cloud.y(), cloud.z(), cloud.time(), packed)
            .flatMap(Stream::ofNullable)
            .toList()) {
      spillFile.read(from, column, 0, size);
      from += size;
    }
    for (int i = 0; packed != null && i < size; i++) {
      PointAttributes.unpack(packed[i], cloud, i);
    }
    return cloud;
  }
}
