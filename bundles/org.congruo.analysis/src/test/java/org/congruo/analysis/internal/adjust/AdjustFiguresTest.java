package org.congruo.analysis.internal.adjust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.placement;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.congruo.analysis.internal.scans.TieCell;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.scans.Control;
import org.congruo.core.scans.ControlPoint;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.scans.ScanList;
import org.congruo.core.scans.Ties;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdjustFiguresTest {
  /** A trajectory that starts at 100 s, with one height sigma per second. The median sigma is 1. */
  private static final Placement PATH =
      placement(Vector3.ZERO, 100, 1, 1, 5, 9, 1, 2, 1, 2.1, 1, 1, 1);

  private static List<Span> outages(Span times) {
    return AdjustFigures.outagesOf(
        new Scan("a", Scan.Kind.PASS, List.of(0), 0, times, 1000, PATH, 10, false));
  }

  /** Adjusts two scans of level ground at height 0 to control points at these heights. */
  private static AdjustSummary withControl(double... heights) {
    Random random = new Random(1);
    List<StoredScan> scans =
        Stream.of("a", "b")
            .map(name -> scanOf(name, surface(120, 0.1, (x, y) -> 0.002 * random.nextGaussian())))
            .toList();
    ScanList list = new ScanList(TieCell.sum(scans, 2, true, 0.9, Progress.NONE).files());
    List<Control> control = new ArrayList<>();
    for (int i = 0; i < heights.length; i++) {
      Vector3 place = new Vector3(2 + 4 * (i % 3), 3 + 6 * (i / 3), heights[i]);
      control.add(
          Control.find(
              new ControlPoint("cp" + i, place, ControlPoint.Kind.HEIGHT, 0.005, null),
              list,
              scans.stream()
                  .map(scan -> scan.points().collect(point -> point.minus(place).length() < 1))
                  .toList()));
    }
    return new AdjustFigures(
            "epoch",
            new ScanAdjustment(
                list,
                new ScanAdjustment.Task(0.9, place -> true, Ties.Reference.NONE, control),
                Progress.NONE),
            0.9)
        .summary(List.of(), null, List.of(), List.of(), List.of());
  }

  @Test
  void outageIsARunOfSigmasAboveTwiceTheMedian() {
    assertThat(outages(new Span(100, 110))).containsExactly(new Span(101, 103), new Span(106, 107));
  }

  @Test
  void outageCountsOnlyWithinTheTimesOfTheScan() {
    assertThat(outages(new Span(105, 110))).containsExactly(new Span(106, 107));
  }

  @ParameterizedTest
  @CsvSource({"0.1,", "0.15, below", "-0.15, above"})
  void commonOffsetBeyondGnssErrorIsQuestioned(double height, String side) {
    List<Notice> said = withControl(height, height, height, height, height, height).notices();

    assertThat(said)
        .hasSize(side == null ? 0 : 1)
        .allSatisfy(one -> assertThat(one.finding()).contains(side));
  }

  @Test
  void wrongAndUnseenControlPointsAreNamed() {
    assertThat(withControl(0, 0.3, 0, 0, 5, 0).notices())
        .satisfiesExactly(
            wrong -> {
              assertThat(wrong.rank()).isEqualTo(Notice.Rank.SERIOUS);
              assertThat(wrong.finding()).contains("cp1").containsOnlyOnce("cp");
            },
            unseen -> assertThat(unseen.finding()).contains("cp4").containsOnlyOnce("cp"));
  }
}
