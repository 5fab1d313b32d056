package org.congruo.io.vector;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.io.crs.CrsTag;

/**
 * The features of a vector file, in the file's coordinate system.
 *
 * @param assumed true if the file states no coordinate system, so that {@code crs} is only the
 *     format's default. Many programs ignore such defaults, for example GeoJSON's WGS 84.
 */
record RawLayer(List<Feature> features, CrsTag crs, boolean assumed, List<Notice> warnings) {
  RawLayer(List<Feature> features, CrsTag crs, boolean assumed) {
    this(features, crs, assumed, List.of());
  }
}
