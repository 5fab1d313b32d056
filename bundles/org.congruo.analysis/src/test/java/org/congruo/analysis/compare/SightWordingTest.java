package org.congruo.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.measured;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.untestable;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.pipeline.OcclusionResult;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.visibility.Visibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SightWordingTest {
  private static List<Notice> warnings(
      Visibility.Basis first, Visibility.Basis second, List<PatchResult> rows) {
    return SightWording.warnings(
        "first",
        "second",
        new OcclusionResult(List.of(first, second), List.of(), List.of(), 0, 0),
        rows);
  }

  @Test
  void wrongStationsAreBlamedOnTheirEpoch() {
    assertThat(warnings(Visibility.Basis.WRONG_STATIONS, Visibility.Basis.STATIONS, List.of()))
        .singleElement()
        .satisfies(said -> assertThat(said.finding()).startsWith("first"));
    assertThat(warnings(Visibility.Basis.STATIONS, Visibility.Basis.WRONG_STATIONS, List.of()))
        .singleElement()
        .satisfies(said -> assertThat(said.finding()).startsWith("second"));
  }

  @ParameterizedTest
  @CsvSource({
    "ABOVE, true, 10, 100, 1",
    "ABOVE, true, 9, 100, 0",
    "ABOVE, true, 21, 1000, 1",
    "ABOVE, true, 19, 1000, 0",
    "ABOVE, false, 50, 100, 0",
    "PATH, true, 50, 100, 0"
  })
  void manyLostSteepPatchesAreUndecidedFromAbove(
      Visibility.Basis basis, boolean steep, int lost, int all, int expected) {
    Patch patch = patchAt(Vector3.ZERO, steep ? Vector3.EAST : Vector3.UP);
    List<PatchResult> rows =
        IntStream.range(0, all)
            .mapToObj(i -> i < lost ? untestable(patch, Reason.NO_PARTNER) : measured(patch, 0))
            .toList();

    assertThat(warnings(Visibility.Basis.STATIONS, basis, rows)).hasSize(expected);
  }
}
