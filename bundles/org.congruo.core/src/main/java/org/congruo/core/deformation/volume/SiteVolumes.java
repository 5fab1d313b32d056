package org.congruo.core.deformation.volume;

import java.util.List;

/**
 * The volumes of one site in one epoch.
 *
 * @param areas one for each of the site's polygons
 * @param total over all polygons, with overlaps counted once
 * @param rimShares for each polygon with a rim base, the observed share of its rim
 */
public record SiteVolumes(
    List<AreaVolume> areas,
    AreaVolume total,
    GroundAgreement agreement,
    List<Double> rimShares,
    ChangeMap map,
    Differences differences) {}
