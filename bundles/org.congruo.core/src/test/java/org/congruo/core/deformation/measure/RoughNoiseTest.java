package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests the noise estimate on synthetic patches whose points have a variance of 1. The noise model
 * predicts a tilt variance ten times that of white noise.
 */
class RoughNoiseTest {
  private static final SquareMean.Scatter AGREEING = new SquareMean.Scatter(1, 2, 1);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void fewPatchesGiveNoEstimate() {
    assertThat(RoughNoise.of(sample(10, i -> 1), 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "200, 1, 0, 0",
    "200, 1.25, 0, 0",
    "40, 1, 1, 0",
    "200, 10, 1, 0",
    "600, 3.7, 0.3, 0.1"
  })
  void onlyManyTiltsThatClearlyDisagreeOverruleTheModel(
      int patches, double variance, double correlation, double tolerance) {
    assertThat(RoughNoise.of(sample(patches, i -> variance), 1).orElseThrow().correlation())
        .isCloseTo(correlation, within(tolerance));
  }

  @Test
  void realTiltsOfAFewPatchesAreNoCorrelation() {
    assertThat(
            RoughNoise.of(sample(200, i -> i % 10 == 0 ? 300 : 1), 1).orElseThrow().correlation())
        .isZero();
  }

  @Test
  void correlationThatReliefDilutedIsRestoredUpToFourfold() {
    assertThat(RoughNoise.of(sample(40, i -> 40), 10).orElseThrow().correlation()).isEqualTo(4);
  }

  @Test
  void squaresThatAgreeBetterThanTheirPointsLowerTheVarianceCautiously() {
    assertThat(RoughNoise.of(sample(25, i -> 1), 1).orElseThrow().unshared())
        .isCloseTo(0.5 + Math.sqrt(2 / 50.0), within(1e-9));
  }

  @Test
  void minorityOfAgreeingPatchesLowersNothing() {
    List<RoughNoise.Sample> sample = new ArrayList<>(sample(25, i -> 1));
    sample.addAll(
        Collections.nCopies(
            30,
            new RoughNoise.Sample(
                new double[] {1, 1},
                new SquareMean.Scatter(50, 2, 1),
                new RoughNoise.Tilt(1, 10))));

    assertThat(RoughNoise.of(sample, 1).orElseThrow().unshared()).isEqualTo(1);
  }

  private List<RoughNoise.Sample> sample(int patches, DoubleUnaryOperator variance) {
    return IntStream.range(0, patches)
        .mapToObj(
            i ->
                new RoughNoise.Sample(
                    new double[] {1, 1},
                    AGREEING,
                    new RoughNoise.Tilt(
                        variance.applyAsDouble(i) * Math.pow(random.nextGaussian(), 2), 10)))
        .toList();
  }
}
