package org.congruo.core.deformation.objects;

import org.congruo.core.Progress;
import org.congruo.core.classify.Foliage;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.voxel.VoxelBox;

/**
 * An epoch that is ready to be compared.
 *
 * @param solid its points without vegetation and noise
 */
public record PreparedEpoch(VoxelStore solid, Foliage foliage, Visibility visibility) {
  /**
   * Prepares an epoch without filtering vegetation. The point store from which {@code all} was
   * built must still be open.
   */
  public static PreparedEpoch of(VoxelStore all, Progress progress) {
    return new PreparedEpoch(all, Foliage.NONE, Visibility.of(all.epoch(), all.cell(), progress));
  }

  /** Returns whether vegetation outnumbers the solid points of a box. */
  public boolean isOvergrown(VoxelBox box) {
    return !foliage.isEmpty() && foliage.sizeOf(box) > solid.sizeOf(box);
  }
}
