package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.lattice;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.noisy;
import static org.congruo.core.deformation.measure.OnePatch.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.SurfaceDifference;
import org.junit.jupiter.api.Test;

class PatchChangeTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void quietPointsGetATenthOfTheUsualSigma() {
    assertThat(change(fit(24, (x, y) -> noise() / 100)).covariance().offsetVariance())
        .isCloseTo(2 * Math.pow(SIGMA / 10, 2) / 576, withinPercentage(10));
  }

  @Test
  void fewQuietPointsGetMore() {
    assertThat(change(fit(3, (x, y) -> noise() / 100)).covariance().offsetVariance())
        .isGreaterThan(4 * 2 * Math.pow(SIGMA / 10, 2) / 9);
  }

  @Test
  void coarseRoundingDoesNotAverageOut() {
    PatchPoints rounded =
        reduced(new Epoch("rounded", PointCloud.of(level(10, 0)), 0.01, List.of()));

    assertThat(
            change(SurfaceDifference.of(rounded, rounded).orElseThrow())
                .systematic()
                .offsetVariance())
        .isCloseTo(2 * 0.01 * 0.01 / 12, withinPercentage(10));
  }

  @Test
  void noisyMarginWidensTheTiltAndCostsDegreesOfFreedom() {
    SurfaceDifference fit = fit(24, (x, y) -> Math.abs(x - 0.5) > 0.42 ? 10 * noise() : noise());
    PatchChange found = change(fit);

    assertThat(found.covariance().variances()[1])
        .isGreaterThan(1.7 * found.whiteCovariance().variances()[1]);
    assertThat(found.covariance().degreesOfFreedom())
        .isLessThan(found.whiteCovariance().degreesOfFreedom() / 3);
  }

  @Test
  void evenNoiseIsNotWidened() {
    PatchChange found = change(fit(24, (x, y) -> noise()));

    assertThat(found.covariance().variances()).isEqualTo(found.whiteCovariance().variances());
  }

  @Test
  void errorOfThePositionShiftsADensePatch() {
    PatchPoints placed = reduced(driven(y -> 0, false));

    PatchFit fit =
        new Pairing.Matched(placed, reduced(noisy(2, level(24, 0))), Vector3.EAST, Vector3.NORTH)
            .fit(OnePatch.PLAN)
            .orElseThrow();

    assertThat(change(fit).systematic().offsetVariance()).isCloseTo(1, withinPercentage(1));
  }

  @Test
  void passesLongApartDriftByNoMoreThanTheirWholeError() {
    // Half of the points are scanned much later, so their trajectory error is independent of the
    // error of the first half.
    assertThat(placementVariance(false)).isCloseTo(1 + 2 * 0.25, withinPercentage(5));
  }

  @Test
  void adjustedPassesDoNotDriftApart() {
    assertThat(placementVariance(true)).isCloseTo(1, withinPercentage(5));
  }

  @Test
  void reliefMustBeStrongAndSignificantToSpoilAShape() {
    assertThat(Relief.spoils(fit(60, (x, y) -> noise() + 2 * SIGMA * Math.sin(70 * x)))).isTrue();
    assertThat(Relief.spoils(fit(100, (x, y) -> noise() + 0.45 * SIGMA * Math.sin(70 * x))))
        .isFalse();
    assertThat(IntStream.range(0, 30)).noneMatch(trial -> Relief.spoils(fit(5, (x, y) -> noise())));
  }

  @Test
  void denseSurfacesAreRoughIfAQuadricCannotFollowThem() {
    assertThat(Relief.isCommonIn(List.of(fit(30, (x, y) -> noise() + 0.01 * Math.sin(8 * x)))))
        .isTrue();
    assertThat(Relief.isCommonIn(List.of(fit(30, (x, y) -> noise() + 0.1 * x * x)))).isFalse();
  }

  @Test
  void shapeThatJumpsBetweenNeighboursIsNoise() {
    assertThat(Relief.isNoise(fit(12, (x, y) -> noise() + 0.3 * (x + y)))).isTrue();
    assertThat(Relief.isNoise(fit(12, (x, y) -> noise() + 0.05 * (x + y)))).isFalse();
    assertThat(Relief.isNoise(fit(12, (x, y) -> 50 * noise() + 0.3 * (x + y)))).isFalse();
  }

  private static double placementVariance(boolean adjusted) {
    PatchPoints placed = reduced(driven(y -> y < 0.5 ? 0 : 1e5, adjusted));
    return PlacementError.of(
            SurfaceDifference.of(placed, reduced(noisy(2, level(24, 0)))).orElseThrow(), 0)
        .a11;
  }

  /**
   * Returns a mobile scan whose trajectory height has a variance of 1. {@code time} maps a point's
   * y to its time stamp.
   */
  private static Epoch driven(DoubleUnaryOperator time, boolean adjusted) {
    double[][] covariance = new double[6][6];
    covariance[2][2] = 1;
    Timeline times = new Timeline(new double[] {0, 1e5});
    Placement path =
        new Placement(
            times,
            List.of(Vector3.UP, Vector3.UP.plus(Vector3.NORTH)),
            List.of(Vector3.ZERO, Vector3.ZERO),
            covariance,
            List.of(),
            10,
            null,
            adjusted ? new Placement.Adjusted(times, List.of(covariance, covariance), true) : null);
    PointCloud cloud = PointCloud.of(noisy(1, level(24, 0)));
    return new Epoch(
        "drive",
        new PointCloud(
            cloud.x(),
            cloud.y(),
            cloud.z(),
            Arrays.stream(cloud.y()).map(time).toArray(),
            null,
            null,
            null),
        0,
        List.of(),
        path);
  }

  private static PatchChange change(PatchFit fit) {
    return PatchChange.of(fit, Vector3.EAST, Vector3.NORTH, OnePatch.PLAN);
  }

  private static SurfaceDifference fit(int side, DoubleBinaryOperator height) {
    return SurfaceDifference.of(
            reduced(lattice(side, side, height)), reduced(lattice(side, side, height)))
        .orElseThrow();
  }

  private double noise() {
    return SIGMA * random.nextGaussian();
  }
}
