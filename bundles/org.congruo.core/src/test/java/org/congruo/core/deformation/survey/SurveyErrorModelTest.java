package org.congruo.core.deformation.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.measure.Measurements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyErrorModelTest {
  /** A survey error that raises the variance of a distance from 1 (noise alone) to 2. */
  private static final SurveyError DOUBLING =
      new SurveyError(0, 1, 1, 0, 0, 0, new Span(0, 0), SurveyError.Tilt.NONE, Variogram.NONE);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void fourPatchesGiveNoError() {
    assertThat(fit(scattered(2, 30)).isFound()).isFalse();
  }

  @Test
  void levelGroundLendsItsErrorToWallsAndWallsToLevelGround() {
    for (Vector3 normal : List.of(Vector3.UP, Vector3.EAST)) {
      SurveyError error =
          fit(
              Measurements.level(25).stream()
                  .map(
                      patch -> {
                        double noise = random.nextDouble(0.1, 20);
                        return Residuals.of(
                            Measurements.patch(patch.centre(), normal),
                            noise,
                            Residuals.PLAIN,
                            Math.sqrt(noise + 9) * random.nextGaussian());
                      })
                  .toList());

      assertThat(error.vertical()).isCloseTo(9, withinPercentage(30));
      assertThat(error.horizontal()).isCloseTo(9, withinPercentage(30));
    }
  }

  @Test
  void errorOfMeanHeightsStaysWithThem() {
    Texture coarse = new Texture(0, 0, true);
    SurveyError error =
        fit(
            Measurements.level(25).stream()
                .map(
                    patch ->
                        patch.centre().x() > 0
                            ? Residuals.of(patch, 1, coarse, 4 * random.nextGaussian())
                            : Residuals.of(patch, 1, Residuals.PLAIN, random.nextGaussian()))
                .toList());

    assertThat(error.ofDistance(Vector3.UP, 1, coarse)).isCloseTo(15, withinPercentage(25));
    assertThat(Residuals.variance(error)).isEqualTo(1);
  }

  @Test
  void errorIsNotExtrapolatedBeyondTheRangesOfTheStableGround() {
    SurveyError error =
        new SurveyError(0, 0, 0, 0, 1, 0, new Span(2, 3), SurveyError.Tilt.NONE, Variogram.NONE);

    assertThat(error.ofDistance(Vector3.UP, 1, new Texture(0, 0, false))).isEqualTo(4);
    assertThat(error.ofDistance(Vector3.UP, 1, new Texture(0, 50, false))).isEqualTo(9);
  }

  @Test
  void slopesGetAnErrorOfTheirOwn() {
    List<Residual> tilted =
        Measurements.level(20).stream()
            .map(
                patch ->
                    Residuals.of(
                        patch,
                        1,
                        Residuals.PLAIN,
                        random.nextGaussian(),
                        3 * random.nextGaussian(),
                        3 * random.nextGaussian()))
            .toList();

    assertThat(fit(tilted).tilt().of(1, 0)).isCloseTo(8, withinPercentage(20));
    assertThat(DOUBLING.coveringTailsOf(tilted).tilt().of(1, 0)).isCloseTo(8, withinPercentage(20));
  }

  @Test
  void tailsWidenAnErrorAtMostFivefold() {
    assertThat(Residuals.variance(DOUBLING.coveringTailsOf(scattered(30, 3))))
        .isCloseTo(9, withinPercentage(20));
    assertThat(Residuals.variance(DOUBLING.coveringTailsOf(scattered(30, 100)))).isEqualTo(2 * 25);
  }

  @Test
  void tailsWidenNothingOnFewPatchesOrCleanSurveys() {
    assertThat(DOUBLING.coveringTailsOf(scattered(7, 3))).isEqualTo(DOUBLING);
    assertThat(SurveyError.NONE.coveringTailsOf(scattered(30, 3))).isEqualTo(SurveyError.NONE);
  }

  @ParameterizedTest
  @CsvSource({"50, 0.6, 0.6", "50, 0.1, 0.4", "50, 0.88, 1", "15, 0.5, 1"})
  void onlyAmpleAndClearlyQuietGroundLowersTheNoise(int side, double variance, double kept) {
    assertThat(SurveyError.NONE.orLessNoise(scattered(side, Math.sqrt(variance))).noiseKept())
        .isCloseTo(kept, within(0.05));
  }

  @Test
  void fewDegreesOfFreedomMakeAResidualLessSurprising() {
    double[] one = {1};
    Residual residual =
        new Residual(
            Measurements.level(1).get(0), new double[] {6}, one, one, 0, 4, Residuals.PLAIN, 0);

    assertThat(residual.standardised(SurveyError.NONE)).isEqualTo(3);
  }

  @Test
  void varianceIsFoundWhereOnlyAFewValuesLieNearZero() {
    double[] values =
        IntStream.range(0, 1000)
            .mapToDouble(i -> i < 50 ? 0 : 100 * random.nextGaussian())
            .toArray();

    assertThat(Math.sqrt(TrimmedVariance.of(values))).isCloseTo(100, withinPercentage(15));
  }

  @Test
  void quietGroundGivesNoNegativeTerm() {
    SurveyError error = fit(scattered(20, 0.5));

    assertThat(Residuals.variance(error)).isEqualTo(1);
  }

  private List<Residual> scattered(int side, double sigma) {
    return Residuals.ground(side, (x, y) -> sigma * random.nextGaussian());
  }

  private static SurveyError fit(List<Residual> stable) {
    return SurveyError.of(stable, VarianceFit.Cut.WIDE);
  }
}
