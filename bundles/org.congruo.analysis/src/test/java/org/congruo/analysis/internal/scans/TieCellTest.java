package org.congruo.analysis.internal.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TieCellTest {
  @Test
  void largestFileChoosesTheCellForAll() {
    StoredScan dense = scanOf("dense", surface(100, 0.05, (x, y) -> 0.01));
    StoredScan sparse = scanOf("sparse", surface(30, 1, (x, y) -> 0.01));
    double own = TieCell.sum(List.of(dense), 1, true, null, Progress.NONE).cell();

    assertThat(TieCell.sum(List.of(sparse, dense), 2, true, null, Progress.NONE).cell())
        .isEqualTo(own)
        .isLessThan(TieCell.sum(List.of(sparse), 1, true, null, Progress.NONE).cell());
  }

  @ParameterizedTest
  @CsvSource({"3, false", "12, true"})
  void cellGrowsUpToALimitWhereManyScansShareThePoints(int scans, boolean limited) {
    PointCloud points = PointCloud.of(surface(200, 0.05, (x, y) -> 0.01));
    Random random = new Random(1);
    short[] sources = new short[points.size()];
    IntStream.range(0, sources.length).forEach(i -> sources[i] = (short) random.nextInt(scans));
    double single =
        TieCell.sum(List.of(scanOf("one", points)), 1, true, null, Progress.NONE).cell();
    TieCell.Sums shared =
        TieCell.sum(
            List.of(scanOf("many", points.withSources(sources))), 1, true, null, Progress.NONE);

    if (limited) {
      assertThat(shared.cell() / single).isCloseTo(2.5, within(1e-9));
    } else {
      assertThat(shared.cell()).isGreaterThan(single);
      assertThat(shared.files().get(0).sums().usualCount()).isGreaterThanOrEqualTo(16);
    }
  }
}
