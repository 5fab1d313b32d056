package org.congruo.core.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class EnvelopeNormalsTest {
  private static final int LOCAL = 40;
  private static final int SIZE = Equation.BLOCK * (LOCAL + 1);

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Equation> equations = outAndBack();
  private final double[] weights = random.doubles(equations.size(), 0.2, 1).toArray();
  private final EnvelopeNormals normals = new EnvelopeNormals(LOCAL + 1, LOCAL, equations);

  @Test
  void solutionVariancesAndDrawsAreThoseOfADenseMatrix() {
    SimpleMatrix design = new SimpleMatrix(equations.size(), SIZE);
    SimpleMatrix right = new SimpleMatrix(equations.size(), 1);
    for (int row = 0; row < equations.size(); row++) {
      Equation equation = equations.get(row);
      double root = Math.sqrt(weights[row]) / equation.sigma();
      for (int i = 0; i < equation.coefficients().length; i++) {
        design.getDDRM().add(row, equation.unknownOf(i), root * equation.coefficients()[i]);
      }
      right.set(row, root * equation.observed());
    }
    SimpleMatrix covariance = design.transpose().mult(design).invert();

    assertThat(normals.solve(equations, weights))
        .containsExactly(design.solve(right).getDDRM().getData(), within(1e-9));
    assertThat(normals.varianceOf(Equation.zero(3, 2, 1).plus(-1, Equation.zero(LOCAL, 0, 1))))
        .isCloseTo(
            covariance.get(23, 23)
                + covariance.get(SIZE - 7, SIZE - 7)
                - 2 * covariance.get(23, SIZE - 7),
            within(1e-10));
    assertThat(
            Stream.generate(() -> normals.draw(random))
                .limit(4000)
                .mapToDouble(draw -> draw[23] * draw[23])
                .average()
                .orElseThrow())
        .isCloseTo(covariance.get(23, 23), withinPercentage(8));
  }

  @Test
  void theWayBackIsOrderedBesideTheWayOut() {
    assertThat(normals.size()).isLessThan(5L * Equation.BLOCK * SIZE);
  }

  /**
   * Returns the equations of a drive out and back. Each knot is linked to the next knot, to the
   * opposite knot of the other pass, and to the scanner mount's parameters.
   */
  private List<Equation> outAndBack() {
    List<Equation> all = new ArrayList<>();
    for (int knot = 0; knot + 1 < LOCAL; knot++) {
      for (int i = 0; i < 20; i++) {
        int[] blocks = {knot, i % 2 == 0 ? knot + 1 : LOCAL - 1 - knot, LOCAL, LOCAL};
        all.add(
            new Equation(
                blocks,
                random.doubles(4 * Equation.BLOCK, -1, 1).toArray(),
                random.nextGaussian(),
                random.nextDouble(0.5, 2)));
      }
    }
    return all;
  }
}
