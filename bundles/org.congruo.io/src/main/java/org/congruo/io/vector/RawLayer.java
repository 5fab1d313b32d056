package org.congruo.io.vector;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.io.crs.CrsTag;

/**
 * The features of a file, in its own coordinates.
 *
 * @param assumed whether the system is only the format's default, such as GeoJSON's WGS 84, which
 *     many writers ignore
 */
record RawLayer(List<Feature> features, CrsTag crs, boolean assumed, List<Notice> warnings) {
  RawLayer(List<Feature> features, CrsTag crs, boolean assumed) {
    this(features, crs, assumed, List.of());
  }
}
