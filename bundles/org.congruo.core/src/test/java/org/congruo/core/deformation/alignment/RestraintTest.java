package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.congruo.core.Vector3;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/**
 * Tests how a prior shrinks a fitted vertical shift that has a sigma of 10 mm. Before alignment the
 * epochs differ by 2 mm RMS, which gives the prior a sigma of 3 mm.
 */
class RestraintTest {
  @Test
  void uncertainLiftIsShrunkToItsPosterior() {
    Restraint.Restrained held = restrain(0.01);

    double kept = 9 / 109.0;
    assertThat(held.alignment().motion().shift().z()).isCloseTo(kept * 0.01, withinPercentage(0.1));
    assertThat(held.alignment().ownCovariance().get(2, 2))
        .isCloseTo(kept * 1e-4, withinPercentage(0.1));
    assertThat(held.open()).hasSize(1);
  }

  @Test
  void clearLiftIsKeptWhole() {
    Restraint.Restrained held = restrain(0.05);

    assertThat(held.alignment().motion().shift().z()).isEqualTo(0.05);
    assertThat(held.open()).isEmpty();
  }

  private static Restraint.Restrained restrain(double lift) {
    SimpleMatrix covariance = SimpleMatrix.diag(1e-12, 1e-12, 1e-4, 1e-12, 1e-12, 1e-12);
    SmallMotion motion = new SmallMotion(Vector3.ZERO, Vector3.UP.times(lift), Vector3.ZERO);
    return new Restraint(Measurements.level(4), 0.002)
        .apply(
            new Realignment(motion, new int[] {0}, new double[6][1], covariance),
            covariance,
            SmallMotion.NONE);
  }
}
