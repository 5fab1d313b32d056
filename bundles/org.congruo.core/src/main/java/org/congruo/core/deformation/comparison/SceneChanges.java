package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.objects.ObjectSearch;

/**
 * The patch changes and objects measured in one later epoch.
 *
 * @param laterVoxels how many voxels the later epoch's surface fills
 * @param laterVoxelsAnswered how many of those voxels belong to a tested patch or a detected object
 */
public record SceneChanges(
    EpochChanges patches,
    ObjectSearch.Found gone,
    ObjectSearch.Found come,
    long laterVoxels,
    long laterVoxelsAnswered) {}
