package org.congruo.core.deformation.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The 95% intervals of the net volume hold the truth, in surveys with correlated error and shadows.
 */
class VolumeIntervalsTest {
  private static final int POINTS = 20_000;

  /** The bound is 95% less two standard errors. */
  @Test
  void inAFewSurveys() {
    assertThat(covered(30, 0.01, 1.5, Judging.Stable.DECLARED)).isGreaterThanOrEqualTo(0.87);
  }

  /**
   * 95% and two standard errors are 92 to 98%. Two kinds of survey miss that: the intervals are too
   * wide with survey error and no known stable ground, and too narrow with shadows of 3 m.
   */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "0.01, 1.5, DECLARED, 0.92, 0.98",
    "0.01, 1.5, UNKNOWN, 0.92, 0.99",
    "0.01, 1.5, MAJORITY, 0.92, 0.98",
    "0.01, 0, DECLARED, 0.92, 0.98",
    "0.01, 0, UNKNOWN, 0.92, 0.98",
    "0, 0, UNKNOWN, 0.92, 0.98",
    "0, 3, UNKNOWN, 0.9, 0.98",
    "0, 1, UNKNOWN, 0.92, 0.98"
  })
  void inTwoHundredSurveys(
      double surveyError, double shadow, Judging.Stable stable, double least, double most) {
    assertThat(covered(200, surveyError, shadow, stable)).isBetween(least, most);
  }

  private static double covered(
      int surveys, double surveyError, double shadow, Judging.Stable stable) {
    List<Estimate> errors =
        Workers.allCores()
            .map(
                surveys,
                seed ->
                    errorOf(
                        new Random(new SplittableRandom(seed).nextLong()),
                        surveyError,
                        shadow,
                        stable),
                "",
                Progress.NONE);
    double share =
        errors.stream().filter(error -> Math.abs(error.value()) <= 1.96 * error.sigma()).count()
            / (double) surveys;

    return share;
  }

  /**
   * Each survey has its own error, with a range of 1 to 12 m, and three shadows of up to some
   * radius and twice that length.
   */
  private static Estimate errorOf(
      Random random, double surveyError, double shadow, Judging.Stable stable) {
    double height = 2 + 3 * random.nextDouble();
    double range = Math.pow(12, random.nextDouble());
    List<Terrain> epochs = new ArrayList<>();
    for (double pile : new double[] {0, height}) {
      DoubleBinaryOperator error = Yard.field(surveyError, range, random);
      List<Vector3> shadows =
          Stream.generate(
                  () ->
                      new Vector3(
                          10 + 20 * random.nextDouble(),
                          10 + 20 * random.nextDouble(),
                          shadow * (0.3 + 0.7 * random.nextDouble())))
              .limit(3)
              .toList();
      epochs.add(
          Yard.survey(
              POINTS,
              0.01,
              (x, y) ->
                  shadows.stream()
                          .anyMatch(one -> Math.hypot((x - one.x()) / 2, y - one.y()) < one.z())
                      ? Double.NaN
                      : Yard.ground(x, y)
                          + Yard.cone(x, y, pile)
                          + (surveyError > 0 ? error.applyAsDouble(x, y) : 0),
              random));
    }
    Estimate net =
        Yard.measure(new Base.Reference(epochs.get(0)), epochs.get(1), stable, 1).raw().net();
    return new Estimate(net.value() - Yard.volumeOfCone(height), net.sigma());
  }
}
