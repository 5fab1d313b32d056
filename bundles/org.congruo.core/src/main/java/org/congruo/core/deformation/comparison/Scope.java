package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;

/**
 * Which patches a comparison reports, and which others it must measure.
 *
 * @param area of interest; everywhere if empty
 * @param drawn the user's patches, which are reported in place of the grid
 * @param needed for the alignment, wherever they lie
 * @param within the part of the scene that is compared; nothing else is measured
 */
public record Scope(
    List<Zone> area, List<Zone> drawn, Predicate<Patch> needed, Predicate<Vector3> within) {
  public static final Scope WHOLE = new Scope(List.of(), List.of(), patch -> false);

  public Scope(List<Zone> area, List<Zone> drawn, Predicate<Patch> needed) {
    this(area, drawn, needed, place -> true);
  }

  boolean isMeasured(Patch patch) {
    return isOfInterest(patch) || (within.test(patch.centre()) && needed.test(patch));
  }

  boolean isOfInterest(Patch patch) {
    return isOfInterest(patch.centre());
  }

  public boolean isOfInterest(Vector3 place) {
    return within.test(place) && (area.isEmpty() || Zone.anyContains(area, place));
  }
}
