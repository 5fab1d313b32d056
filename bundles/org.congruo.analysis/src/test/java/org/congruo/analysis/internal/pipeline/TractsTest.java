package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;

class TractsTest {
  @Test
  void blocksOfAnIslandCoverItOnceAndAreAlike() {
    BlockGrid grid = new BlockGrid(1, 50_000);
    long[] keys =
        IntStream.range(0, 200 * 200)
            .filter(i -> Math.hypot(i % 200 - 100, i / 200 - 100) < 100)
            .mapToLong(i -> PlanBox.keyOf(i % 200 - 150, i / 200 - 50))
            .toArray();
    long[] points = new long[keys.length];
    long[] voxels = new long[keys.length];
    Arrays.fill(points, 100_000);
    Arrays.fill(voxels, 1000);
    Tracts tracts = new Tracts(grid);
    tracts.add(new TractCounter.Counts(keys, points, voxels), 0);
    List<PlanBox> blocks = tracts.blocks();
    Map<PlanBox, Integer> held = new HashMap<>();
    for (long key : keys) {
      PlanBox tract = grid.squaresOf(key);
      List<PlanBox> holders =
          blocks.stream().filter(block -> block.contains(tract.west(), tract.south())).toList();
      assertThat(holders).hasSize(1);
      held.merge(holders.get(0), 1000, Integer::sum);
    }

    assertThat(Arrays.stream(points).sum()).isGreaterThan(Integer.MAX_VALUE);
    assertThat(held).hasSameSizeAs(blocks);
    assertThat(held.values()).allSatisfy(patches -> assertThat(patches).isBetween(10_000, 50_000));
  }
}
