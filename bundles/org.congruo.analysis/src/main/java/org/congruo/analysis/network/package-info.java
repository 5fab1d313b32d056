/**
 * The jobs that adjust levelling, total-station and GNSS networks, and analyse their reliability.
 * Start at {@link org.congruo.analysis.network.NetworkJob}.
 */
package org.congruo.analysis.network;
