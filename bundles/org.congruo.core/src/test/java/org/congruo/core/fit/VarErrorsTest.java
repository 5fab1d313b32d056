package org.congruo.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class VarErrorsTest {
  private static final int POINTS = 14;
  private static final VarProcess PROCESS =
      new VarProcess(
          new double[][] {
            {0.5, 0.1, 0, 0.2, 0, 0.05}, {-0.1, 0.4, 0.1, 0, 0.1, 0}, {0, 0.2, 0.6, 0.1, 0, -0.2}
          },
          new SimpleMatrix(new double[][] {{1, 0.3, 0}, {0.3, 4, -0.5}, {0, -0.5, 2}}),
          4);

  @Test
  void bandedSolutionEqualsTheDenseOne() {
    SplittableRandom random = new SplittableRandom(1);
    double[] weights = random.doubles(POINTS, 0.2, 1.5).toArray();
    double[] values = random.doubles(POINTS, -1, 1).toArray();
    Vector3[] normals =
        Stream.generate(() -> Vector3.of(random.doubles(3, -1, 1).toArray()).unit())
            .limit(POINTS)
            .toArray(Vector3[]::new);
    SimpleMatrix filter = SimpleMatrix.identity(3 * POINTS);
    SimpleMatrix innovations = new SimpleMatrix(3 * POINTS, 3 * POINTS);
    SimpleMatrix conditions = new SimpleMatrix(POINTS, 3 * POINTS);
    for (int t = 0; t < POINTS; t++) {
      innovations.insertIntoThis(3 * t, 3 * t, PROCESS.scale().divide(weights[t]));
      conditions.setRow(t, 3 * t, normals[t].x(), normals[t].y(), normals[t].z());
      for (int lag = 1; lag <= Math.min(t, 2); lag++) {
        filter.insertIntoThis(
            3 * t, 3 * (t - lag), new SimpleMatrix(PROCESS.matrix(lag)).negative());
      }
    }
    SimpleMatrix covariance = filter.solve(filter.solve(innovations).transpose());
    SimpleMatrix shown = conditions.mult(covariance);
    SimpleMatrix weighted = shown.mult(conditions.transpose()).solve(new SimpleMatrix(values));
    SimpleMatrix hidden =
        covariance.minus(shown.transpose().mult(shown.mult(conditions.transpose()).solve(shown)));

    VarErrors errors =
        new VarErrors(
            PROCESS,
            weights,
            List.of(new Vector3(1, 0, 0), Vector3.NORTH, Vector3.UP),
            new Workers(2));
    errors.across(normals);
    assertThat(errors.weigh(values)).containsExactly(weighted.getDDRM().getData(), within(1e-9));
    assertThat(
            Arrays.stream(errors.errors(values))
                .flatMapToDouble(e -> DoubleStream.of(e.x(), e.y(), e.z()))
                .toArray())
        .containsExactly(shown.transpose().mult(weighted).getDDRM().getData(), within(1e-9));
    double[] other = random.doubles(POINTS, -1, 1).toArray();
    assertThat(errors.products(new double[][] {values, other})[0])
        .containsExactly(
            new double[] {
              weighted.dot(new SimpleMatrix(values)), weighted.dot(new SimpleMatrix(other))
            },
            within(1e-9));
    errors.finish();
    double[][][][] covariances = errors.covariances(-1, POINTS + 1);
    for (int gap = 0; gap <= 2; gap++) {
      for (int entry = 0; entry < 9; entry++) {
        int k = entry / 3;
        int m = entry % 3;
        for (int t = -1; t < POINTS; t++) {
          assertThat(covariances[gap][k][m][t + 1])
              .isCloseTo(t < gap ? 0 : hidden.get(3 * (t - gap) + k, 3 * t + m), within(1e-9));
        }
      }
    }
  }
}
