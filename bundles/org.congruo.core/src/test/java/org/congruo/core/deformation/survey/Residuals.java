package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;

/** Builds residuals with prescribed values for tests. The noise variance is 1 by default. */
final class Residuals {
  static final Texture PLAIN = new Texture(0, 0, false);

  private Residuals() {}

  /** Returns a square of level ground, with a value for each x and y. */
  static List<Residual> ground(int side, DoubleBinaryOperator value) {
    return Measurements.level(side).stream()
        .map(
            patch ->
                of(patch, 1, PLAIN, value.applyAsDouble(patch.centre().x(), patch.centre().y())))
        .toList();
  }

  static Residual of(Patch patch, double noise, Texture texture, double... change) {
    double[] variances = Arrays.stream(change).map(value -> noise).toArray();
    return new Residual(patch, change, variances, variances, 0, 1, texture, 0);
  }

  /**
   * Returns the variance of a distance on level ground: the noise variance of 1 plus the variance
   * of the survey error.
   */
  static double variance(SurveyError error) {
    return 1 + error.ofDistance(Vector3.UP, 1, PLAIN);
  }
}
