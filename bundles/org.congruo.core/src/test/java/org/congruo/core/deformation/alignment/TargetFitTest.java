package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class TargetFitTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void targetThatWasKnockedIsLeftOut() {
    assertThat(fit(1, 0.05).leftOut()).containsExactly("0");
  }

  @Test
  void targetsThatAllScatterStayAndWidenTheCovariance() {
    TargetFit found = fit(10, 0);

    assertThat(found.leftOut()).isEmpty();
    assertThat(Math.sqrt(found.alignment().covariance().get(2, 2)))
        .isCloseTo(10 * SIGMA / 3, withinPercentage(40));
  }

  private TargetFit fit(double sigmas, double knock) {
    List<TargetFit.Target> targets = new ArrayList<>();
    for (Patch patch : Measurements.level(3)) {
      Vector3 shift =
          new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
              .times(sigmas * SIGMA)
              .plus(Vector3.EAST.times(targets.isEmpty() ? knock : 0));
      targets.add(
          new TargetFit.Target(
              String.valueOf(targets.size()),
              patch.centre().times(10),
              0.07,
              shift,
              SimpleMatrix.identity(3).scale(SIGMA * SIGMA)));
    }
    return TargetFit.of(targets);
  }
}
