package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsensusTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 9, 15, 100})
  void aThirdThatSankIsNotTakenForATilt(double sigmas) {
    Consensus found = fit(1, 2000, 1 / 3.0, sigmas);

    assertThat(found.solution()[0]).isCloseTo(20, within(0.15));
    assertThat(found.solution()[1]).isCloseTo(5, within(0.25));
    assertThat(found.misfit()).isCloseTo(1, within(0.1));
  }

  @Test
  void narrowMajorityIsFoundWhereTheRestSankFar() {
    for (int seed = 1; seed <= 8; seed++) {
      assertThat(fit(seed, 500, 0.1, 15).solution()[1]).isCloseTo(5, within(0.6));
    }
  }

  /**
   * Fits noisy samples of the line 20 + 5x, for x from -1 to 1. The samples with x beyond {@code
   * edge} are lowered by {@code sigmas} times the noise's standard deviation.
   */
  private static Consensus fit(long seed, int rows, double edge, double sigmas) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] design = new double[rows][];
    double[] values = new double[design.length];
    for (int i = 0; i < values.length; i++) {
      double x = random.nextDouble(-1, 1);
      design[i] =
          new double[] {
            1,
            x,
            random.nextDouble(-1, 1),
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian()
          };
      values[i] = 20 + 5 * x + random.nextGaussian() - (x > edge ? sigmas : 0);
    }
    return Consensus.of(design, values);
  }
}
