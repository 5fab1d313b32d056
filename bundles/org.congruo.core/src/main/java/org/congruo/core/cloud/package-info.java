/**
 * In-memory point clouds, as columns of doubles, with their epoch's metadata. Start at {@link
 * org.congruo.core.cloud.PointCloud}.
 *
 * <p>Points that may not fit are in the package {@code store}.
 */
package org.congruo.core.cloud;
