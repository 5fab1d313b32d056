package org.congruo.analysis.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.io.tiles.Basemap;
import org.congruo.render.map.BasemapLayer;
import org.congruo.render.map.Detail;
import org.congruo.render.map.PictureLayer;
import org.locationtech.jts.geom.Envelope;

/**
 * Supplies a basemap's tiles to the map renderer. Draft rendering sends no requests to the tile
 * server.
 */
record Tiles(Basemap basemap) implements BasemapLayer.Source {
  @Override
  public Optional<PictureLayer> over(Envelope area, double pixel, Detail detail) {
    return basemap
        .over(area, pixel, !detail.draft(), detail.progress())
        .map(mosaic -> new PictureLayer(mosaic.picture(), mosaic.mesh()));
  }

  @Override
  public String credit() {
    return basemap.attribution()
        + fault().map(said -> " (tiles are missing: " + said + ")").orElse("");
  }

  @Override
  public Optional<String> fault() {
    return Optional.of(basemap.fault()).filter(said -> !said.isEmpty());
  }

  @Override
  public List<Vector3> corners() {
    return basemap.corners();
  }
}
