package org.congruo.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.TauMethod;
import org.congruo.core.numeric.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VarianceInflationTest {
  @Test
  void simulatedFactorsAreNearThePublishedOnes() {
    assertThat(VarianceInflation.ofFractional(5.0 / 6, 0.7, 1)).isBetween(13.0, 19.0);
    assertThat(VarianceInflation.ofFlicker(0.6, 1)).isBetween(43.0, 56.0);
  }

  /**
   * For a first-order autoregression with coefficient a, all three estimators should give (1 + a) /
   * (1 - a).
   */
  @ParameterizedTest
  @EnumSource(names = {"RESIDUAL", "GEYER", "AR"})
  void everyEstimatorFindsTheFactorOfAnAutoregression(TauMethod method) {
    double[] series =
        new CirculantNoise(100_000, lag -> Math.pow(0.6, lag)).draw(new SplittableRandom(1));
    assertThat(VarianceInflation.of(series, method)).isCloseTo(4, withinPercentage(8));
  }

  /** The mean of n samples of fractional noise has the variance n^(2H - 2). */
  @Test
  void circulantNoiseHasTheLongMemoryOfItsFormula() {
    CirculantNoise noise = CirculantNoise.fractional(300, 0.85, 1);
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> draws = Stream.generate(() -> noise.draw(random)).limit(6000).toList();
    assertThat(Columns.variance(draws.stream().mapToDouble(series -> series[299]).toArray()))
        .isCloseTo(1, withinPercentage(5));
    assertThat(Columns.variance(draws.stream().mapToDouble(Columns::mean).toArray()))
        .isCloseTo(Math.pow(300, -0.3), withinPercentage(5));
  }
}
