package org.congruo.core.deformation.patching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.junit.jupiter.api.Test;

class PlaneSegmentationTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aKerbInOneCubeGivesItsRoadItsFaceAndItsTop() {
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      points.add(new Vector3(random.nextDouble(0.5), random.nextDouble(), 0.3 + noise()));
      points.add(new Vector3(0.5 + noise(), random.nextDouble(), random.nextDouble(0.3, 0.5)));
      points.add(new Vector3(random.nextDouble(0.5, 1), random.nextDouble(), 0.5 + noise()));
    }

    List<Facet> smooth = facetsOf(points).stream().filter(Facet::isSmooth).toList();

    assertThat(smooth).extracting(Facet::axis).containsExactlyInAnyOrder(Axis.Z, Axis.Z, Axis.X);
    assertThat(smooth)
        .extracting(facet -> Math.round(10 * facet.centroid().z()))
        .containsExactlyInAnyOrder(3L, 4L, 5L);
  }

  @Test
  void leavesGiveNoPlane() {
    assertThat(
            facetsOf(
                Stream.generate(
                        () ->
                            new Vector3(
                                random.nextDouble(), random.nextDouble(), random.nextDouble()))
                    .limit(500)
                    .toList()))
        .isNotEmpty()
        .noneMatch(Facet::isSmooth);
  }

  private double noise() {
    return 0.001 * random.nextGaussian();
  }

  private static List<Facet> facetsOf(List<Vector3> points) {
    try (VoxelStore store =
        new VoxelStore(
            StoredScan.of(new Epoch("cube", PointCloud.of(points), 0, List.of())),
            1,
            Progress.NONE)) {
      return PlaneSegmentation.of(store.load(0));
    }
  }
}
