/**
 * Keeps the points of an epoch in the heap or on disk, and sorts them by voxel. Start at {@link
 * org.congruo.core.store.PointStore}.
 *
 * <p>It opens no file itself, but asks a {@link org.congruo.core.store.SpillSpace} for room.
 * Results are the same in the heap and on disk.
 */
package org.congruo.core.store;
