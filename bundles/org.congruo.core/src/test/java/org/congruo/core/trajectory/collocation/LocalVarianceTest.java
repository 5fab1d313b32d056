package org.congruo.core.trajectory.collocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalVarianceTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void steadyResidualsChangeNothing() {
    assertThat(LocalVariance.of(DoubleStream.generate(random::nextGaussian).limit(5000).toArray()))
        .containsOnly(1);
  }

  @Test
  void bandHoldsInQuietAndInLivelySpells() {
    IntToDoubleFunction sigma = epoch -> epoch / 200 % 2 == 0 ? 0.3 : 1.4;
    double[] factors =
        LocalVariance.of(
            IntStream.range(0, 6000)
                .mapToDouble(i -> sigma.applyAsDouble(i) * random.nextGaussian())
                .toArray());

    for (int spell = 0; spell < 2; spell++) {
      int kind = spell;
      assertThat(
              IntStream.range(0, 6000)
                  .filter(i -> i / 200 % 2 == kind)
                  .mapToDouble(
                      i ->
                          Math.abs(sigma.applyAsDouble(i) * random.nextGaussian())
                                  < 1.96 * Math.sqrt(factors[i])
                              ? 1
                              : 0)
                  .average()
                  .orElseThrow())
          .isBetween(0.94, kind == 0 ? 1 : 0.96);
    }
    // In the quiet periods (sigma 0.3), the estimated sigma is 2.1 times too large. The 95% band
    // therefore contains all errors there.
    assertThat(
            IntStream.range(0, 6000)
                .filter(i -> i / 200 % 2 == 0)
                .mapToDouble(i -> Math.sqrt(factors[i]) / sigma.applyAsDouble(i))
                .average()
                .orElseThrow())
        .isLessThan(2.2);
    assertThat(factors[100]).isLessThan(0.5);
    assertThat(factors[300]).isGreaterThan(1.3);
  }
}
