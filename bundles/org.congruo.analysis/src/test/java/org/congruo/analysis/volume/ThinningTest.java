package org.congruo.analysis.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import java.util.stream.Collectors;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private static List<Vector3> western(int most) {
    return Thinning.of(
            scanOf("a", surface(100, 1, (x, y) -> 0)), point -> point.x() < 20, most, Progress.NONE)
        .points()
        .toCloud()
        .points();
  }

  @Test
  void limitAppliesToTheWantedPointsEvenly() {
    List<Vector3> sample = western(500);

    // The filter passes 2,000 points, 1,000 on each side of y = 50. Keeping 500 of them should
    // leave 250 on each side, with a binomial sigma of 14.
    assertThat(sample).allMatch(point -> point.x() < 20);
    assertThat(
            sample.stream()
                .collect(Collectors.partitioningBy(point -> point.y() < 50, Collectors.counting()))
                .values())
        .allSatisfy(count -> assertThat(count).isBetween(195L, 305L));
    assertThat(western(2000)).hasSize(2000);
  }
}
