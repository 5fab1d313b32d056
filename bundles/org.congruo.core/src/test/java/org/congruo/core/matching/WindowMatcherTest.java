package org.congruo.core.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Ranking;
import org.junit.jupiter.api.Test;

class WindowMatcherTest {
  private static final Vector3 SHIFT = new Vector3(0.2, -0.15, 0.05);

  private static PointCloud scan(long seed, DoubleBinaryOperator height) {
    return Reliefs.scan(seed, 2400, 2, height);
  }

  /** Searches the later cloud for the reference's 1 m by 1 m window around the origin. */
  private static Match match(PointCloud before, PointCloud after, double range) {
    OrientedCloud reference = OrientedCloud.of(before);
    int[] points =
        reference
            .points()
            .filter(
                Ranking.range(0, reference.size()),
                at -> Math.abs(at.x()) < 0.5 && Math.abs(at.y()) < 0.5);
    return new WindowMatcher(reference, OrientedCloud.of(after), 1, range)
        .match(points, Vector3.ZERO);
  }

  private static Match shifted(DoubleBinaryOperator height) {
    return match(scan(1, height), scan(2, height).moved(SHIFT::plus), 0.45);
  }

  private static Match.Found assertShift(Match match, int dimensions, double tolerance) {
    assertThat(match).isInstanceOf(Match.Found.class);
    Match.Found found = (Match.Found) match;
    assertThat(found.shift().dimensions()).isEqualTo(dimensions);
    assertThat(found.shift().minus(SHIFT).vector().length()).isLessThan(tolerance);
    return found;
  }

  @Test
  void bumpsGiveTheWholeShiftWithinItsEllipsoidAndNoTurn() {
    Match.Found found = assertShift(shifted(Reliefs::bumps), 3, 0.002);

    // The limit 16.3 is the 99.9% quantile of chi-square with three degrees of freedom.
    assertThat(found.shift().minus(SHIFT).statistic()).isLessThan(16.3);
    assertThat(found.shift().axes().get(0).length()).isLessThan(0.001);
    assertThat(found.turn().length()).isZero();
  }

  @Test
  void aPlaneGivesOnlyItsNormal() {
    assertThat(assertShift(shifted((x, y) -> 0), 1, 0.001).shift().vector().z())
        .isCloseTo(0.05, within(0.001));
  }

  @Test
  void aRidgeLeavesItsLengthOpen() {
    Shift shift = assertShift(shifted((x, y) -> Reliefs.bumps(x, 0)), 2, 0.003).shift();

    assertThat(Math.abs(shift.openDirections().get(0).y())).isGreaterThan(0.999);
  }

  @Test
  void reliefAsFaintAsAScannersDistortionGivesNoGrip() {
    UnaryOperator<Vector3> flatten = at -> new Vector3(at.x(), at.y(), at.z() / 150);

    assertShift(
        match(
            scan(1, Reliefs::bumps).moved(flatten),
            scan(2, Reliefs::bumps).moved(flatten).moved(SHIFT::plus),
            0.45),
        1,
        0.001);
  }

  @Test
  void aTurnIsFound() {
    Rotation turn = Rotation.about(Vector3.EAST, 0.03);
    Match match =
        match(
            scan(1, Reliefs::bumps),
            scan(2, Reliefs::bumps).moved(at -> turn.apply(at).plus(SHIFT)),
            0.45);

    assertThat(assertShift(match, 3, 0.003).turn().minus(Vector3.EAST.times(0.03)).length())
        .isLessThan(0.005);
  }

  @Test
  void aPartThatChangedDoesNotPullTheShift() {
    PointCloud after = scan(2, (x, y) -> Reliefs.bumps(x, y) + (x > 0.15 && y > 0.15 ? 0.04 : 0));

    assertShift(match(scan(1, Reliefs::bumps), after.moved(SHIFT::plus), 0.45), 3, 0.002);
  }

  @Test
  void aPatternThatRepeatsWithinTheRangeIsAmbiguous() {
    assertThat(shifted((x, y) -> 0.02 * (Math.sin(15 * x) + Math.sin(15 * y))))
        .isEqualTo(Match.Lost.AMBIGUOUS);
  }

  @Test
  void aPatternThatRepeatsButFitsNowhereChangedItsShape() {
    DoubleBinaryOperator pattern = (x, y) -> 0.02 * (Math.sin(15 * x) + Math.sin(15 * y));
    PointCloud after = scan(2, (x, y) -> 2 * pattern.applyAsDouble(x, y));

    assertThat(match(scan(1, pattern), after.moved(SHIFT::plus), 0.45))
        .isEqualTo(Match.Lost.CHANGED_SHAPE);
  }

  @Test
  void aShiftBeyondTheRangeIsNotReported() {
    PointCloud after = scan(2, (x, y) -> 0.2);

    assertThat(match(scan(1, (x, y) -> 0), after, 0.05)).isEqualTo(Match.Lost.NO_PARTNER);
  }

  @Test
  void aWindowThatTheLaterScanMostlyMissedHasNoPartner() {
    assertThat(match(scan(1, (x, y) -> 0), Reliefs.scan(2, 150, 0.45, (x, y) -> 0), 0.1))
        .isEqualTo(Match.Lost.NO_PARTNER);
  }

  @Test
  void aWindowNeedsFiftyPoints() {
    PointCloud few = Reliefs.scan(1, 49, 1, (x, y) -> 0);

    assertThat(match(few, few, 0.1)).isEqualTo(Match.Lost.TOO_FEW_POINTS);
  }

  @Test
  void aClearPatternOfIntensityGivesTheShiftAlongAPlane() {
    DoubleBinaryOperator clear = (x, y) -> 300 * Reliefs.bumps(1.5 * x, 1.5 * y);
    DoubleBinaryOperator faint = (x, y) -> clear.applyAsDouble(x, y) / 15;

    assertThat(
            assertShift(
                    match(painted(1, clear), painted(2, clear).moved(SHIFT::plus), 0.45), 3, 0.01)
                .byIntensity())
        .isTrue();
    assertShift(match(painted(1, faint), painted(2, faint).moved(SHIFT::plus), 0.45), 1, 0.001);
  }

  @Test
  void stripesAndRepaintedPatternsGiveNoShiftAlongAPlane() {
    DoubleBinaryOperator stripes = (x, y) -> 300 * Reliefs.bumps(1.5 * x, 0);
    PointCloud repainted =
        painted(
            2,
            (x, y) -> 300 * Reliefs.bumps(x, y) + (x > 0 ? 200 * Reliefs.bumps(2 * y, 2 * x) : 0));

    assertShift(match(painted(1, stripes), painted(2, stripes).moved(SHIFT::plus), 0.45), 1, 0.001);
    assertShift(
        match(painted(1, (x, y) -> 300 * Reliefs.bumps(x, y)), repainted.moved(SHIFT::plus), 0.45),
        1,
        0.001);
  }

  @Test
  void aWindowOfWhichAPartRoseIsAMisfit() {
    PointCloud after = scan(2, (x, y) -> Reliefs.bumps(x, y) + (x > 0.1 ? 0.03 : 0));

    assertThat(match(scan(1, Reliefs::bumps), after.moved(SHIFT::plus), 0.45))
        .isInstanceOfSatisfying(
            Match.Found.class,
            found -> assertThat(found.misfit()).isGreaterThan(WindowMatcher.MAX_MISFIT));
  }

  @Test
  void reliefThatWasReplacedGivesNoShiftAlongTheGround() {
    for (int seed : new int[] {1, 3}) {
      PointCloud before =
          scan(seed, (x, y) -> 0.1 * Reliefs.bumps(x, y) + 0.1 * Reliefs.bumps(2 * x + 1, 2 * y));
      PointCloud after =
          scan(
              seed + 1,
              (x, y) -> 0.1 * Reliefs.bumps(x, y) + 0.1 * Reliefs.bumps(2 * y + 1, 2 * x - 1));

      assertShift(match(before, after.moved(SHIFT::plus), 0.45), 1, 0.02);
    }
  }

  @Test
  void aPatternThatNearlyRepeatsIsAmbiguous() {
    for (int count : new int[] {700, 2400}) {
      double difference = count == 700 ? 0.005 : 0.05;
      DoubleBinaryOperator pattern =
          (x, y) -> 0.02 * (Math.sin(15 * x) + Math.sin(15 * y)) + difference * Reliefs.bumps(x, y);
      PointCloud after = Reliefs.scan(5, count, 2, pattern).moved(SHIFT::plus);

      assertThat(match(Reliefs.scan(4, count, 2, pattern), after, 0.45))
          .isEqualTo(Match.Lost.AMBIGUOUS);
    }
  }

  @Test
  void aWallAtTheRimSeldomHidesAPatternOfIntensity() {
    DoubleBinaryOperator floorAndWall = (x, y) -> Math.max(0, 2 * (x - 0.45));
    SplittableRandom speckle = new SplittableRandom(1);
    DoubleBinaryOperator pattern =
        (x, y) ->
            100 * Reliefs.bumps(1.5 * x, 1.5 * y) + (x > 0.45 ? 80 : 0) + speckle.nextGaussian();
    int matched = 0;
    for (int seed = 0; seed < 20; seed += 2) {
      PointCloud after = painted(scan(seed + 1, floorAndWall), pattern).moved(SHIFT::plus);
      if (match(painted(scan(seed, floorAndWall), pattern), after, 0.45)
              instanceof Match.Found found
          && found.shift().dimensions() == 3
          && found.shift().minus(SHIFT).vector().length() < 0.04) {
        matched++;
      }
    }

    assertThat(matched).isGreaterThanOrEqualTo(8);
  }

  @Test
  void aLowStepGivesTheShiftAcrossIt() {
    DoubleBinaryOperator step = (x, y) -> x > 0.1 ? 0.02 : 0;

    assertShift(match(scan(2, step), scan(3, step).moved(SHIFT::plus), 0.45), 2, 0.02);
  }

  @Test
  void aBushDoesNotHideGentleReliefInASparseScan() {
    assertShift(match(withBush(2), withBush(3).moved(SHIFT::plus), 0.45), 3, 0.02);
  }

  private static PointCloud withBush(int seed) {
    SplittableRandom random = new SplittableRandom(77 + seed);
    return Reliefs.scan(seed, 700, 2, (x, y) -> 0.1 * Reliefs.bumps(x, y))
        .moved(
            at ->
                at.x() > 0.2 && at.y() > 0
                    ? at.plus(Vector3.UP.times(0.2 * random.nextDouble()))
                    : at);
  }

  @Test
  void pointsThatFillOnlyACornerOfTheirWindowAreStillMatched() {
    OrientedCloud reference = OrientedCloud.of(scan(1, Reliefs::bumps));
    int[] points =
        reference.points().filter(Ranking.range(0, reference.size()), at -> at.length() < 0.55);
    OrientedCloud later = OrientedCloud.of(scan(2, Reliefs::bumps).moved(SHIFT::plus));

    assertShift(
        new WindowMatcher(reference, later, 3.6, 0.45).match(points, Vector3.ZERO), 3, 0.002);
  }

  private static PointCloud painted(long seed, DoubleBinaryOperator pattern) {
    return painted(scan(seed, (x, y) -> 0), pattern);
  }

  private static PointCloud painted(PointCloud plane, DoubleBinaryOperator pattern) {
    float[] intensity = new float[plane.size()];
    for (int i = 0; i < intensity.length; i++) {
      intensity[i] = (float) (100 + pattern.applyAsDouble(plane.x()[i], plane.y()[i]));
    }
    return new PointCloud(plane.x(), plane.y(), plane.z(), null, intensity, null, null);
  }
}
