package org.congruo.io.crs;

import org.jspecify.annotations.Nullable;

/**
 * The units in metres that a file states for its coordinates. They override the units of its
 * system.
 *
 * @param plan null where it states none for x and y
 * @param height null where it states none for z
 */
public record StatedUnits(@Nullable Double plan, @Nullable Double height) {
  public static final StatedUnits NONE = new StatedUnits(null, null);
  public static final StatedUnits METRES = new StatedUnits(1.0, 1.0);
}
