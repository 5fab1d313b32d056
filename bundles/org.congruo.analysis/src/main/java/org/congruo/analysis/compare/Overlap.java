package org.congruo.analysis.compare;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.work.Numbers;

/** Warns or fails when two epochs have little or no overlap. */
final class Overlap {
  /** If at least this fraction of patches has too few points to test, a warning is given. */
  private static final double MAX_SPARSE_SHARE = 0.25;

  private static final String HEIGHT_SYSTEM_HINT =
      "One lies above the other, as it does where the heights are in different systems or units, such as ellipsoidal and above sea level.";

  /** Largest plausible vertical movement of a whole scene, in metres. */
  private static final double MAX_PLAUSIBLE_LIFT = 3;

  /**
   * If more than this fraction of the measured patches moved vertically by more than {@link
   * #MAX_PLAUSIBLE_LIFT}, different height systems are suspected.
   */
  private static final double MIN_LIFTED_SHARE = 0.8;

  /**
   * A measured distance is near the search limit if it exceeds this fraction of the limit. If
   * several distances do, a warning says that unmatched patches may have moved beyond the limit.
   */
  private static final double NEAR_THE_LIMIT = 0.8;

  private Overlap() {}

  /**
   * Returns the search distance in metres. If no maximum distance is set, returns a distance that
   * spans the bounding box of both epochs.
   */
  static double reach(Intake.Entry reference, Intake.Entry later, ComparisonPlan plan) {
    return Double.isFinite(plan.maxDistance())
        ? plan.maxDistance()
        : Numbers.roundUp(plan.cell() + reference.bounds().union(later.bounds()).size().length());
  }

  /** Fails before any work is done if the epochs are nowhere near each other. */
  static void requireNear(Intake.Entry reference, Intake.Entry later, ComparisonPlan plan) {
    Bounds first = reference.bounds();
    Bounds second = later.bounds();
    double gap = first.gapTo(second);
    // Without a maximum distance, accept a gap up to the diagonal of the larger epoch.
    double size = Math.max(first.size().length(), second.size().length());
    if (gap > (Double.isInfinite(plan.maxDistance()) ? size : plan.maxDistance())) {
      throw new BadInputException(
          Message.of(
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
                  + (isAbove(first, second) ? HEIGHT_SYSTEM_HINT + " " : ""),
              remedy(plan)));
    }
  }

  /**
   * Fails if the later epoch covers no patch, and warns if most patches are untestable. {@code
   * rows} holds the results of all patches, or an even sample of them.
   */
  static void check(
      Intake.Entry reference,
      Intake.Entry later,
      ComparisonPlan plan,
      List<PatchResult> rows,
      PatchTotals tally,
      Consumer<Notice> warn) {
    if (plan.cell() > reference.bounds().size().length()) {
      warn.accept(
          Notice.serious(
                  "A patch of "
                      + Numbers.length(plan.cell())
                      + " is larger than all of "
                      + reference.name()
                      + ", so local movement is averaged away.")
              .withRemedy("{} is in metres. Give a smaller one, or leave it out.", Setting.CELL));
    }
    long lost =
        tally.reasons().getOrDefault(Reason.NO_PARTNER, 0L)
            + tally.reasons().getOrDefault(Reason.HIDDEN, 0L);
    double sampled = (double) rows.size() / (double) tally.patches();
    if (lost > 0
        && rows.stream()
                .filter(row -> Math.abs(row.distance()) > NEAR_THE_LIMIT * plan.maxDistance())
                .count()
            >= Math.max(3, 0.1 * sampled * (double) lost)) {
      warn.accept(
          Notice.serious(
                  later.name()
                      + ": the movement reaches the limit of "
                      + Numbers.length(plan.maxDistance())
                      + ", and "
                      + Numbers.count(lost)
                      + " patches found no partner. Volumes and extremes lack whatever moved further.")
              .withRemedy("Raise {}.", Setting.MAX_DISTANCE));
    }
    long lifted =
        rows.stream()
            .filter(row -> Math.abs(row.distance() * row.patch().normal().z()) > MAX_PLAUSIBLE_LIFT)
            .count();
    if (lifted
        > MIN_LIFTED_SHARE
            * (double) rows.stream().filter(row -> row.measurement() != null).count()) {
      warn.accept(
          Notice.serious(later.name() + " and " + reference.name() + ": " + HEIGHT_SYSTEM_HINT)
              .withRemedy(
                  "Give {} if one has ellipsoidal heights and the other names its own, or convert one first.",
                  Setting.GEOID));
    }
    double answered = tally.answered();
    long sparse = tally.reasons().getOrDefault(Reason.TOO_FEW_POINTS, 0L);
    if (answered >= 0.5 && (double) sparse < MAX_SPARSE_SHARE * (double) tally.patches()) {
      return;
    }
    Reason commonest =
        Collections.max(tally.reasons().entrySet(), Map.Entry.comparingByValue()).getKey();
    boolean apart =
        commonest == Reason.NO_PARTNER
            || commonest == Reason.NO_COMMON_AREA
            || commonest == Reason.HIDDEN;
    if (tally.tested() == 0 && apart) {
      throw new BadInputException(
          Message.of(
              reference.name()
                  + " and "
                  + later.name()
                  + " do not overlap: no patch of the first has a surface of the second within reach. ",
              remedy(plan)));
    }
    warn.accept(
        advised(
            Notice.serious(
                later.name()
                    + ": only "
                    + Numbers.percent(answered)
                    + " of the surface could be tested ("
                    + Numbers.count(tally.tested())
                    + " of "
                    + Numbers.count(tally.patches())
                    + " patches). The commonest reason: "
                    + commonest.description()
                    + "."),
            commonest,
            plan,
            rows));
  }

  private static boolean isAbove(Bounds first, Bounds second) {
    Vector3 apart = first.centre().minus(second.centre());
    Vector3 reach = first.size().plus(second.size()).times(0.5);
    return Math.abs(apart.x()) < reach.x() && Math.abs(apart.y()) < reach.y();
  }

  private static Notice advised(
      Notice notice, Reason commonest, ComparisonPlan plan, List<PatchResult> rows) {
    if ((commonest == Reason.NO_PARTNER || commonest == Reason.HIDDEN)
        && Double.isFinite(plan.maxDistance())) {
      return notice.withRemedy(
          "If the surface moved by more than " + Numbers.length(plan.maxDistance()) + ", raise {}.",
          Setting.MAX_DISTANCE);
    }
    if (rows.stream().anyMatch(row -> !row.patch().name().isEmpty())) {
      return notice.withRemedy(
          "Draw each polygon of {} on one fairly flat, well scanned surface.", Setting.PATCHES);
    }
    String larger = "a larger {} than " + Numbers.length(plan.cell());
    return switch (commonest) {
      case NO_PARTNER, NO_COMMON_AREA ->
          notice.withRemedy(
              "The later epoch has no points there. If that is only because they are sparse, try "
                  + larger
                  + ".",
              Setting.CELL);
      case NOT_PLANAR ->
          notice.withRemedy(
              "If the noise is as thick as a patch is wide, try "
                  + larger
                  + "; if it is vegetation, leave it out with {}.",
              Setting.CELL,
              Setting.CLASSES);
      case HIDDEN, DISAPPEARED, NOT_STEADY -> notice;
      case VEGETATION ->
          notice.withRemedy(
              "If it is rubble or steelwork, give {} polygons around it, or set {} to keep.",
              Setting.BARE,
              Setting.VEGETATION);
      case TOO_FEW_POINTS, SINGLE_LINE -> notice.withRemedy("Try " + larger + ".", Setting.CELL);
    };
  }

  private static Message remedy(ComparisonPlan plan) {
    return Message.of(
        "If they are in different frames, congruo align finds the ",
        Setting.MATRIX,
        ". Check that they show one site in one coordinate system",
        Double.isInfinite(plan.maxDistance())
            ? "."
            : Message.of(
                ", or raise ",
                Setting.MAX_DISTANCE,
                " from " + Numbers.length(plan.maxDistance()) + "."));
  }
}
