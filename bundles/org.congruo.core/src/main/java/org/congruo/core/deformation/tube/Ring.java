package org.congruo.core.deformation.tube;

import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One ring of a tube in one later epoch. Lengths are metres, and closure is positive regardless of
 * the patch normals.
 *
 * @param chainage of its middle
 * @param coverage the share of its patches' area that was tested
 * @param closure the mean movement towards the axis; null where nothing was tested
 * @param vertical the shortening of the diameter through the crown (north in a shaft); null where
 *     too little of the ring was tested
 * @param horizontal the shortening of the perpendicular diameter
 */
public record Ring(
    double chainage,
    Vector3 centre,
    double radius,
    int tested,
    double coverage,
    @Nullable Estimate closure,
    @Nullable Estimate vertical,
    @Nullable Estimate horizontal) {
  /** Returns the mean shortening of all diameters. */
  public @Nullable Estimate convergence() {
    return closure == null ? null : new Estimate(2 * closure.value(), 2 * closure.sigma());
  }
}
