package org.congruo.core.visibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.congruo.core.voxel.Voxel;
import org.junit.jupiter.api.Test;

class DepthImageTest {
  private static final double NONE = Double.NaN;

  @Test
  void sevenOfNineBinsProveFreeSpaceIfNoneEndsEarlier() {
    assertThat(window(NONE, NONE, 9, 9, 9, 9, 9, 9, 9).sight(5, 5, 4)).isEqualTo(Sight.PASSED);
    assertThat(window(NONE, NONE, NONE, 9, 9, 9, 9, 9, 9).sight(5, 5, 4))
        .isEqualTo(Sight.NO_RETURN);
    assertThat(window(3, 9, 9, 9, 9, 9, 9, 9, 9).sight(5, 5, 4)).isEqualTo(Sight.NOT_PASSED);
  }

  @Test
  void aHoleInAThinnedSurfaceIsNoSky() {
    assertThat(window(3).sight(6, 6, 4)).isEqualTo(Sight.NOT_PASSED);
    assertThat(window(3).sight(7, 7, 4)).isEqualTo(Sight.NO_RETURN);
  }

  @Test
  void aDepthWithinFiveCentimetresOfASurfaceIsNeitherPassedNorCovered() {
    DepthImage wall = window(9, 9, 9, 9, 9, 9, 9, 9, 9);

    assertThat(wall.sight(5, 5, 8.97)).isEqualTo(Sight.NOT_PASSED);
    assertThat(wall.covers(5, 5, 9.03)).isFalse();
    assertThat(wall.covers(5, 5, 9.1)).isTrue();
    assertThat(window(20, 9, 9, 9, 9, 9, 9, 9, 9).covers(5, 5, 9.1)).as("at an edge").isFalse();
  }

  @Test
  void fromAboveSparseGroundProvesTheSpaceOverItAndNoMore() {
    List<Vector3> ground =
        IntStream.range(0, 100).mapToObj(i -> new Voxel(i % 10, i / 10, 0).centre(0.5)).toList();
    Visibility beams =
        Visibility.of(
            StoredScan.of(new Epoch("ground", PointCloud.of(ground), 0, List.of())),
            0.5,
            Progress.NONE);

    assertThat(beams.at(new Vector3(2.3, 2.3, 1))).isEqualTo(Sight.PASSED);
    assertThat(beams.at(new Vector3(20, 20, 1))).isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.seemsEmpty(new Vector3(2.3, 2.3, 0.28))).isFalse();
    assertThat(beams.seemsEmpty(new Vector3(2.3, 2.3, 0.35))).isTrue();
    assertThat(beams.isOccluded(new Vector3(2.3, 2.3, 0.22), Vector3.UP)).isFalse();
    assertThat(beams.isOccluded(new Vector3(2.3, 2.3, 0.15), Vector3.UP)).isTrue();
  }

  /** Fills the 3 by 3 bins around (5, 5), row by row. */
  private static DepthImage window(double... depths) {
    DepthImage image = new DepthImage(16, 16);
    IntStream.range(0, depths.length).forEach(i -> image.add(4 + i % 3, 4 + i / 3, depths[i]));
    return image;
  }
}
