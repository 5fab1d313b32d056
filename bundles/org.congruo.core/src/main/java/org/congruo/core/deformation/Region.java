package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * A group of adjacent patches that moved significantly in the same direction. Lengths are in
 * metres, areas in square metres and volumes in cubic metres.
 *
 * @param number the region's number within the epoch, counted from 1 in order of decreasing volume
 * @param area the area measured on the surface, not in plan
 * @param mean the area-weighted mean distance
 * @param extreme the distance of the patch that moved most
 * @param volume the changed volume; positive if the surface moved in the direction of its normal
 * @param centre the centre of the patch that moved most
 */
public record Region(
    int epoch,
    int number,
    int patches,
    double area,
    Estimate mean,
    Estimate extreme,
    Estimate volume,
    Vector3 centre,
    List<Face> faces) {
  /**
   * Replaces {@code extreme} by {@code mean} if the mean is larger in magnitude. That can happen
   * when the mean is computed from the points instead of the patch distances.
   */
  public Region {
    extreme = Math.abs(mean.value()) > (1 + 1e-9) * Math.abs(extreme.value()) ? mean : extreme;
  }

  /** Returns a copy with another epoch and number. */
  public Region numbered(int newEpoch, int newNumber) {
    return new Region(newEpoch, newNumber, patches, area, mean, extreme, volume, centre, faces);
  }
}
