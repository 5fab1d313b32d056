package org.congruo.core.noise.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.noise.model.Scoring.Unknown;
import org.congruo.core.numeric.Minimum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoringTest {
  private static final int SUMS = 40;

  /** The true slope is 0.5, so the upper bounds 0.3 and 0 are active constraints. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 0.3, 0})
  void findsWhatASearchWithoutDerivativesFinds(double limit) {
    SplittableRandom random = new SplittableRandom(1);
    double[] squares =
        IntStream.range(0, SUMS)
            .mapToDouble(i -> expected(new double[] {0.2, 0.5})[i] * random.nextDouble(0.7, 1.3))
            .toArray();
    Scoring scoring =
        new Scoring(squares, random.doubles(SUMS, 5, 50).toArray(), ScoringTest::expected);
    Unknown level = new Unknown(0, -2, 2, 0, 0.3);
    Unknown slope = new Unknown(0, 0, limit, 0, Double.POSITIVE_INFINITY);

    Minimum found = scoring.fit(List.of(level, slope));
    Minimum searched =
        Minimum.of(
            at -> scoring.fit(List.of(level.fixedAt(at[0]), slope.fixedAt(at[1]))).value(),
            List.of(new Minimum.Unknown(0, -2, 2), new Minimum.Unknown(0, 0, limit)),
            1e-6);

    assertThat(found.converged()).isTrue();
    assertThat(found.point()).containsExactly(searched.point(), within(1e-3));
  }

  private static double[] expected(double[] point) {
    return IntStream.range(0, SUMS)
        .mapToDouble(i -> Math.exp(point[0]) + point[1] * i / 10)
        .toArray();
  }
}
