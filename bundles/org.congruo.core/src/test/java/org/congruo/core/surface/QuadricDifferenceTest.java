package org.congruo.core.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadricDifferenceTest {
  private static final double SIGMA = 0.002;

  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  void equalsTheDenseAdjustment() {
    PatchPoints before = points(120, -0.5, (u, v) -> 0.2 * u * u - 0.1 * u * v);
    PatchPoints after = points(150, -0.5, (u, v) -> 0.2 * u * u - 0.1 * u * v + 0.3 + 0.01 * v);
    double[] u = Columns.join(before.u(), after.u());
    double[] v = Columns.join(before.v(), after.v());
    SimpleMatrix design = new SimpleMatrix(270, 9);
    for (int row = 0; row < 270; row++) {
      double later = row < 120 ? 0 : 1;
      double a = u[row];
      double b = v[row];
      design.setRow(row, 0, later, later * a, later * b, 1, a, b, a * a, a * b, b * b);
    }
    SimpleMatrix heights = new SimpleMatrix(Columns.join(before.height(), after.height()));
    SimpleMatrix solver = design.pseudoInverse();
    SimpleMatrix residuals = heights.minus(design.mult(solver).mult(heights));

    QuadricDifference fit = QuadricDifference.of(before, after).orElseThrow();

    assertThat(fit.change())
        .containsExactly(solver.mult(heights).rows(0, 3).getDDRM().getData(), within(1e-11));
    int[] firstRows = {0, 120, 270};
    for (int epoch = 0; epoch < 2; epoch++) {
      SimpleMatrix influence = solver.extractMatrix(0, 3, firstRows[epoch], firstRows[epoch + 1]);
      SimpleMatrix products = influence.mult(influence.transpose());
      for (int k = 0; k < 9; k++) {
        assertThat(fit.influenceProducts(epoch).get(k / 3, k % 3))
            .isCloseTo(products.get(k), within(1e-11));
      }
      SimpleMatrix own = residuals.rows(firstRows[epoch], firstRows[epoch + 1]);
      assertThat(fit.residualVariance(epoch) * fit.redundancy(epoch))
          .isCloseTo(own.dot(own), within(1e-13));
    }
  }

  /**
   * The ripple is so faint that many patches are still accepted as a quadric. The intervals of
   * those patches must keep their coverage.
   */
  @ParameterizedTest
  @CsvSource({"0, -0.5, 0.95", "0.0005, -0.5, 0.5", "0.0005, -0.45, 0.3"})
  void intervalsCoverTheTruth(double ripple, double leastU, double leastAccepted) {
    DoubleBinaryOperator shape = (u, v) -> ripple * Math.sin(12 * u) * Math.cos(9 * v);
    int runs = 3000;
    int accepted = 0;
    int covered = 0;
    for (int run = 0; run < runs; run++) {
      Optional<QuadricDifference> found =
          QuadricDifference.of(points(200, -0.5, shape), points(200, leastU, shape));
      if (found.isPresent()) {
        QuadricDifference fit = found.get();
        double variance =
            fit.residualVariance(0) * fit.influenceProducts(0).a11
                + fit.residualVariance(1) * fit.influenceProducts(1).a11;
        accepted++;
        covered += Math.abs(fit.change()[0]) < 1.966 * Math.sqrt(variance) ? 1 : 0;
      }
    }
    assertThat((double) accepted / runs).isGreaterThan(leastAccepted);
    assertThat((double) covered / accepted).isBetween(0.938, 0.962);
  }

  @Test
  void leavesRoughPartlyCoveredAndSmallPatchesToTheSpline() {
    DoubleBinaryOperator flat = (u, v) -> 0;
    DoubleBinaryOperator rough = (u, v) -> SIGMA * Math.sin(12 * u) * Math.cos(9 * v);
    assertThat(QuadricDifference.of(points(500, -0.5, flat), points(500, -0.5, flat))).isPresent();
    assertThat(QuadricDifference.of(points(500, -0.5, rough), points(500, -0.5, rough))).isEmpty();
    assertThat(QuadricDifference.of(points(500, -0.5, flat), points(500, -0.2, flat))).isEmpty();
    assertThat(QuadricDifference.of(points(500, -0.5, flat), points(60, -0.5, flat))).isEmpty();
  }

  private PatchPoints points(int count, double leastU, DoubleBinaryOperator surface) {
    return Patches.of(
        random,
        count,
        leastU,
        (u, v) -> surface.applyAsDouble(u, v) + SIGMA * random.nextGaussian());
  }
}
