package org.congruo.analysis.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.TargetResult;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * How the sphere targets moved.
 *
 * @param exaggeration the factor by which vectors and ellipses are enlarged in the GIS layers
 */
public record TargetsSummary(
    int tested,
    int significant,
    double exaggeration,
    @Nullable String crs,
    List<TargetResult> targets,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public TargetsSummary(
      int tested,
      int significant,
      double exaggeration,
      @Nullable String crs,
      List<TargetResult> targets,
      List<String> warnings) {
    this(tested, significant, exaggeration, crs, targets, warnings, Notices.behind(warnings));
  }

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    return significant
        + " of "
        + tested
        + " tested targets moved significantly"
        + (tested < targets.size()
            ? "; nothing is known of " + (targets.size() - tested) + " more."
            : ".");
  }

  /** Returns one row per target and later epoch, with a header row. */
  public List<List<String>> table() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Target", "Epoch", "dx, dy, dz (mm)", "Ellipsoid (mm)", "p-value", "Verdict")));
    Function<DoubleStream, String> millimetres =
        values ->
            values
                .mapToObj(value -> Numbers.fixed(1000 * value, 2))
                .collect(Collectors.joining(", "));
    for (TargetResult target : targets) {
      TargetResult.Movement movement = target.movement();
      rows.add(
          movement == null
              ? List.of(
                  target.id(), "" + target.epoch(), "", "", "", "untestable: " + target.reason())
              : List.of(
                  target.id(),
                  "" + target.epoch(),
                  millimetres.apply(IntStream.range(0, 3).mapToDouble(movement.vector()::get)),
                  millimetres.apply(movement.semiAxes().stream().mapToDouble(Vector3::length)),
                  Numbers.probability(movement.pValue()),
                  target.verdict()));
    }
    return rows;
  }
}
