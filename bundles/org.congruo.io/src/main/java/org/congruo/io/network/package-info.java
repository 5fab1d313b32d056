/**
 * Reads levelling, 2-D and 3-D networks, and writes their results. Start at {@link
 * org.congruo.io.network.NetworkFile} for levelling, and at {@link
 * org.congruo.io.network.SpatialFile} for the others.
 */
package org.congruo.io.network;
