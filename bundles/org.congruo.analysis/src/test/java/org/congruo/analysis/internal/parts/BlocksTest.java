package org.congruo.analysis.internal.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;

class BlocksTest {
  @Test
  void partsOfAnIslandCoverItOnceAndAreAlike() {
    PartGrid grid = new PartGrid(1, 50_000);
    long[] keys =
        IntStream.range(0, 200 * 200)
            .filter(i -> Math.hypot(i % 200 - 100, i / 200 - 100) < 100)
            .mapToLong(i -> PlanBox.keyOf(i % 200 - 150, i / 200 - 50))
            .toArray();
    long[] points = new long[keys.length];
    long[] voxels = new long[keys.length];
    Arrays.fill(points, 100_000);
    Arrays.fill(voxels, 1000);
    Blocks blocks = new Blocks(grid);
    blocks.add(new BlockCounter.Counts(keys, points, voxels), true);
    List<PlanBox> parts = blocks.parts();
    Map<PlanBox, Integer> held = new HashMap<>();
    for (long key : keys) {
      PlanBox block = grid.squaresOf(key);
      List<PlanBox> holders =
          parts.stream().filter(part -> part.contains(block.west(), block.south())).toList();
      assertThat(holders).hasSize(1);
      held.merge(holders.get(0), 1000, Integer::sum);
    }

    assertThat(Arrays.stream(points).sum()).isGreaterThan(Integer.MAX_VALUE);
    assertThat(held).hasSameSizeAs(parts);
    assertThat(held.values()).allSatisfy(patches -> assertThat(patches).isBetween(10_000, 50_000));
  }
}
