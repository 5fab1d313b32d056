package org.congruo.core.deformation.comparison;

import java.util.List;
import org.congruo.core.deformation.measure.ScenePlan;

/**
 * The noise of a whole scene.
 *
 * @param kinds the groups of patches that each have their own noise model, the largest first
 */
record NoisePlan(List<SurfaceKind> kinds) {
  static NoisePlan white(int[] patches, double maxDistance) {
    return new NoisePlan(
        List.of(new SurfaceKind(patches, ScenePlan.underWhiteNoise(maxDistance), null)));
  }
}
