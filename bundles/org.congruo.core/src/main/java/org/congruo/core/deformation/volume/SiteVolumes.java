package org.congruo.core.deformation.volume;

import java.util.List;

/**
 * The volumes of one site in one epoch.
 *
 * @param areas one for each of the site's polygons
 * @param total over all polygons, with overlaps counted once
 * @param rimShares for each polygon whose base is interpolated from its outline, the share of that
 *     outline that was observed
 */
public record SiteVolumes(
    List<AreaVolume> areas,
    AreaVolume total,
    GroundAgreement agreement,
    List<Double> rimShares,
    ChangeMap map,
    Differences differences) {}
