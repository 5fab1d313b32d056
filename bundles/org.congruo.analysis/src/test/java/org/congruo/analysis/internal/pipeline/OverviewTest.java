package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.junit.jupiter.api.Test;

class OverviewTest {
  /**
   * Returns an overview with one row per patch. To make the rows recognisable, each row's distance
   * and reference share are both set to the row's index.
   */
  private static Overview of(List<Patch> patches) {
    List<PatchResult> rows =
        IntStream.range(0, patches.size()).mapToObj(i -> measured(patches.get(i), i)).toList();
    return new Overview(rows, rows, IntStream.range(0, rows.size()).asDoubleStream().toArray());
  }

  @Test
  void thinnedRowsCoverTheSameGroundAndKeepTheirValues() {
    Overview thin =
        of(surface(12, 1, (x, y) -> 0).stream()
                .map(centre -> patchAt(centre.x() - 6, centre.y() - 6))
                .toList())
            .thinned(3, 1);

    assertThat(thin.rows())
        .hasSize(16)
        .allSatisfy(
            row -> {
              assertThat(row.patch().face().area()).isCloseTo(9, within(1e-9));
              assertThat(
                      Bounds.of(row.patch().outline())
                          .centre()
                          .minus(row.patch().centre())
                          .length())
                  .isLessThan(1e-9);
            });
    assertThat(thin.referenceShares())
        .containsExactly(thin.rows().stream().mapToDouble(PatchResult::distance).toArray());
    assertThat(thin.whiteRows()).isEqualTo(thin.rows());
  }

  @Test
  void wallIsThinnedInItsOwnPlane() {
    Overview thin =
        of(surface(12, 1, (x, y) -> 0).stream()
                .map(
                    centre ->
                        patchAt(new Vector3(0.5, centre.x(), centre.y()), Vector3.EAST.times(-1)))
                .toList())
            .thinned(3, 1);

    assertThat(thin.rows())
        .hasSize(16)
        .allSatisfy(row -> assertThat(row.patch().face().normal().x()).isCloseTo(-1, within(1e-9)));
  }

  @Test
  void stripThatMissesEveryMiddleStillShows() {
    assertThat(
            of(IntStream.range(0, 9).mapToObj(x -> patchAt(x + 0.5, 0.5)).toList())
                .thinned(3, 1)
                .rows())
        .hasSize(1);
  }
}
