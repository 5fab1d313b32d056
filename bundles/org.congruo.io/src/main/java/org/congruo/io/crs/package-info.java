/**
 * Reads the coordinate systems that files declare, and converts their coordinates to metres. Start
 * at {@link org.congruo.io.crs.MetricFrame}.
 *
 * <p>Only this package uses GeoTools for coordinate systems.
 */
package org.congruo.io.crs;
