package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class SeriesWalkTest {
  private static final Patch PATCH = patchAt(0.5, 0.5);

  /**
   * Returns the chronicle of a series of scans. Each value in {@code shares} adds one later scan,
   * and gives the fraction of the scene that was testable in that scan.
   */
  private static Chronicle walk(double... shares) {
    Estimate none = new Estimate(0, 0);
    SeriesWalk walk = new SeriesWalk(List.of(PATCH), 1, SeriesWalk.When.of("s0", List.of(), 0));
    for (int i = 0; i < shares.length; i++) {
      walk.add(
          SeriesWalk.When.of("s" + (i + 1), List.of(), i + 1),
          ScanFindings.of(
              List.of(measured(PATCH, 0)),
              new double[] {0.5},
              shares[i],
              new ChangedVolumes(List.of(), new VolumeTotals(none, none, none)),
              List.of()),
          base -> Optional.empty());
    }
    return walk.finish(TestRule.DEFAULT, 1, BinnedPValues.NONE, Workers.ONE, Progress.NONE)
        .chronicle();
  }

  @Test
  void scanIsSetAsideBelowTwoPercentOrAThirdOfTheBestBeforeIt() {
    assertThat(walk(0.01, 0.1, 0.9, 0.31, 0.29, 0.8).epochs())
        .filteredOn(visit -> visit.setAside() != null)
        .extracting(Chronicle.Visit::name)
        .containsExactly("s1", "s5");
  }

  @Test
  void onlyTheLastTenScansSetAsideAreNamed() {
    List<Notice> said =
        SeriesWalk.aboutSetAside(
            walk(IntStream.range(0, 15).mapToDouble(i -> i < 2 ? 1 : 0).toArray()));

    assertThat(said).hasSize(11);
    assertThat(said.get(0).finding()).startsWith("s6");
    assertThat(said.get(9).finding()).startsWith("s15");
    assertThat(said.get(10).finding()).contains("3");
  }
}
