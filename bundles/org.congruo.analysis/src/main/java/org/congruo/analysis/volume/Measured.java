package org.congruo.analysis.volume;

import java.util.List;
import org.congruo.core.deformation.volume.Site;
import org.congruo.core.deformation.volume.SiteVolumes;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.vector.NamedFace;
import org.locationtech.jts.geom.Geometry;

/**
 * The volumes of one site (a grid in plan or on a wall) in every measured epoch.
 *
 * @param outlines the outline of each epoch's overlap with the base, in the grid's plane
 * @param sharedParts each overlap's area as a fraction of the larger survey
 */
record Measured(
    Sites.Drawn drawn,
    List<SiteVolumes> epochs,
    List<Geometry> outlines,
    List<Double> sharedParts) {
  Site site() {
    return drawn.site();
  }

  SiteVolumes last() {
    return epochs.get(epochs.size() - 1);
  }

  /**
   * Returns the outlines within which an epoch's volumes are measured: the user's polygons, or
   * without any, the epoch's overlap with the base.
   */
  List<NamedFace> faces(int epoch) {
    return drawn.polygons().isEmpty()
        ? Flat.faces(outlines.get(epoch), Flat.PLAN::place).stream()
            .map(face -> new NamedFace("", face))
            .toList()
        : drawn.polygons();
  }
}
