package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The selection of patches that a comparison reports, and of further patches that it must measure
 * for the alignment.
 *
 * @param area tests whether a position lies in the area of interest
 * @param drawn the user-drawn patches, which are reported instead of the grid patches; null to
 *     report the grid patches
 * @param needed tests whether the alignment needs a patch, even outside the area of interest
 * @param within tests whether a position lies in the compared part of the scene; grid patches
 *     outside that part are never measured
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
