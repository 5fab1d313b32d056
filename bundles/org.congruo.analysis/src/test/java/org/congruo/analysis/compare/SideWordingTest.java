package org.congruo.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.patchAt;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideWordingTest {
  private static final Estimate ONE = new Estimate(1, 0.1);
  private static final VolumeTotals TOTALS = new VolumeTotals(ONE, ONE, ONE);

  private static List<Patch> cliff(int level) {
    return IntStream.range(0, 1000)
        .mapToObj(i -> patchAt(Vector3.ZERO, i < level ? Vector3.UP : Vector3.EAST))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "STATION, 0,",
    "FOUND_STATION, 0,",
    "GROUND, 21,",
    "GROUND, 19, SERIOUS",
    "AXIS, 0, SERIOUS",
    "INSIDE, 0, CAUTION",
    "OUTSIDE, 0, CAUTION"
  })
  void signIsInDoubtWithoutAStationOrGround(Sides sides, int level, Notice.Rank rank) {
    ChangedVolumes volumes =
        new ChangedVolumes(
            List.of(new Region(1, 1, 1, 1, ONE, ONE, ONE, Vector3.ZERO, List.of())), TOTALS);

    assertThat(SideWording.caution(sides, cliff(level), volumes).map(Notice::rank))
        .isEqualTo(Optional.ofNullable(rank));
  }

  @Test
  void signDoesNotMatterWithoutARegion() {
    assertThat(SideWording.caution(Sides.AXIS, cliff(0), new ChangedVolumes(List.of(), TOTALS)))
        .isEmpty();
  }
}
