package org.congruo.core.deformation;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * Something that stands free in one epoch, where the beams of the other passed. Lengths are metres.
 *
 * @param number from 1 within the epoch, the largest volume first
 * @param centre the middle of its box
 * @param points those of the epoch that has it
 * @param volume taken as solid behind the faces that were seen; twice its sigma covers the bounds
 * @param leastVolume within the hull of those faces
 * @param greatestVolume with the space behind them that no beam reached
 * @param outline in plan, at the height of its foot
 * @param partner the number of the object of the other kind that it is taken to be, moved; or 0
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

  /** Which epoch has it. */
  public enum Kind implements Keyword {
    APPEARED,
    DISAPPEARED
  }

  /** Returns a copy with other numbers. */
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
