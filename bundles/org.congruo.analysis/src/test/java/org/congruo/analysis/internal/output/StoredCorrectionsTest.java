package org.congruo.analysis.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class StoredCorrectionsTest {
  @Test
  void formatOneMovesThePointsOfItsScanAlone() throws Exception {
    Path folder = Path.of(getClass().getResource("corrections-format-1").toURI());
    PointCloud points =
        new PointCloud(
            new double[] {108, 108},
            new double[] {204, 204},
            new double[] {5, 5},
            new double[] {11, 11},
            null,
            null,
            new short[] {2, 3});

    StoredCorrections.read(folder, 1).apply(0).correct(points);

    assertThat(points.x()).containsExactly(new double[] {108.02, 108}, within(1e-9));
    assertThat(points.z()).containsExactly(new double[] {5.002, 5}, within(1e-9));
  }
}
