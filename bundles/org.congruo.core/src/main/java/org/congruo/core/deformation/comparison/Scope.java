package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Which patches a comparison reports, and which others it must measure.
 *
 * @param area whether a place is of interest
 * @param drawn the user's patches, which are reported in place of the grid; null for the grid
 * @param needed the patches needed for the alignment, even outside the area
 * @param within the part of the scene that is compared; nothing else of the grid is measured
 */
public record Scope(
    Predicate<Vector3> area,
    @Nullable List<Zone> drawn,
    Predicate<Patch> needed,
    Predicate<Vector3> within) {
  public static final Scope WHOLE = new Scope(List.of(), List.of(), patch -> false);

  /**
   * Creates a scope. An empty area means the whole scene; without user-drawn patches, the grid is
   * reported.
   */
  public Scope(List<Zone> area, List<Zone> drawn, Predicate<Patch> needed) {
    this(Zone.inside(area), drawn.isEmpty() ? null : drawn, needed, place -> true);
  }

  boolean isMeasured(Patch patch) {
    return within.test(patch.centre()) && (area.test(patch.centre()) || needed.test(patch));
  }

  boolean isShown(Patch patch) {
    return area.test(patch.centre()) && (drawn != null || within.test(patch.centre()));
  }
}
