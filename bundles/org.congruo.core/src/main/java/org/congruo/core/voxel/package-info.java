/**
 * The geometry of the grid of cubes by which points are found: voxels, their columns and boxes, and
 * flat grids of squares. Start at {@link org.congruo.core.voxel.Voxel}.
 *
 * <p>Storage is in the package {@code store}.
 */
package org.congruo.core.voxel;
