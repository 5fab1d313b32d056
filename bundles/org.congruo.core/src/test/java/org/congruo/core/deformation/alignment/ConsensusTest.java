package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsensusTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 9, 15, 100})
  void aThirdThatSankIsNotTakenForATilt(double sigmas) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] design = new double[2000][];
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
      values[i] = 20 + 5 * x + random.nextGaussian() - (x > 1 / 3.0 ? sigmas : 0);
    }
    Consensus found = Consensus.of(design, values);

    assertThat(found.solution()[0]).isCloseTo(20, within(0.15));
    assertThat(found.solution()[1]).isCloseTo(5, within(0.25));
    assertThat(found.misfit()).isCloseTo(1, within(0.1));
  }
}
