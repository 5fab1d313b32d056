package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.noisy;
import static org.congruo.core.deformation.measure.OnePatch.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class CorrelatedChangeTest {
  private static final Vector3 STATION = new Vector3(0.5, -3, 8);
  private static final SurfaceDifference FIT = SurfaceDifference.of(scan(1), scan(2)).orElseThrow();
  private static final NoiseModel GIVEN = model(SensorProfile.TYPICAL);

  @Test
  void correlationBeyondTheModelsAppliesOnlyToSquares() {
    OffsetFit squares = new OffsetFit(0, List.of(mean(0, -1), mean(1, 1)), 100);

    assertThat(variance(FIT, GIVEN, 3, 0)).isEqualTo(variance(FIT, GIVEN, 1, 0));
    assertThat(variance(squares, GIVEN, 3, 0)).isGreaterThan(1.5 * variance(squares, GIVEN, 1, 0));
  }

  @Test
  void floorOfTheSceneRaisesEstimatedNoiseButNotGivenNoise() {
    NoiseModel estimated = model(null);

    assertThat(variance(FIT, estimated, 1, 1)).isCloseTo(2 * 0.1 * 0.1 / 400, withinPercentage(20));
    assertThat(variance(FIT, GIVEN, 1, 1))
        .isCloseTo(variance(FIT, GIVEN, 1, 0), withinPercentage(1));
  }

  @Test
  void sampleTakesTheTiltAcrossTheScanLinesWhicheverWayTheyRun() {
    OffsetFit squares = new OffsetFit(0, List.of(mean(0, -1), mean(1, 1)), 100);
    OffsetFit turned =
        new OffsetFit(
            0, squares.epochs().stream().map(CorrelatedChangeTest::transposed).toList(), 100);

    assertThat(tilt(turned)).isCloseTo(tilt(squares), withinPercentage(1));
  }

  private static double tilt(OffsetFit fit) {
    return RoughNoise.Sample.of(fit, new SquareMean.Scatter(0, 0, 1), GIVEN.as(NoiseKind.FULL))
        .tilt()
        .expected();
  }

  private static OffsetFit.Weighted transposed(OffsetFit.Weighted own) {
    PatchPoints points = own.points();
    return new OffsetFit.Weighted(
        new PatchPoints(
            points.epoch(),
            points.normal(),
            points.indices(),
            points.v(),
            points.u(),
            points.height()),
        own.weights(),
        own.residuals(),
        own.variance());
  }

  private static double variance(PatchFit fit, NoiseModel model, double correlation, double sigma) {
    ScenePlan plan =
        new ScenePlan(
            1,
            model,
            model.as(NoiseKind.FULL),
            correlation,
            new double[] {sigma, sigma},
            0,
            1,
            false);
    return PatchChange.of(fit, Vector3.EAST, Vector3.NORTH, plan).covariance().offsetVariance();
  }

  private static OffsetFit.Weighted mean(int epoch, int sign) {
    PatchPoints points = FIT.points(epoch);
    double[] weights = new double[points.size()];
    Arrays.fill(weights, (double) sign / weights.length);
    return new OffsetFit.Weighted(points, weights, points.height(), SIGMA * SIGMA);
  }

  private static NoiseModel model(SensorProfile profile) {
    return new NoiseModel(
        NoiseModel.Request.of(NoiseKind.FULL, profile), List.of(FIT), Workers.ONE, Progress.NONE);
  }

  private static PatchPoints scan(long seed) {
    PointCloud cloud = PointCloud.of(noisy(seed, level(20, 0)));
    double[] times = IntStream.range(0, cloud.size()).mapToDouble(i -> i / 50_000.0).toArray();
    return reduced(
        new Epoch(
            "scan",
            new PointCloud(cloud.x(), cloud.y(), cloud.z(), times, null, null, null),
            0,
            List.of(STATION)));
  }
}
