package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * Adjacent patches that moved significantly in the same direction. Units are metres, squared or
 * cubed.
 *
 * @param number from 1 within the epoch, the largest volume first
 * @param area on the surface, not in plan
 * @param mean the distance, weighted by area
 * @param extreme the distance of the patch that moved most
 * @param volume positive where the surface moved along its normal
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
