package org.congruo.core.deformation.style;

import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;

/**
 * One class of a map's legend, so that our maps and other programs colour a layer alike.
 *
 * @param from the least distance of the class in metres; may be infinite
 * @param to the distance at which the next class starts; may be infinite
 * @param rgb the fill, as 0xRRGGBB
 * @param hatched whether the patch is hatched in that colour instead of filled
 */
public record LegendEntry(
    String label, Verdict verdict, double from, double to, int rgb, boolean hatched) {
  /** Returns whether this is a class of significant distances. */
  public boolean isMovement() {
    return verdict == Verdict.POSITIVE || verdict == Verdict.NEGATIVE;
  }

  public boolean matches(PatchResult row) {
    return row.verdict() == verdict
        && (row.measurement() == null || (row.distance() >= from && row.distance() < to));
  }
}
