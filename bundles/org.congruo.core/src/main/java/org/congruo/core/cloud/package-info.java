/**
 * In-memory point clouds, as columns of doubles, with their epoch's metadata. Start at {@link
 * org.congruo.core.cloud.PointCloud}.
 *
 * <p>The package {@code store} holds clouds that may not fit in memory.
 */
package org.congruo.core.cloud;
