package org.congruo.core.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceDifferenceTest {
  private final SplittableRandom random = new SplittableRandom(3);

  /**
   * With one spline interval the surface is a biquadratic polynomial, so it can be checked against
   * an adjustment with a dense design matrix.
   */
  @Test
  void equalsTheDenseAdjustment() {
    PatchPoints before = points(40, -0.5, (u, v) -> 0.01 * random.nextGaussian());
    PatchPoints after = points(50, -0.2, (u, v) -> 0.3 + 0.01 * random.nextGaussian());
    double[] u = Columns.join(before.u(), after.u());
    double[] v = Columns.join(before.v(), after.v());
    SimpleMatrix design = new SimpleMatrix(90, 12);
    for (int row = 0; row < 90; row++) {
      double later = row < 40 ? 0 : 1;
      design.setRow(row, 0, later, later * u[row], later * v[row]);
      for (int k = 0; k < 9; k++) {
        design.set(row, 3 + k, Math.pow(u[row], k / 3) * Math.pow(v[row], k % 3));
      }
    }
    SimpleMatrix heights = new SimpleMatrix(Columns.join(before.height(), after.height()));
    SimpleMatrix solver = design.pseudoInverse();

    SurfaceDifference fit = SurfaceDifference.of(before, after).orElseThrow();

    for (int k = 0; k < 3; k++) {
      assertThat(fit.change()[k]).isCloseTo(solver.mult(heights).get(k), within(1e-10));
      assertThat(fit.influence()[k]).containsExactly(solver.getRow(k).toArray2()[0], within(1e-9));
    }
    double[] residuals = heights.minus(design.mult(solver).mult(heights)).getDDRM().getData();
    assertThat(fit.residuals()).containsExactly(residuals, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 25, 400, 3000})
  void sharedCurvatureIsNoChangeWhenOneEpochSeesOnlyPartOfIt(int count) {
    DoubleBinaryOperator bowl = (u, v) -> 0.2 * u * u + 0.1 * u * v - 0.3 * v * v;
    SurfaceDifference fit =
        SurfaceDifference.of(
                points(count, -0.5, bowl),
                points(count, 0, (u, v) -> bowl.applyAsDouble(u, v) + 0.004))
            .orElseThrow();
    assertThat(fit.change()).containsExactly(new double[] {0.004, 0, 0}, within(1e-6));
  }

  private PatchPoints points(int count, double leastU, DoubleBinaryOperator surface) {
    return Patches.of(random, count, leastU, surface);
  }
}
