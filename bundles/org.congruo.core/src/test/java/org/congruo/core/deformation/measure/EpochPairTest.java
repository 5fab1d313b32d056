package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class EpochPairTest {
  private static final double SIGMA = 0.003;

  @Test
  void reliefCancelsBetweenSquaresAndTheSigmaHoldsWhatIsLeft() {
    List<PatchMeasurement> all = measure(ground(1, 0, 10), ground(2, 0.002, 10));

    assertThat(all).allMatch(PatchMeasurement::isTested);
    assertThat(all.stream().mapToDouble(PatchMeasurement::distance).average().orElseThrow())
        .isCloseTo(0.002, within(0.0003));
    assertThat(
            Math.sqrt(
                all.stream()
                    .mapToDouble(one -> Math.pow((one.distance() - 0.002) / one.sigma(), 2))
                    .average()
                    .orElseThrow()))
        .isBetween(0.7, 1.2);
    // Treated as noise, the relief (14 mm RMS, 400 points per patch and epoch) would give a sigma
    // of 1 mm.
    assertThat(Quantiles.median(all.stream().mapToDouble(PatchMeasurement::sigma).toArray()))
        .isLessThan(0.0006);
  }

  @Test
  void whatTheLaterEpochDidNotSeeHasNoDistance() {
    List<PatchMeasurement> all = measure(ground(1, 0, 10), ground(2, 0, 5));

    assertThat(all).filteredOn(PatchMeasurement::isTested).hasSize(50);
    assertThat(all)
        .filteredOn(one -> !one.isTested())
        .hasSize(50)
        .allMatch(one -> one.reason() == Reason.NO_PARTNER);
  }

  private static List<PatchMeasurement> measure(VoxelStore before, VoxelStore after) {
    PatchLayout layout = PatchLayout.of(before, Workers.ONE, Progress.NONE);
    ScenePlan rough =
        new ScenePlan(
            Double.POSITIVE_INFINITY,
            null,
            PatchNoise.WHITE,
            0,
            new double[] {SIGMA, SIGMA},
            0,
            1,
            true);
    return layout.prisms().stream()
        .map(prism -> new EpochPair(layout.facets(), after).measure(prism, rough))
        .toList();
  }

  /**
   * Returns ground of 10 m by {@code width} metres, with ripples whose wavelength is half a cell.
   */
  private static VoxelStore ground(long seed, double lift, int width) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Vector3> points =
        Stream.generate(() -> new Vector3(random.nextDouble(10), random.nextDouble(width), 0))
            .limit(4000L * width)
            .map(
                at ->
                    at.plus(
                        Vector3.UP.times(
                            0.5
                                + lift
                                + 0.02 * Math.sin(4 * Math.PI * at.x())
                                + SIGMA * random.nextGaussian())))
            .toList();
    return new VoxelStore(
        StoredScan.of(new Epoch("ground", PointCloud.of(points), 0, List.of())), 1, Progress.NONE);
  }
}
