package org.congruo.analysis.internal.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.ranksOf;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.accuracy.CheckedPoint;
import org.congruo.io.cloud.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckReportTest {
  private static CheckedPoint point(double residual, CheckedPoint.Verdict verdict) {
    return new CheckedPoint(verdict.name(), Vector3.ZERO, residual, 0, verdict, "");
  }

  private static CheckSummary summary(List<CheckedPoint> points) {
    CheckJob job =
        new CheckJob(
            new EpochFiles("cloud", List.of()),
            ReadOptions.DEFAULT,
            Path.of("points.csv"),
            null,
            null,
            12.0,
            0.05,
            Path.of("out"));
    return new CheckReport(job, points, "the points", null).summary(List.of());
  }

  @Test
  void outliersCountInTheFiguresAndUntestablePointsDoNot() {
    CheckSummary found =
        summary(
            List.of(
                point(1, CheckedPoint.Verdict.USED),
                point(-7, CheckedPoint.Verdict.OUTLIER),
                point(Double.NaN, CheckedPoint.Verdict.UNTESTABLE)));

    assertThat(found.bias()).isCloseTo(-3, within(1e-12));
    assertThat(found.rmse()).isCloseTo(5, within(1e-12));
    assertThat(found.rmseWithSurvey()).isCloseTo(13, within(1e-12));
    assertThat(found.withoutOutliers().rmse()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "30, 0.9,,",
    "29, 0.9, CAUTION, 29",
    "30, 1.1, SERIOUS, above",
    "30, -1.1, SERIOUS, below"
  })
  void fewPointsOrABiasOverAMetreAreWarnedOf(
      int count, double residual, Notice.Rank rank, String word) {
    List<Notice> said =
        summary(Collections.nCopies(count, point(residual, CheckedPoint.Verdict.USED))).notices();

    assertThat(ranksOf(said)).isEqualTo(Stream.ofNullable(rank).toList());
    assertThat(said).allSatisfy(one -> assertThat(one.finding()).contains(word));
  }
}
