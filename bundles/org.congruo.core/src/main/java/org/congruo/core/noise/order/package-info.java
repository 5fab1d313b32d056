/**
 * Finds the scan order of points from their times, file order or positions, and the station that it
 * implies. Start at {@link org.congruo.core.noise.order.ScanSetup}.
 */
package org.congruo.core.noise.order;
