package org.congruo.core.deformation.volume;

import java.util.List;

/**
 * The volumes of one site in one epoch.
 *
 * @param areas one for each of the site's
 * @param total of them all, in which ground that they share counts once
 * @param rimShares for each area over a rim, the share of that rim which was seen
 */
public record SiteVolumes(
    List<AreaVolume> areas,
    AreaVolume total,
    GroundAgreement agreement,
    List<Double> rimShares,
    ChangeMap map,
    Differences differences) {}
