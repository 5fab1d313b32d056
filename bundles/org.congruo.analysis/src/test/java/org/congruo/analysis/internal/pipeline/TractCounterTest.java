package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.surface;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TractCounterTest {
  /**
   * Counts points in square areas (tracts) that are 16 m wide. That width follows from a block size
   * of 40 tracts, each of 16 x 16 cells of 1 m.
   */
  private final TractCounter counter = new TractCounter(new BlockGrid(1, 40 * 16 * 16));

  @Test
  void pointsAreCountedInTheirTractsAcrossChunks() {
    Random random = new Random(1);
    Map<Long, Long> expected = new HashMap<>();
    for (int chunk = 0; chunk < 3; chunk++) {
      List<Vector3> points =
          Stream.generate(() -> at(random.nextDouble(-40, 40), random.nextDouble(-40, 40)))
              .limit(500)
              .toList();
      points.forEach(
          point ->
              expected.merge(
                  PlanBox.keyOf(
                      (long) Math.floor(point.x() / 16), (long) Math.floor(point.y() / 16)),
                  1L,
                  Long::sum));
      counter.accept(PointCloud.of(points));
    }
    TractCounter.Counts counts = counter.counts();

    assertThat(
            IntStream.range(0, counts.tracts().length)
                .boxed()
                .collect(Collectors.toMap(i -> counts.tracts()[i], i -> counts.points()[i])))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void stackedVoxelsAreEstimated(int layers) {
    for (int layer = 0; layer < layers; layer++) {
      double height = layer + 0.5;
      counter.accept(PointCloud.of(surface(32, 0.5, (x, y) -> height)));
    }

    assertThat(counter.counts().voxels()[0]).isCloseTo(256L * layers, withinPercentage(20));
  }

  @Test
  void pointBeyondTheGridIsRefused() {
    assertRefused(
        () -> counter.accept(PointCloud.of(List.of(at(0, -1e10)))), Setting.CELL.option());
  }

  @ParameterizedTest
  @CsvSource({"1300, true", "2000, false"})
  void sceneIsSizedByItsVoxelsAndNotByItsPointsOrItsBox(int limit, boolean exceeds) {
    // 160 x 160 points occupy 40 x 40 = 1,600 voxels. Their bounding box spans 40 x 40 x 11 =
    // 17,600 voxels.
    PointStore points =
        PointStore.of(PointCloud.of(surface(160, 0.25, (x, y) -> x < 20 ? 0.5 : 10.5)));

    assertThat(TractCounter.fillsMoreThan(limit, points, 1)).isEqualTo(exceeds);
  }
}
