package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.Measurements.meanHeights;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class GroundFitTest {
  private static final List<Patch> GROUND = Measurements.level(16);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void sixMotionsNeedTwelvePatches() {
    List<Patch> rocks = Measurements.level(4).stream().map(patch -> tilted(patch, 1)).toList();

    assertThat(
            GroundFit.of(
                Measurements.changes(rocks.subList(0, 11), at -> 0), patch -> true, Dome.NONE))
        .isEmpty();
    assertThat(
            GroundFit.of(
                Measurements.changes(rocks.subList(0, 12), at -> 0), patch -> true, Dome.NONE))
        .isPresent();
  }

  @Test
  void noiseOfTheNormalsDoesNotFixASlideAlongAPlane() {
    Alignment found =
        align(
                GROUND.stream().map(patch -> tilted(patch, 0.005)).toList(),
                Stability.ALL,
                at -> noise())
            .whole();

    assertThat(found.motion().shift().length()).isLessThan(SIGMA / 4);
    assertThat(found.leavesOpen(Vector3.ZERO, Vector3.EAST)).isTrue();
    assertThat(found.leavesOpen(Vector3.ZERO, Vector3.UP)).isFalse();
    assertThat(
            fit(Measurements.changes(
                    GROUND.stream().map(patch -> tilted(patch, 0.005)).toList(), at -> 0))
                .open())
        .hasSize(3);
  }

  @Test
  void blocksThatDisagreeWidenTheCovarianceUnlessTheGroundIsDeformed() {
    GroundFit bent = fit(Measurements.changes(GROUND, at -> noise() + 3 * SIGMA * waves(at)));
    GroundFit deformed = fit(Measurements.changes(GROUND, at -> noise() + 30 * SIGMA * waves(at)));

    assertThat(bent.alignment().ownCovariance().get(2, 2))
        .isGreaterThan(SIGMA * SIGMA / GROUND.size());
    assertThat(deformed.alignment().ownCovariance().elementMaxAbs()).isZero();
  }

  @Test
  void patchesWithinTheirNoiseAreInliersHoweverQuietTheOthersAre() {
    GroundFit found =
        fit(
            Measurements.changes(
                GROUND,
                at -> random.nextInt(5) == 0 ? 2 * SIGMA * Math.signum(noise()) : noise() / 10));

    assertThat(found.alignment().ties()).hasSize(GROUND.size());
  }

  @Test
  void swellingIsSurveyErrorOnlyWhereItIsDeclaredStable() {
    List<Patch> tank =
        IntStream.range(0, 200)
            .mapToObj(
                i -> {
                  Vector3 out =
                      new Vector3(Math.cos(i * Math.PI / 20), Math.sin(i * Math.PI / 20), 0);
                  return Measurements.patch(
                      out.times(6).plus(Vector3.UP.times(Math.floorDiv(i, 40))), out);
                })
            .toList();
    EpochChanges changes = Measurements.changes(tank, at -> 10 * SIGMA + noise());

    assertThat(StableFit.of(changes, fit(changes), false).agreement().error().isFound()).isFalse();
    assertThat(StableFit.of(changes, fit(changes), true).agreement().error().isFound()).isTrue();
  }

  @Test
  void coarseStepsRepeatUntilTheyAreSmall() {
    // Each coarse comparison measures only 80% of the remaining offset, which imitates a poor
    // initial match between the epochs.
    List<SmallMotion> steps = steps(left -> 0.8 * (1 - left));

    assertThat(lift(steps)).isCloseTo(1, within(0.02));
  }

  @Test
  void tinyStepLeavesThePointsAlone() {
    assertThat(steps(left -> 0.001 - left)).isEmpty();
  }

  @Test
  void commonShiftIsRigidAndExplainsMostOfTheFlaggedPatches() {
    assertThat(isShift(at -> 10 * SIGMA + noise())).isTrue();
    assertThat(isShift(at -> 100 * SIGMA + 10 * noise())).isFalse();
    assertThat(isShift(at -> 3.4 * noise())).isFalse();
    assertThat(isShift(at -> random.nextInt(10) < 3 ? 30 * noise() : 2 * SIGMA + noise() / 2))
        .isFalse();
  }

  @Test
  void alarmsOfFewPatchesAndANarrowMajorityAreNotConclusive() {
    assertThat(withRate(0.15, 20).raisesTooManyAlarms(0.05)).isFalse();
    assertThat(withRate(0.15, 1000).raisesTooManyAlarms(0.05)).isTrue();
    assertThat(withRate(0, 520).hasClearMajority()).isFalse();
    assertThat(withRate(0, 700).hasClearMajority()).isTrue();
  }

  private static Alignment withRate(double alarms, int used) {
    return new Alignment(
        SmallMotion.NONE, new SimpleMatrix(6, 6), List.of(), 1000, used, alarms, 1, null);
  }

  private static boolean isShift(ToDoubleFunction<Vector3> distance) {
    EpochChanges changes =
        Measurements.changes(
            GROUND, patch -> meanHeights(distance.applyAsDouble(patch.centre())), true);
    return CommonShift.isShownBy(
        changes,
        MultipleTesting.judge(
            changes.rows(1, changes.covariance(Realignment.NONE), false),
            new TestRule(TestKind.PLANE, 0.05, Correction.NONE)));
  }

  private static List<SmallMotion> steps(DoubleUnaryOperator seen) {
    List<Patch> ground = Measurements.level(5);
    return new GroundAlignment(Stability.ALL, ground, 1, "later")
        .rough(
            (taken, progress) ->
                Measurements.changes(ground, at -> seen.applyAsDouble(lift(taken))),
            Progress.NONE);
  }

  private static double lift(List<SmallMotion> steps) {
    return steps.stream().mapToDouble(step -> step.shift().z()).sum();
  }

  private static GroundAlignment.Fine align(
      List<Patch> patches, Stability stable, ToDoubleFunction<Vector3> distance) {
    return new GroundAlignment(stable, patches, 1, "later")
        .fine(Measurements.changes(patches, distance), List.of());
  }

  private static GroundFit fit(EpochChanges changes) {
    return GroundFit.of(changes, patch -> true, Dome.NONE).orElseThrow();
  }

  private static double waves(Vector3 at) {
    return Math.sin(at.x() * Math.PI / 4) * Math.sin(at.y() * Math.PI / 4);
  }

  private Patch tilted(Patch patch, double slope) {
    return Measurements.patch(
        patch.centre(),
        new Vector3(slope * random.nextGaussian(), slope * random.nextGaussian(), 1).unit());
  }

  private double noise() {
    return SIGMA * random.nextGaussian();
  }
}
