package org.congruo.core.deformation.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class VelocitiesTest {
  private static final Patch PATCH =
      new Patch(Vector3.ZERO, Vector3.UP, List.of(Vector3.ZERO, Vector3.EAST, Vector3.NORTH));
  private static final double[] TIMES = {0, 0.3, 1, 1.2, 3};
  private static final double[] SIGMAS = {0.002, 0.001, 0.003, 0.001, 0.002};

  @Test
  void differencesToOneReferenceGiveTheLineThroughTheEpochsThemselves() {
    double[] heights = {0.001, 0.002, 0.009, 0.0075, 0.02};
    SimpleMatrix design =
        new SimpleMatrix(
            IntStream.range(0, 5)
                .mapToObj(i -> new double[] {1 / SIGMAS[i], TIMES[i] / SIGMAS[i]})
                .toArray(double[][]::new));
    SimpleMatrix line =
        design.solve(
            new SimpleMatrix(
                IntStream.range(0, 5).mapToDouble(i -> heights[i] / SIGMAS[i]).toArray()));
    PatchSeries series = seriesOf(heights);
    assertThat(series.trend().velocity().value()).isCloseTo(line.get(1), within(1e-8));
    assertThat(series.trend().velocity().sigma())
        .isCloseTo(Math.sqrt(design.transpose().mult(design).invert().get(1, 1)), within(1e-9));
    assertThat(series.trend().steadiness()).isGreaterThan(0.05);
    assertThat(series.verdict()).isEqualTo(Verdict.POSITIVE);
    assertThat(series.firstSignificant()).isEqualTo(3);
  }

  @Test
  void aJumpGetsNoVelocityAndAHiddenEpochIsPassedOver() {
    PatchSeries series = seriesOf(new double[] {0, 0, Double.NaN, -0.03, -0.03});
    assertThat(series.epochs()).isEqualTo(3);
    assertThat(series.firstSignificant()).isEqualTo(3);
    assertThat(series.trend()).isNull();
  }

  private static PatchSeries seriesOf(double[] heights) {
    List<Velocities.Visit> visits = new ArrayList<>();
    for (int epoch = 1; epoch < heights.length; epoch++) {
      double sigma = Math.hypot(SIGMAS[0], SIGMAS[epoch]);
      double distance = heights[epoch] - heights[0];
      PatchResult row =
          Double.isNaN(distance)
              ? new PatchResult(epoch, PATCH, 9, 0, Verdict.UNTESTABLE, null, Reason.NO_PARTNER)
              : new PatchResult(
                  epoch,
                  PATCH,
                  9,
                  9,
                  Math.abs(distance) > 2 * sigma ? Verdict.POSITIVE : Verdict.NOT_SIGNIFICANT,
                  new Measurement(distance, sigma, 0, 0, 0, 0),
                  null);
      visits.add(
          new Velocities.Visit(
              TIMES[epoch], List.of(row), new double[] {Math.pow(SIGMAS[0] / sigma, 2)}));
    }
    return Velocities.of(visits, TestRule.DEFAULT).get(0);
  }
}
