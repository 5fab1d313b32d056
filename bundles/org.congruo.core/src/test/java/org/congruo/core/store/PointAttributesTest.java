package org.congruo.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointAttributes;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class PointAttributesTest {
  private static final PointCloud CLOUD =
      new PointCloud(
          new double[] {5.5, 0.5, 5.6},
          new double[3],
          new double[3],
          new double[] {1, 2, 3},
          new float[] {-1.5f, Float.MAX_VALUE, 0},
          new byte[] {2, (byte) 200, 6},
          new short[] {1, (short) 65_000, 3},
          new byte[] {0x21, (byte) 0xFF, 0x11});

  @Test
  void eachPointKeepsItsScanItsReturnsAndItsClassThroughTheSorting() {
    try (VoxelStore store =
        new VoxelStore(StoredScan.of(new Epoch("scan", CLOUD, 0, List.of())), 1, Progress.NONE)) {
      assertThat(store.load(0).cloud())
          .usingRecursiveComparison()
          .isEqualTo(CLOUD.select(new int[] {0, 2}));
      assertThat(store.load(1).cloud())
          .usingRecursiveComparison()
          .isEqualTo(CLOUD.select(new int[] {1}));
    }
  }

  @Test
  void andThroughTheRowsThatGoToDisk() {
    PointRows layout = new PointRows(PointAttributes.ALL);
    double[] rows = new double[3 * layout.width()];
    IntStream.range(0, 3).forEach(i -> layout.put(CLOUD, i, i, rows, i * layout.width()));
    PointCloud back = PointAttributes.ALL.emptyCloud(3);

    layout.take(rows, back, new int[3], 0);

    assertThat(back).usingRecursiveComparison().isEqualTo(CLOUD);
  }
}
