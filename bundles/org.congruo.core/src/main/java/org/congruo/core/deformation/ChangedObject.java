package org.congruo.core.deformation;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * A free-standing object present in only one epoch; the other epoch's beams passed through its
 * position. Lengths are metres.
 *
 * @param number from 1 within the epoch, the largest volume first
 * @param centre the centre of the bounding box
 * @param points number of points on the object
 * @param volume estimated as if the object were solid behind its visible faces; its two-sigma
 *     interval covers both bounds
 * @param leastVolume lower bound: the volume within the hull of the visible faces
 * @param greatestVolume upper bound: includes the occluded space behind the visible faces
 * @param outline in plan, at the height of its foot
 * @param partner for a moved object, the number of the object that is its other position; otherwise
 *     0
 */
public record ChangedObject(
    int epoch,
    int number,
    Kind kind,
    Vector3 centre,
    long points,
    Estimate volume,
    double leastVolume,
    double greatestVolume,
    double length,
    double width,
    double height,
    Face outline,
    int partner) {

  /** Whether the object is only in the later epoch or only in the reference. */
  public enum Kind implements Keyword {
    APPEARED,
    DISAPPEARED
  }

  /** Returns a copy with a new epoch, number and partner. */
  public ChangedObject numbered(int newEpoch, int newNumber, int newPartner) {
    return new ChangedObject(
        newEpoch,
        newNumber,
        kind,
        centre,
        points,
        volume,
        leastVolume,
        greatestVolume,
        length,
        width,
        height,
        outline,
        newPartner);
  }
}
