package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.objects.ObjectSearch;

/**
 * All that was measured in one later epoch.
 *
 * @param laterVoxels how many voxels the later epoch's surface fills
 * @param laterVoxelsAnswered those of them that lie at a tested patch or on an object
 */
public record SceneChanges(
    EpochChanges patches,
    ObjectSearch.Found gone,
    ObjectSearch.Found come,
    long laterVoxels,
    long laterVoxelsAnswered) {}
