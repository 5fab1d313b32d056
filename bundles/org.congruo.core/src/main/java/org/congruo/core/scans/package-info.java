/**
 * Adjusts the stations, passes and strips of one epoch to each other, to control points and to the
 * stable ground of a reference. Start at {@link org.congruo.core.scans.ScanAdjustment}.
 */
package org.congruo.core.scans;
