/**
 * Total-station and GNSS networks in 2-D and 3-D, and which of their points moved. Start at {@link
 * org.congruo.core.network.spatial.SpatialAdjustment}.
 */
package org.congruo.core.network.spatial;
