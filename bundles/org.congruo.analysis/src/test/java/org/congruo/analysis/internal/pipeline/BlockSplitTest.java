package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockSplitTest {
  /**
   * The block size is so small that each tract (the area for which points are counted) is a single
   * grid square.
   */
  private final Tracts tracts = new Tracts(new BlockGrid(1, 1000));

  private void add(int epoch, int x, int y, long points, long voxels) {
    tracts.add(
        new TractCounter.Counts(
            new long[] {PlanBox.keyOf(x, y)}, new long[] {points}, new long[] {voxels}),
        epoch);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void blocksOfAnUnevenSceneTileItsBoxAndNoneIsTooLarge(long seed) {
    Random random = new Random(seed);
    int[][] work = new int[30][20];
    for (int i = 0; i < 200; i++) {
      int x = random.nextInt(30);
      int y = random.nextInt(20);
      int voxels = 1 + random.nextInt(200);
      work[x][y] += voxels;
      add(0, x - 17, y - 5, voxels, voxels);
    }
    List<PlanBox> blocks = tracts.blocks();
    Map<PlanBox, Integer> held = new HashMap<>();
    // The blocks must also cover one extra grid square on every side of the points, because a
    // patch's centre may lie just outside the points.
    for (int x = -1; x <= 30; x++) {
      for (int y = -1; y <= 20; y++) {
        int column = x - 17;
        int row = y - 5;
        List<PlanBox> owners = blocks.stream().filter(box -> box.contains(column, row)).toList();
        assertThat(owners).as("%d, %d", x, y).hasSize(1);
        held.merge(
            owners.get(0), x < 0 || y < 0 || x == 30 || y == 20 ? 0 : work[x][y], Integer::sum);
      }
    }

    assertThat(held.values()).allSatisfy(sum -> assertThat(sum).isBetween(1, 1000));
  }

  @Test
  void stripOfThreeBlocksIsCutIntoThirds() {
    IntStream.range(0, 60).forEach(i -> add(0, i % 2, i / 2, 50, 50));

    assertThat(tracts.blocks())
        .containsExactly(
            new PlanBox(-1, -1, 3, 10), new PlanBox(-1, 10, 3, 20), new PlanBox(-1, 20, 3, 31));
  }

  @Test
  void tractLargerThanABlockIsABlockOfItsOwn() {
    add(0, 0, 0, 9000, 9000);
    add(0, 1, 0, 10, 10);

    assertThat(tracts.blocks())
        .containsExactly(new PlanBox(-1, -1, 1, 2), new PlanBox(1, -1, 3, 2));
  }

  @Test
  void workIsThatOfTheReferenceByVoxelsOrByDensePoints() {
    add(0, 0, 0, 100, 30);
    add(0, 1, 0, 40_000, 30);
    add(1, 2, 0, 500, 500);

    assertThat(tracts.work()).isEqualTo(30 + 100);
  }

  @Test
  void boxFitsOneTaskByTheWorkInsideIt() {
    add(0, -1, -1, 0, 20_000);
    add(0, 0, -1, 0, 5000);
    add(0, 1, -1, 0, 1);

    assertThat(tracts.fitsOneTask(new PlanBox(-1, -1, 1, 0))).isTrue();
    assertThat(tracts.fitsOneTask(new PlanBox(-1, -1, 2, 0))).isFalse();
    assertThat(tracts.fitsOneTask(new PlanBox(-1, -5, 2, -1))).isTrue();
  }

  @Test
  void probesAreSpreadOverWantedGroundThatBothEpochsCover() {
    IntStream.range(0, 100).forEach(x -> add(0, x, 0, 10, 10));
    IntStream.range(40, 140).forEach(x -> add(1, x, 0, 10, 10));

    assertThat(tracts.spread(1, box -> box.west() >= 60, 4))
        .extracting(box -> box.west() / 10)
        .containsExactly(6, 7, 8, 9);
    assertThat(tracts.spread(1, box -> true, 500)).hasSize(60);
    assertThat(tracts.spread(2, box -> true, 4)).isEmpty();
  }
}
