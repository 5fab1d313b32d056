package org.congruo.core.deformation.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;
import org.junit.jupiter.api.Test;

class CoherentAreasTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void areaNeedsAPeakAndThenTakesInItsFlanks() {
    assertThat(moved(Residuals.ground(20, (x, y) -> x > 0 ? 2.5 : 0))).isEmpty();
    assertThat(moved(Residuals.ground(20, (x, y) -> x > 7 ? 5 : x > 0 ? 2.5 : 0)))
        .hasSizeBetween(200, 260);
  }

  @Test
  void oneComponentOfVectorsMovesByItselfWhicheverWayItWasMeasured() {
    List<Residual> parts = new ArrayList<>();
    for (Patch patch : Measurements.level(10)) {
      int sign = parts.size() % 2 == 0 ? 1 : -1;
      parts.add(
          Residual.along(patch.centre(), Vector3.EAST.times(sign), new Estimate(5 * sign, 1)));
      parts.add(Residual.along(patch.centre(), Vector3.NORTH, new Estimate(0, 1)));
      parts.add(Residual.along(patch.centre(), Vector3.UP, new Estimate(0, 1)));
    }

    assertThat(moved(parts))
        .hasSize(100)
        .allMatch(one -> one.component() == 0 && one.change()[0] == 5);
  }

  @Test
  void uncertainAlignmentDoesNotHideAnArea() {
    List<Residual> risen =
        Measurements.level(5).stream()
            .map(
                patch ->
                    new Residual(
                        patch,
                        new double[] {5},
                        new double[] {1},
                        new double[] {100},
                        0,
                        1,
                        Residuals.PLAIN,
                        0))
            .toList();

    assertThat(moved(risen)).hasSize(25);
  }

  @Test
  void mildBulgeAmidSurveyErrorIsPartOfThatError() {
    List<Residual> ground =
        Residuals.ground(30, (x, y) -> 3 * (Math.hypot(x, y) < 3 ? 3.7 : random.nextGaussian()));

    assertThat(choose(ground, false).stable()).hasSize(900);
  }

  @Test
  void wideMovementIsLeftOutThoughItInflatesTheFirstError() {
    List<Residual> ground = Residuals.ground(30, (x, y) -> random.nextGaussian() + (x > 6 ? 4 : 0));

    assertThat(choose(ground, false).residuals()).noneMatch(one -> one.patch().centre().x() > 7);
  }

  @Test
  void allIsKeptIfTooLittleWouldRemain() {
    assertThat(
            choose(Residuals.ground(5, (x, y) -> x > 0 ? 50 : random.nextGaussian()), false)
                .stable())
        .hasSize(25);
  }

  @Test
  void longTailsCountOnlyOnDeclaredGround() {
    List<Residual> ground =
        Residuals.ground(
            40,
            (x, y) ->
                random.nextInt(10) == 0
                    ? (random.nextBoolean() ? 20 : -20)
                    : 3 * random.nextGaussian());

    assertThat(Residuals.variance(choose(ground, false).error()))
        .isCloseTo(9, withinPercentage(20));
    assertThat(Residuals.variance(choose(ground, true).error()))
        .isCloseTo(Math.pow(20 / 1.96, 2), withinPercentage(1));
  }

  @Test
  void declaredGroundIsTrimmedLess() {
    List<Residual> ground =
        Residuals.ground(
            40, (x, y) -> (random.nextInt(20) == 0 ? 13.5 : 4) * (random.nextBoolean() ? 1 : -1));

    assertThat(Residuals.variance(choose(ground, true).core()))
        .isCloseTo(0.05 * 13.5 * 13.5 + 0.95 * 16, withinPercentage(10));
  }

  private static StableChoice choose(List<Residual> ground, boolean declared) {
    return StableChoice.of(ground, declared, (stable, error) -> ground);
  }

  private static List<Residual> moved(List<Residual> all) {
    return new CoherentAreas(all)
        .among(all, SurveyError.NONE, 3).stream().mapToObj(all::get).toList();
  }
}
