package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.ranksOf;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.congruo.analysis.Fixtures;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {
  @ParameterizedTest
  @CsvSource({
    "0, 5, 0,",
    "0, 6, 0, ROUTINE",
    "1, 0, 0, ROUTINE",
    "400, 100, 0, ROUTINE",
    "400, 101, 0, CAUTION",
    "0, 0, 0.1, CAUTION"
  })
  void rankFollowsWhatWasLeftOutOfAThousandPoints(
      long vegetation, long noise, double layer, Notice.Rank rank) {
    assertThat(
            ranksOf(
                Screening.describe(
                    new Clutter.LeftOut(
                        1000, vegetation, noise, layer, Clutter.LeftOut.NOTHING.sample()))))
        .isEqualTo(Stream.ofNullable(rank).toList());
  }

  @Test
  void keptVegetationOrChosenClassesTurnItOff() {
    MetricFrame local = MetricFrame.of(null);

    assertThat(Screening.of(false, null, ReadOptions.DEFAULT, local)).isPresent();
    assertThat(Screening.of(true, null, ReadOptions.DEFAULT, local)).isEmpty();
    assertThat(Screening.of(false, null, new ReadOptions(null, Set.of(1), List.of()), local))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, true, 400", "2, true, 0", "1, false, 0"})
  void onlyScansWithoutClassesAreExamined(int code, boolean isScan, long examined) {
    StoredScan scan = scanOf("a", surface(20, 0.1, (x, y) -> 0));
    CloudFacts facts =
        Fixtures.factsOf(
            scan,
            Map.of(code, 400L),
            isScan ? EpochForm.SCAN : new EpochForm.Pixels(0.1, Vector3.ZERO, true));

    assertThat(
            new Screening(List.of())
                .mark(scan, List.of(facts), Workers.ONE, Progress.NONE)
                .leftOut()
                .points())
        .isEqualTo(examined);
  }
}
