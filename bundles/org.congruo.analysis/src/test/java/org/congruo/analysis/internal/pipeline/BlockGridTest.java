package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.at;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;

class BlockGridTest {
  /** A grid with cells of 0.5 m, so that its squares of 8 x 8 cells are 4 m wide. */
  private final BlockGrid grid = new BlockGrid(0.5, 25_000);

  @Test
  void everyPointLiesInOneOfTheBoxesThatMeetAtACorner() {
    List<Predicate<Vector3>> boxes =
        Stream.of(
                new PlanBox(-4, -4, -1, 0),
                new PlanBox(-1, -4, 4, 0),
                new PlanBox(-4, 0, -1, 4),
                new PlanBox(-1, 0, 4, 4))
            .map(box -> grid.inside(box, 0))
            .toList();
    // With steps of 0.25 m, some test points lie exactly on the borders between the boxes.
    for (double x = -16; x < 16; x += 0.25) {
      for (double y = -1; y < 1; y += 0.25) {
        Vector3 place = at(x, y);
        assertThat(IntStream.range(0, 4).filter(i -> boxes.get(i).test(place)))
            .as("%s", place)
            .containsExactly((x < -4 ? 0 : 1) + (y < 0 ? 0 : 2));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-1.5, 2, true",
    "-1.51, 2, false",
    "5.49, 2, true",
    "5.5, 2, false",
    "2, -1.5, true",
    "2, -1.51, false",
    "2, 5.49, true",
    "2, 5.5, false"
  })
  void marginIsCountedInCells(double x, double y, boolean inside) {
    assertThat(grid.inside(new PlanBox(0, 0, 1, 1), 3).test(at(x, y))).isEqualTo(inside);
  }

  @Test
  void singleBlockHoldsPointsBeyondTheRangeOfSquares() {
    assertThat(grid.inside(BlockGrid.EVERYWHERE, 0)).accepts(at(1e12, -1e12));
  }

  @Test
  void squaresUnderAnEnvelopeIncludeItsFarEdge() {
    assertThat(grid.squaresUnder(new Envelope(-0.1, 8, -8, 3.9)))
        .isEqualTo(new PlanBox(-1, -2, 3, 1));
  }

  @Test
  void blockHoldsAboutFortyTractsOfAtLeastOneSquare() {
    BlockGrid large = new BlockGrid(1, 40 * 32 * 32);

    assertThat(large.squaresOf(PlanBox.keyOf(-1, 2))).isEqualTo(new PlanBox(-4, 8, 0, 12));
    assertThat(new BlockGrid(1, 10).tract()).isEqualTo(1);
  }
}
