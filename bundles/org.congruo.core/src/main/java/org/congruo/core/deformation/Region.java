package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * Adjacent patches that moved significantly to one side. Units are metres, squared or cubed.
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
   * Uses the mean as the extreme if it is larger. A mean computed from the points can exceed every
   * patch distance.
   */
  public Region {
    extreme = Math.abs(mean.value()) > (1 + 1e-9) * Math.abs(extreme.value()) ? mean : extreme;
  }

  /** Returns a copy with another epoch and number. */
  public Region numbered(int newEpoch, int newNumber) {
    return new Region(newEpoch, newNumber, patches, area, mean, extreme, volume, centre, faces);
  }
}
