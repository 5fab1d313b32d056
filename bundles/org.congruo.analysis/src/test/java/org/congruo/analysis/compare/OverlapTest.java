package org.congruo.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.ranksOf;
import static org.congruo.analysis.Fixtures.untestable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlapTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final Intake.Entry FIRST = entry("first", Vector3.ZERO);

  /** Returns a level epoch of 30 m by 40 m, whose diagonal is 50 m. */
  private static Intake.Entry entry(String name, Vector3 corner) {
    return new Intake.Entry(
        name,
        new Bounds(corner, corner.plus(at(30, 40))),
        List.of(),
        Clutter.LeftOut.NOTHING,
        List.of());
  }

  private static ComparisonPlan plan(double limit) {
    return new ComparisonPlan(1, limit, 0, TestRule.DEFAULT);
  }

  private static List<PatchResult> moved(int count, double distance) {
    return Collections.nCopies(count, measured(patchAt(0, 0), distance));
  }

  private static List<PatchResult> lost(int count, Reason reason) {
    return Collections.nCopies(count, untestable(patchAt(0, 0), reason));
  }

  private static List<Notice> check(
      double limit, List<PatchResult> some, List<PatchResult> others) {
    List<PatchResult> rows = Stream.concat(some.stream(), others.stream()).toList();
    List<Notice> said = new ArrayList<>();
    Overlap.check(
        FIRST, entry("second", Vector3.ZERO), plan(limit), rows, PatchTotals.of(rows), said::add);
    return said;
  }

  private static List<Setting> advice(
      double limit, List<PatchResult> some, List<PatchResult> others) {
    return check(limit, some, others).stream().flatMap(said -> said.settings().stream()).toList();
  }

  @ParameterizedTest
  @CsvSource({"Infinity, 50", "2, 2"})
  void gapMayBeAsWideAsTheLimitOrElseTheScene(double limit, double gap) {
    assertThatCode(
            () -> Overlap.requireNear(FIRST, entry("second", at(29.9 + gap, 0)), plan(limit)))
        .doesNotThrowAnyException();
    assertRefused(
        () -> Overlap.requireNear(FIRST, entry("second", at(30.1 + gap, 0)), plan(limit)),
        "first",
        "second");
  }

  @Test
  void heightsAreBlamedOnlyIfOneEpochLiesAboveTheOther() {
    assertRefused(
        () -> Overlap.requireNear(FIRST, entry("second", new Vector3(5, 5, 48)), plan(2)),
        "height");
    assertThatThrownBy(
            () -> Overlap.requireNear(FIRST, entry("second", new Vector3(35, 5, 48)), plan(2)))
        .hasMessageNotContaining("height");
  }

  @Test
  void distancesNearTheLimitAreSuspectWherePartnersAreLost() {
    List<PatchResult> near = new ArrayList<>(moved(100, 0));
    near.addAll(moved(3, -0.9));

    assertThat(advice(1, near, lost(20, Reason.NO_PARTNER))).containsExactly(Setting.MAX_DISTANCE);
    assertThat(check(1, near, List.of())).isEmpty();
    assertThat(check(1, near, lost(40, Reason.NO_PARTNER))).isEmpty();
    assertThat(check(1.2, near, lost(20, Reason.NO_PARTNER))).isEmpty();
    assertThat(check(1, near.subList(0, 102), lost(10, Reason.NO_PARTNER))).isEmpty();
  }

  @Test
  void liftOfNearlyAllGroundPointsToTheGeoid() {
    assertThat(advice(UNLIMITED, moved(81, -3.1), moved(19, 0))).containsExactly(Setting.GEOID);
    assertThat(check(UNLIMITED, moved(79, -3.1), moved(21, 0))).isEmpty();
    assertThat(check(UNLIMITED, moved(100, 2.9), List.of())).isEmpty();
    assertThat(
            check(UNLIMITED, List.of(measured(patchAt(Vector3.ZERO, Vector3.EAST), 10)), List.of()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "NO_PARTNER, 50, 0",
    "NO_PARTNER, 51, 1",
    "TOO_FEW_POINTS, 24, 0",
    "TOO_FEW_POINTS, 25, 1"
  })
  void halfUntestedOrAQuarterTooSparseIsSerious(Reason reason, int untested, int warnings) {
    assertThat(ranksOf(check(UNLIMITED, moved(100 - untested, 0), lost(untested, reason))))
        .isEqualTo(Collections.nCopies(warnings, Notice.Rank.SERIOUS));
  }

  @ParameterizedTest
  @CsvSource({
    "NO_PARTNER, 5, MAX_DISTANCE",
    "NO_PARTNER, Infinity, CELL",
    "HIDDEN, Infinity,",
    "VEGETATION, 5, BARE",
    "SINGLE_LINE, 5, CELL"
  })
  void commonestReasonChoosesTheRemedy(Reason reason, double limit, Setting first) {
    List<PatchResult> others = new ArrayList<>(moved(10, 0));
    others.addAll(lost(20, Reason.DISAPPEARED));

    assertThat(advice(limit, others, lost(70, reason)).stream().findFirst())
        .isEqualTo(Optional.ofNullable(first));
  }

  @Test
  void nothingTestedIsRefusedOnlyForLackOfPartners() {
    assertRefused(() -> check(UNLIMITED, lost(9, Reason.NO_PARTNER), List.of()), "first", "second");
    assertThat(advice(UNLIMITED, lost(9, Reason.TOO_FEW_POINTS), List.of()))
        .containsExactly(Setting.CELL);
  }

  @ParameterizedTest
  @CsvSource({"49, 0", "250, 1"})
  void patchLargerThanTheSceneIsSerious(double cell, int warnings) {
    List<PatchResult> rows = moved(2, 0);
    List<Notice> said = new ArrayList<>();

    Overlap.check(
        FIRST,
        entry("second", Vector3.ZERO),
        new ComparisonPlan(cell, UNLIMITED, 0, TestRule.DEFAULT),
        rows,
        PatchTotals.of(rows),
        said::add);

    assertThat(said).hasSize(warnings).allMatch(notice -> notice.settings().contains(Setting.CELL));
  }
}
