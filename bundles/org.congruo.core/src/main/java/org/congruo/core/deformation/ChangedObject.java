package org.congruo.core.deformation;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * A free-standing object that is present in only one of two epochs. The other epoch's laser beams
 * passed through the object's position. Lengths are metres.
 *
 * @param number the object's number within the epoch, counted from 1 in order of decreasing volume
 * @param centre the centre of the bounding box
 * @param points number of points on the object
 * @param volume the volume, estimated as if the object were solid behind its visible faces. Its
 *     two-sigma interval covers {@code leastVolume} and {@code greatestVolume}.
 * @param leastVolume lower bound: the volume within the hull of the visible faces
 * @param greatestVolume upper bound: includes the occluded space behind the visible faces
 * @param outline the object's outline in plan, placed at the height of the object's base
 * @param partner the number of the matching object, or 0 if there is none. A moved object is
 *     reported as two partners: one that disappeared and one that appeared.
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
