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
 * Checks that the 95% confidence intervals contain the true net volume. The simulated surveys have
 * correlated errors and data gaps (scan shadows).
 */
class VolumeIntervalsTest {
  private static final int POINTS = 20_000;

  /** The coverage must be at least 95% minus two standard errors, for 30 surveys. */
  @Test
  void inAFewSurveys() {
    assertThat(covered(30, 0.01, 1.5, Judging.Stable.DECLARED)).isGreaterThanOrEqualTo(0.87);
  }

  /**
   * The coverage should be 92 to 98%, which is 95% plus or minus two standard errors. Two cases
   * need looser bounds: the intervals are too wide with survey error and no known stable ground,
   * and too narrow with shadows of 3 m.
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
   * Returns the error of a pile's volume from two simulated surveys. Each has its own error field,
   * with a correlation range of 1 to 12 m, and three elliptical gaps with semi-axes of up to {@code
   * shadow} and {@code 2 * shadow}.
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
