/**
 * Storage: the points of an epoch sorted into cubes, in the heap or on disk. Start at {@link
 * org.congruo.core.voxel.VoxelStore}. Nothing here knows what a surface is.
 */
package org.congruo.core.voxel;
