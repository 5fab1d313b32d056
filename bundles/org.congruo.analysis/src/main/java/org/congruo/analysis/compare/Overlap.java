package org.congruo.analysis.compare;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.SpooledEpoch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.work.Numbers;

/** Says so when two epochs have little or nothing in common. */
final class Overlap {
  private Overlap() {}

  /** Fails before any work is done if the epochs are nowhere near each other. */
  static void requireNear(SpooledEpoch reference, SpooledEpoch later, ComparisonPlan plan) {
    Bounds first = reference.points().bounds();
    Bounds second = later.points().bounds();
    double gap = first.gapTo(second);
    if (gap > plan.maxDistance()) {
      throw new BadInputException(
          reference.name()
              + " and "
              + later.name()
              + " do not overlap: they lie "
              + Numbers.length(gap)
              + " apart, around ("
              + Numbers.point(first.centre())
              + ") and ("
              + Numbers.point(second.centre())
              + "). "
              + remedy(plan));
    }
  }

  /** Fails if the later epoch is at none of the patches, and warns if most are untestable. */
  static void check(
      SpooledEpoch reference,
      SpooledEpoch later,
      ComparisonPlan plan,
      List<PatchResult> rows,
      Consumer<String> warn) {
    Tally tally = Tally.of(rows);
    int lost = tally.reasons().getOrDefault(Reason.NO_PARTNER, 0);
    if (lost > 0
        && rows.stream().filter(row -> Math.abs(row.distance()) > 0.8 * plan.maxDistance()).count()
            >= Math.max(3, 0.1 * lost)) {
      warn.accept(
          later.name()
              + ": the movement reaches the --max-distance of "
              + Numbers.length(plan.maxDistance())
              + ", and "
              + Numbers.count(lost)
              + " patches found no partner. Volumes and extremes lack whatever moved further. Raise --max-distance.");
    }
    if (2 * tally.tested() >= tally.patches()) {
      return;
    }
    Reason commonest =
        Collections.max(tally.reasons().entrySet(), Map.Entry.comparingByValue()).getKey();
    boolean apart = commonest == Reason.NO_PARTNER || commonest == Reason.NO_COMMON_AREA;
    if (tally.tested() == 0 && apart) {
      throw new BadInputException(
          reference.name()
              + " and "
              + later.name()
              + " do not overlap: no patch of the first has a surface of the second within reach. "
              + remedy(plan));
    }
    String advice =
        apart
            ? "If the surface moved by more than "
                + Numbers.length(plan.maxDistance())
                + ", raise --max-distance."
            : !rows.get(0).patch().name().isEmpty()
                ? "Draw each polygon of --patches on one fairly flat, well scanned surface."
                : commonest == Reason.NOT_PLANAR
                    ? "Try --classes to leave out vegetation, or another --cell than "
                        + Numbers.length(plan.cell())
                        + "."
                    : "Try a larger --cell than " + Numbers.length(plan.cell()) + ".";
    warn.accept(
        later.name()
            + ": only "
            + Numbers.count(tally.tested())
            + " of "
            + Numbers.count(tally.patches())
            + " patches could be tested, mostly because of "
            + commonest.keyword()
            + ". "
            + advice);
  }

  private static String remedy(ComparisonPlan plan) {
    return "Check that they show one site in one coordinate system, or raise --max-distance from "
        + Numbers.length(plan.maxDistance())
        + ".";
  }
}
