package org.congruo.core.deformation.volume;

import java.util.List;

/**
 * The volumes of one site in one epoch.
 *
 * @param areas one for each of the site's polygons
 * @param total over all polygons, with overlaps counted once
 * @param rims one for each polygon whose base is interpolated from its outline
 */
public record SiteVolumes(
    List<AreaVolume> areas,
    AreaVolume total,
    GroundAgreement agreement,
    List<Rim> rims,
    ChangeMap map,
    Differences differences) {
  /**
   * The ground along a polygon's outline.
   *
   * @param seenShare the share of the outline that was observed
   * @param outwardSlope the typical rise of the ground per metre away from the polygon
   */
  public record Rim(double seenShare, double outwardSlope) {}
}
