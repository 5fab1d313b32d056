package org.congruo.io.crs;

import org.jspecify.annotations.Nullable;

/**
 * The length units that a file states for its coordinates. They override the units of its
 * coordinate system.
 *
 * @param plan metres per unit of x and y; null if not stated
 * @param height metres per unit of z; null if not stated
 */
public record StatedUnits(@Nullable Double plan, @Nullable Double height) {
  public static final StatedUnits NONE = new StatedUnits(null, null);
  public static final StatedUnits METRES = new StatedUnits(1.0, 1.0);
}
