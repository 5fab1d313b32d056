package org.congruo.core.deformation.style;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;

/**
 * One class of a map's legend. Congruo's maps and the exported styles share these classes, so that
 * both show a result in the same colours.
 *
 * @param from the least distance of the class in metres; may be infinite
 * @param to the distance at which the next class starts; may be infinite
 * @param rgb the fill, as 0xRRGGBB
 * @param hatched whether the patch is hatched in that colour instead of filled
 * @param reasons the reasons of the untestable patches in this class; empty to match any reason
 */
public record LegendEntry(
    String label,
    Verdict verdict,
    double from,
    double to,
    int rgb,
    boolean hatched,
    List<Reason> reasons) {
  /** Creates a class that matches any reason. */
  public LegendEntry(
      String label, Verdict verdict, double from, double to, int rgb, boolean hatched) {
    this(label, verdict, from, to, rgb, hatched, List.of());
  }

  /** Returns whether this is a class of significant distances. */
  public boolean isMovement() {
    return verdict == Verdict.POSITIVE || verdict == Verdict.NEGATIVE;
  }

  /** Returns the index of the first legend class that a row matches. */
  public static int indexIn(List<LegendEntry> legend, PatchResult row) {
    return IntStream.range(0, legend.size())
        .filter(i -> legend.get(i).matches(row))
        .findFirst()
        .orElseThrow();
  }

  public boolean matches(PatchResult row) {
    return row.verdict() == verdict
        && (reasons.isEmpty() || reasons.contains(row.reason()))
        && (row.measurement() == null || (row.distance() >= from && row.distance() < to));
  }
}
