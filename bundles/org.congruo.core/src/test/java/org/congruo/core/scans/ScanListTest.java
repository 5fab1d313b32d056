package org.congruo.core.scans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.junit.jupiter.api.Test;

class ScanListTest {
  private static final DoubleFunction<Vector3> ALONG = time -> new Vector3(8 * time, 0, 0);

  @Test
  void linesSideBySideAreAStripAndLinesThatMeetAreAStation() {
    ScanFile drive =
        file(0, 20, (time, share) -> ALONG.apply(time).plus(new Vector3(0, 14 * share - 7, 0)));
    ScanFile tripod =
        file(
            0,
            20,
            (time, share) ->
                new Vector3(Math.cos(time / 20), Math.sin(time / 20), 0).times(60 + 20 * share));
    ScanFile wall =
        file(0, 20, (time, share) -> ALONG.apply(time).plus(Vector3.UP.times(5 * share)));

    assertThat(
            Stream.of(drive, tripod, wall)
                .map(file -> new ScanList(List.of(file)).scans().get(0).kind()))
        .containsExactly(Scan.Kind.STRIP, Scan.Kind.STATION, Scan.Kind.STATION);
  }

  @Test
  void tilesShareAScanAndOverlappingFilesDoNot() {
    BiFunction<Double, Double, Vector3> road =
        (time, share) -> ALONG.apply(time).plus(Vector3.NORTH.times(14 * share));

    assertThat(new ScanList(List.of(file(0, 10, road), file(10, 20, road))).scans())
        .singleElement()
        .satisfies(scan -> assertThat(scan.files()).containsExactly(0, 1));
    assertThat(new ScanList(List.of(file(0, 10, road), file(0.01, 10, road))).scans()).hasSize(2);
    assertThat(new ScanList(List.of(file(0, 10, road), file(0, 10, road))).scans())
        .as("a buffer")
        .hasSize(1);
  }

  @Test
  void aPauseEndsAScan() {
    BiFunction<Double, Double, Vector3> road =
        (time, share) -> ALONG.apply(time).plus(Vector3.NORTH.times(14 * share));

    assertThat(new ScanList(List.of(file(0, 10, road), file(17, 27, road))).scans())
        .extracting(Scan::name)
        .containsExactly("part 1", "part 2");
  }

  /**
   * Builds a scan file. {@code place} gives a point's position from its time and its fraction along
   * its scan line.
   */
  private static ScanFile file(double from, double to, BiFunction<Double, Double, Vector3> place) {
    double[] times =
        IntStream.range(0, 20_000).mapToDouble(i -> from + (to - from) * i / 20_000).toArray();
    PointCloud bare =
        PointCloud.of(
            IntStream.range(0, times.length)
                .mapToObj(i -> place.apply(times[i], i % 25 / 25.0))
                .toList());
    PointCloud cloud = new PointCloud(bare.x(), bare.y(), bare.z(), times, null, null, null);
    return new ScanFile(
        "file",
        cloud.bounds(),
        ScanSums.of(PointStore.of(cloud), 1, 1000, Progress.NONE),
        null,
        false);
  }
}
