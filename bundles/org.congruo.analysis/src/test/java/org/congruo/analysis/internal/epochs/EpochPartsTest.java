package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.placement;
import static org.congruo.analysis.Fixtures.ranksOf;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;

class EpochPartsTest {
  private final List<Notice> warnings = new ArrayList<>();

  /** Returns a file with one point for each source id. */
  private static StoredScan file(
      double y, List<Vector3> stations, Placement placement, int... sources) {
    short[] ids = new short[sources.length];
    IntStream.range(0, ids.length).forEach(i -> ids[i] = (short) sources[i]);
    return new StoredScan(
        "",
        PointStore.of(
            PointCloud.of(IntStream.range(0, ids.length).mapToObj(x -> at(x, y)).toList())
                .withSources(ids)),
        0.001,
        stations,
        placement);
  }

  private static StoredScan file(double y, int... sources) {
    return file(y, List.of(), null, sources);
  }

  private StoredScan merge(List<Vector3> stations, StoredScan... files) {
    return EpochParts.merge("epoch", List.of(files), stations, warnings::add, true, Progress.NONE);
  }

  private static short[] sourcesOf(StoredScan scan) {
    return scan.points().toCloud().source();
  }

  @Test
  void filesWithOneSourceIdBecomeScansOfTheirOwn() {
    assertThat(sourcesOf(merge(List.of(), file(0, 7, 7), file(1, 7)))).containsExactly(0, 0, 1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void tilesKeepTheIdsOfTheirStrips() {
    assertThat(sourcesOf(merge(List.of(), file(0, 7, 8), file(1, 8, 9))))
        .containsExactly(7, 8, 8, 9);
  }

  @Test
  void oneStationForEachFileOverridesTheIds() {
    assertThat(sourcesOf(merge(List.of(at(0, 9), at(9, 9)), file(0, 7, 8), file(1, 8, 9))))
        .containsExactly(0, 0, 1, 1);
  }

  @Test
  void idsOfFilesWithPosesIndexTheJoinedStations() {
    StoredScan joined =
        merge(
            List.of(),
            file(0, List.of(at(1, 9), at(2, 9)), null, 0, 1),
            file(1, List.of(at(3, 9), at(4, 9)), null, 1, 0));

    assertThat(joined.stations()).containsExactly(at(1, 9), at(2, 9), at(3, 9), at(4, 9));
    assertThat(sourcesOf(joined)).containsExactly(0, 1, 3, 2);
  }

  @Test
  void georeferencedTripodsGiveTheStations() {
    StoredScan joined =
        merge(
            List.of(),
            file(0, List.of(), placement(at(1, 9), 0, 0.01), 0),
            file(1, List.of(), placement(at(2, 9), 0, 0.01), 0));

    assertThat(joined.stations()).containsExactly(at(1, 9), at(2, 9));
    assertThat(ranksOf(warnings)).containsExactly(Notice.Rank.CAUTION);
  }

  @Test
  void placementOfOnlySomeFilesIsDroppedWithAWarning() {
    assertThat(
            merge(List.of(), file(0, List.of(), placement(at(1, 9), 0, 0.01), 0), file(1, 0))
                .placement())
        .isNull();
    assertThat(warnings).flatExtracting(Notice::settings).contains(Setting.REGISTRATION_SIGMA);
  }

  @Test
  void pointsInTheOverlapOfTilesCountOnce() {
    List<Vector3> all = surface(20, 1, (x, y) -> x * y / 100);
    StoredScan joined =
        merge(List.of(), scanOf("a", all.subList(0, 250)), scanOf("b", all.subList(180, 400)));

    assertThat(joined.points().toCloud().points()).containsExactlyInAnyOrderElementsOf(all);
    assertThat(warnings)
        .singleElement()
        .satisfies(said -> assertThat(said.finding()).contains("70"));
  }
}
