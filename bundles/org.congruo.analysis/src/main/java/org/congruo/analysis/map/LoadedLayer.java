package org.congruo.analysis.map;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.render.map.MapLayer;
import org.jspecify.annotations.Nullable;

/**
 * A map layer with its coordinate system.
 *
 * @param crs the map's system, or the layer's own if the map has none; null for a local frame
 */
public record LoadedLayer(MapLayer layer, @Nullable SpatialReference crs, List<Notice> warnings) {}
