package org.congruo.analysis.internal.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.tube.Convergence;
import org.congruo.core.deformation.tube.Ring;
import org.congruo.core.deformation.tube.Tube;

/**
 * The stage that fits the convergence of a tunnel or shaft in rings (slices along the axis), from
 * the patches of one block and its margin.
 */
record Rings(List<Vector3> axis, double width) implements Stage<Rings.Fitted> {
  record Fitted(List<Ring> rings) {}

  /**
   * Merges the rings of all blocks. If several blocks fitted the same ring, the fit with the most
   * tested patches is kept.
   */
  static List<Ring> joined(List<Fitted> blocks) {
    Map<Double, Ring> rings = new TreeMap<>();
    blocks.forEach(
        block ->
            block
                .rings()
                .forEach(
                    ring ->
                        rings.merge(
                            ring.chainage(),
                            ring,
                            BinaryOperator.maxBy(Comparator.comparingInt(Ring::tested)))));
    return List.copyOf(rings.values());
  }

  @Override
  public Fitted run(Block block) {
    Verdicts verdicts = Verdicts.of(block.changesOf(block.plot()), block);
    return new Fitted(
        new Convergence(new Tube(axis), verdicts.rows(), verdicts.sums()).rings(width));
  }
}
