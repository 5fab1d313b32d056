package org.congruo.analysis.internal.pipeline;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.noise.model.NoiseModel;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a comparison that every block needs.
 *
 * @param names the names of the reference and the later epochs
 * @param whiteMap whether to also return the results of a test that assumes independent errors
 * @param series whether the patch results may be used to fit velocities
 */
public record Survey(
    List<String> names,
    ComparisonPlan plan,
    NoiseSettings noise,
    NoiseModel.Request request,
    Places places,
    @Nullable Double tolerance,
    boolean whiteMap,
    boolean series,
    Scans scans) {
  /**
   * Properties of the scans that switch processing steps on or off.
   *
   * @param marked whether some points may be classified as vegetation or noise
   * @param mayHoldObjects false if the reference is a design model, which omits loose objects
   */
  public record Scans(boolean marked, boolean mayHoldObjects) {}

  BlockGrid grid() {
    return BlockGrid.of(plan.cell());
  }

  /** Returns a predicate for grid patches that may be stable. */
  Predicate<Patch> candidate() {
    Predicate<Vector3> stable = places.mayBeStable();
    return patch -> patch.name().isEmpty() && stable.test(patch.centre());
  }
}
