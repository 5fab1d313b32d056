package org.congruo.core.voxel;

/** The voxels from one corner to another, both included. */
public record VoxelBox(Voxel min, Voxel max) {
  public static VoxelBox around(Voxel centre, int radius) {
    return Column.through(centre, Axis.Z).box(centre.z() - radius, centre.z() + radius, radius);
  }

  public boolean contains(Voxel voxel) {
    return voxel.x() >= min.x()
        && voxel.x() <= max.x()
        && voxel.y() >= min.y()
        && voxel.y() <= max.y()
        && voxel.z() >= min.z()
        && voxel.z() <= max.z();
  }
}
