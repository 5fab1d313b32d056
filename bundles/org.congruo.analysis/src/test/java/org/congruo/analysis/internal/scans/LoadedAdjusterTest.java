package org.congruo.analysis.internal.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.ranksOf;
import static org.congruo.analysis.Fixtures.rectangle;
import static org.congruo.analysis.Fixtures.scanOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.vector.NamedFace;
import org.junit.jupiter.api.Test;

/** Two scans of the same rolling ground, of which the second may lie too high. */
class LoadedAdjusterTest {
  private final List<Notice> warnings = new ArrayList<>();

  private static double ground(double x, double y) {
    return 0.3 * Math.sin(x / 3) + 0.3 * Math.cos(y / 4);
  }

  private static StoredScan scan(long seed, double lift) {
    Random random = new Random(seed);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      double x = random.nextDouble(20);
      double y = random.nextDouble(20);
      points.add(new Vector3(x, y, ground(x, y) + lift + 0.002 * random.nextGaussian()));
    }
    return scanOf("scan" + seed, points);
  }

  private List<FileCorrection> adjust(
      List<NamedFace> excluded, EpochForm form, StoredScan... files) {
    return new LoadedAdjuster(
            (frame, parts) -> new Places(List.of(), excluded, List.of(), null), false, Workers.ONE)
        .adjust(
            List.of(
                new EpochSet.Parts(
                    "epoch",
                    List.of(files),
                    Collections.nCopies(files.length, form),
                    true,
                    warnings::add)),
            MetricFrame.of(null),
            Progress.NONE)
        .get(0);
  }

  /** Returns the mean height of a corrected scan above the true ground. */
  private static double heightOf(StoredScan scan, FileCorrection correction) {
    return correction.correct(scan.points().toCloud()).points().stream()
        .mapToDouble(point -> point.z() - ground(point.x(), point.y()))
        .average()
        .orElseThrow();
  }

  @Test
  void offsetBetweenScansIsRemovedAndReported() {
    List<FileCorrection> found = adjust(List.of(), EpochForm.SCAN, scan(1, 0), scan(2, 0.03));

    assertThat(heightOf(scan(2, 0.03), found.get(1)))
        .isCloseTo(heightOf(scan(1, 0), found.get(0)), within(0.001));
    assertThat(warnings)
        .extracting(Notice::rank, Notice::settings)
        .containsExactly(tuple(Notice.Rank.CAUTION, List.of(Setting.STABLE)));
  }

  @Test
  void scansThatAgreeAreLeftAsTheyAre() {
    assertThat(adjust(List.of(), EpochForm.SCAN, scan(1, 0), scan(2, 0)))
        .flatExtracting(FileCorrection::motions)
        .isEmpty();
    assertThat(ranksOf(warnings)).containsExactly(Notice.Rank.ROUTINE);
  }

  @Test
  void excludedGroundGivesNoTies() {
    assertThat(
            adjust(
                List.of(rectangle("all", -5, -5, 25, 25)),
                EpochForm.SCAN,
                scan(1, 0),
                scan(2, 0.03)))
        .flatExtracting(FileCorrection::motions)
        .isEmpty();
    assertThat(ranksOf(warnings)).containsExactly(Notice.Rank.ROUTINE);
  }

  @Test
  void terrainModelsAreNotAdjusted() {
    assertThat(
            adjust(
                List.of(),
                new EpochForm.Pixels(0.1, Vector3.ZERO, true),
                scan(1, 0),
                scan(2, 0.03)))
        .containsExactly(FileCorrection.NONE, FileCorrection.NONE);
    assertThat(warnings).isEmpty();
  }
}
