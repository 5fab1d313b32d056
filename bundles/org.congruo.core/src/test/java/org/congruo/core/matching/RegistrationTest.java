package org.congruo.core.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class RegistrationTest {
  private static final Pose NONE = new Pose(Rotation.NONE, Vector3.ZERO);
  private static final Pose TRUTH =
      new Pose(Rotation.ofDegrees(20, -35, 140), new Vector3(30, -7, 4));

  private static Registration of(PointCloud reference, PointCloud later) {
    return new Registration(reference, later, new Workers(1), Progress.NONE);
  }

  private static PointCloud bumps(long seed, int count, double side) {
    return Reliefs.scan(seed, count, side, Reliefs::bumps);
  }

  @Test
  void aScanIsFoundInAnotherFrame() {
    PointCloud later = bumps(2, 600, 1.5).moved(TRUTH.inverse()::apply);

    Registration.Result result = of(bumps(1, 600, 1.5), later).search(Progress.NONE);

    assertThat(result.pose().distanceTo(TRUTH, later.points())).isLessThan(0.005);
    assertThat(result.verdict()).isEqualTo(Registration.Verdict.GOOD);
  }

  @Test
  void aSurfaceThatIsTheSameAfterHalfATurnFitsTwice() {
    DoubleBinaryOperator even = (x, y) -> Reliefs.bumps(x, y) + Reliefs.bumps(-x, -y);

    assertThat(
            of(Reliefs.scan(1, 500, 1.5, even), Reliefs.scan(2, 500, 1.5, even))
                .search(Progress.NONE)
                .verdict())
        .isEqualTo(Registration.Verdict.TWO_FITS);
  }

  @Test
  void theOverlapIsThatOfTheSmallerScanInEitherRole() {
    Registration.Result result =
        of(bumps(1, 2000, 1), bumps(2, 2000, 2).moved(TRUTH.inverse()::apply)).judge(TRUTH);

    assertThat(result.overlap()).isGreaterThan(0.9);
    assertThat(result.pose().distanceTo(TRUTH, List.of(Vector3.ZERO, Vector3.EAST)))
        .isLessThan(1e-9);
  }

  @Test
  void aPlaneSlidesAndKeepsItsStartAlongItself() {
    PointCloud later = Reliefs.scan(2, 800, 0.5, (x, y) -> 0);

    Registration.Result result =
        of(Reliefs.scan(1, 800, 0.5, (x, y) -> 0), later).refine(NONE, 0.02);

    assertThat(result.verdict()).isEqualTo(Registration.Verdict.SLIDES);
    assertThat(result.openMotions()).isEqualTo(3);
    assertThat(result.rms()).isCloseTo(Math.sqrt(2) * Reliefs.NOISE, withinPercentage(15));
    assertThat(result.pose().distanceTo(NONE, later.points())).isLessThan(0.002);
  }

  @Test
  void aPartThatChangedDoesNotPullThePose() {
    PointCloud later =
        Reliefs.scan(2, 1500, 2, (x, y) -> Reliefs.bumps(x, y) + (x > 0.6 ? 0.06 : 0.01));

    Pose found = of(bumps(1, 1500, 2), later).refine(NONE, 0.01).pose();

    assertThat(found.distanceTo(new Pose(Rotation.NONE, Vector3.UP.times(-0.01)), later.points()))
        .isLessThan(0.002);
  }

  @Test
  void aNarrowOverlapIsNoFit() {
    PointCloud beside =
        Reliefs.scan(2, 1500, 0.5, (x, y) -> 0).moved(Vector3.EAST.times(0.51)::plus);

    assertThat(of(Reliefs.scan(1, 1500, 0.5, (x, y) -> 0), beside).judge(NONE).verdict())
        .isEqualTo(Registration.Verdict.NO_FIT);
  }

  @Test
  void aCommonFloorDoesNotMakeUpForReliefThatDiffers() {
    Registration.Result result =
        of(
                Reliefs.scan(1, 1500, 2, (x, y) -> x < 0 ? 0 : Reliefs.bumps(x, y)),
                Reliefs.scan(2, 1500, 2, (x, y) -> x < 0 ? 0 : Reliefs.bumps(x + 1, y)))
            .judge(NONE);

    assertThat(result.overlap()).isGreaterThan(0.4);
    assertThat(result.verdict()).isEqualTo(Registration.Verdict.NO_FIT);
  }

  private static Registration.Result searched(int count, DoubleBinaryOperator height) {
    return of(
            Reliefs.scan(1, count, 1.5, height),
            Reliefs.scan(2, count, 1.5, height).moved(TRUTH.inverse()::apply))
        .search(Progress.NONE);
  }

  @Test
  void aStructureThatRepeatsFitsTwice() {
    DoubleBinaryOperator bays =
        (x, y) ->
            0.05 * Math.sin(12.566 * x) + 0.03 * Math.sin(25.13 * x + 1) * y + Reliefs.bumps(0, y);

    assertThat(searched(700, bays).verdict()).isEqualTo(Registration.Verdict.TWO_FITS);
  }

  @Test
  void gentleReliefIsEnough() {
    Registration.Result result = searched(600, (x, y) -> 0.1 * Reliefs.bumps(x, y));

    assertThat(result.verdict()).isEqualTo(Registration.Verdict.GOOD);
    assertThat(result.pose().inverse().distanceTo(TRUTH.inverse(), bumps(3, 20, 1.5).points()))
        .isLessThan(0.02);
  }

  @Test
  void denseNoiseDoesNotHideGentleRelief() {
    DoubleBinaryOperator gentle = (x, y) -> 0.1 * Reliefs.bumps(x, y);

    assertThat(
            of(Reliefs.scan(1, 40_000, 1, gentle), Reliefs.scan(2, 40_000, 1, gentle))
                .judge(NONE)
                .openMotions())
        .isZero();
  }

  @Test
  void aSceneOfWhichAThirdWasReplacedNeedsAClearWinner() {
    PointCloud later =
        Reliefs.scan(
            3, 600, 1.5, (x, y) -> x > 0.2 ? Reliefs.bumps(y + 1, x + 2) : Reliefs.bumps(x, y));

    assertThat(
            of(bumps(2, 600, 1.5), later.moved(TRUTH.inverse()::apply))
                .search(Progress.NONE)
                .verdict())
        .isEqualTo(Registration.Verdict.NO_FIT);
  }
}
