package org.congruo.core.deformation.alignment;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;

/**
 * Selects the candidate patches for stable ground.
 *
 * @param bowed whether a scale and a bowl-shaped bending (dome) are fitted in addition to the rigid
 *     motion
 */
public record Stability(Predicate<Patch> candidate, boolean declared, boolean bowed) {
  /** Assumes that most of the scene is stable, and excludes coherently moving areas. */
  public static final Stability MAJORITY = new Stability(patch -> true, false);

  /** The user declares the whole scene stable. */
  public static final Stability ALL = new Stability(patch -> true, true);

  public Stability(Predicate<Patch> candidate, boolean declared) {
    this(candidate, declared, false);
  }

  public Stability bowed(boolean wanted) {
    return new Stability(candidate, declared, wanted);
  }

  /**
   * Returns the ground inside the polygons as declared stable, or {@link #MAJORITY} if there are
   * none.
   */
  public static Stability inside(List<Zone> polygons) {
    return polygons.isEmpty()
        ? MAJORITY
        : new Stability(patch -> Zone.anyContains(polygons, patch.centre()), true);
  }
}
