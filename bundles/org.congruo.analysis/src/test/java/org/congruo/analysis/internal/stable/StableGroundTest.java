package org.congruo.analysis.internal.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.ranksOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.work.Workers;
import org.congruo.io.table.NamedPoints;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class StableGroundTest {
  private static final Places.Stable AUTO =
      new Places.Stable(false, List.of(), false, List.of(), null, false, "");
  private static final Places.Stable ALL =
      new Places.Stable(true, List.of(), false, List.of(), null, false, "");
  private static final Places.Stable TARGETS =
      new Places.Stable(
          false,
          List.of(),
          false,
          List.of(new NamedPoints.NamedPoint("t", Vector3.ZERO)),
          null,
          false,
          "targets.csv");

  private static StableGround on(Places.Stable stable) {
    return StableGround.of(
            new Places(List.of(), List.of(), List.of(), stable),
            NoiseModel.Request.of(NoiseKind.DIAGONAL, null),
            0.05,
            Workers.ONE)
        .orElseThrow();
  }

  /**
   * Returns an alignment on 1,000 candidate patches that leaves the east translation unconstrained.
   */
  private static Alignment alignment(int used, double alarmRate, double misfit, double overNoise) {
    return new Alignment(
        SmallMotion.about(Vector3.ZERO),
        SimpleMatrix.identity(6),
        List.<double[]>of(new double[] {1, 0, 0, 0, 0, 0}),
        1000,
        used,
        alarmRate,
        misfit,
        new Agreement(
            SurveyError.NONE, 1, 1, 0, List.of(new Agreement.SigmaClass(1, overNoise, overNoise))));
  }

  /**
   * Returns the warnings for a sample of 1,000 out of 7,000 patches. The first {@code walls} of
   * them face east, and the rest are level.
   */
  private static List<Notice> check(Places.Stable stable, Alignment found, int walls) {
    List<Notice> said = new ArrayList<>();
    on(stable)
        .check(
            found,
            IntStream.range(0, 1000)
                .mapToObj(
                    i -> measured(patchAt(at(0, 100), i < walls ? Vector3.EAST : Vector3.UP), 0))
                .toList(),
            7000,
            said::add);
    return said;
  }

  @Test
  void alignmentJustWithinEveryLimitGetsNoWarning() {
    assertThat(check(AUTO, alignment(601, 0.12, 3.9, 2.9), 2)).isEmpty();
  }

  @Test
  void misfitOutranksALackingMajorityAndFalseAlarms() {
    assertThat(check(AUTO, alignment(500, 0.5, 4.7, 1), 0))
        .singleElement()
        .satisfies(
            said -> {
              assertThat(said.rank()).isEqualTo(Notice.Rank.SERIOUS);
              assertThat(said.finding()).contains("4.7");
            });
  }

  @Test
  void patchesNeedAClearMajorityAndTargetsDoNot() {
    assertThat(ranksOf(check(AUTO, alignment(599, 0.05, 1, 1), 0)))
        .containsExactly(Notice.Rank.SERIOUS);
    assertThat(check(TARGETS, alignment(599, Double.NaN, 1, 1), 0)).isEmpty();
  }

  @Test
  void tooManyFalseAlarmsPointToTheRegistrationSigma() {
    assertThat(check(AUTO, alignment(1000, 0.13, 1, 1), 0))
        .flatExtracting(Notice::settings)
        .containsExactly(Setting.REGISTRATION_SIGMA);
  }

  @Test
  void largeScatterIsSeriousUnlessAllWasDeclaredStable() {
    assertThat(ranksOf(check(AUTO, alignment(1000, 0.05, 1, 3.1), 0)))
        .containsExactly(Notice.Rank.SERIOUS);
    assertThat(check(ALL, alignment(1000, 0.05, 1, 3.1), 0)).isEmpty();
  }

  @Test
  void patchesAlongAnOpenDirectionAreCountedForTheWholeScene() {
    assertThat(check(AUTO, alignment(1000, 0.05, 1, 1), 3))
        .singleElement()
        .satisfies(said -> assertThat(said.text()).contains("21", "north"));
  }

  @Test
  void targetsThatNoEpochShowsAreRefused() {
    assertRefused(
        () ->
            on(TARGETS)
                .onTargets(
                    List.of("a", "b"),
                    (epoch, place, reach) -> Optional.empty(),
                    said -> {},
                    Progress.NONE),
        "targets.csv");
  }
}
