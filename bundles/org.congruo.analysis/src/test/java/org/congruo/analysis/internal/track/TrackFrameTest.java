package org.congruo.analysis.internal.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.junit.jupiter.api.Test;

class TrackFrameTest {
  private static final double EQUATOR = 6_378_137;

  private static Track track(String name, Vector3... positions) {
    return Track.of(
        name,
        IntStream.range(0, positions.length)
            .mapToObj(i -> new Fix(i, positions[i], new Vector3(0.03, 0.01, 0.02), null, null))
            .toList(),
        false,
        null);
  }

  /** Where the equator meets the prime meridian, x is up, y is east and z is north. */
  private static Track nearNullIsland() {
    return track("ecef", new Vector3(EQUATOR, 0, 30_000), new Vector3(EQUATOR, 100, 30_000));
  }

  @Test
  void localCoordinatesStayAsTheyAre() {
    Track local = track("local", new Vector3(1, 2, 3), new Vector3(4, 5, 6));
    TrackFrame frame = TrackFrame.of(List.of(local), null, null);

    assertThat(frame.tracks()).containsExactly(local);
    assertThat(frame.crs()).isNull();
  }

  @Test
  void earthCentredCoordinatesAreToldFromMapCoordinates() {
    assertThat(TrackFrame.isEarthCentred(nearNullIsland())).isTrue();
    // These map coordinates happen to lie one earth radius from the origin.
    assertThat(TrackFrame.isEarthCentred(track("utm", new Vector3(500_000, 6_358_500, 100))))
        .isFalse();
    assertThat(TrackFrame.isEarthCentred(track("millimetres", new Vector3(1000, 2000, 30_000))))
        .isFalse();
  }

  @Test
  void earthCentredPositionsAndSigmasAreTurnedLevel() {
    List<Fix> fixes = TrackFrame.of(List.of(nearNullIsland()), null, null).tracks().get(0).fixes();

    assertThat(fixes.get(1).position().minus(fixes.get(0).position()).toArray())
        .containsExactly(new double[] {100, 0, 0}, within(0.01));
    assertThat(fixes.get(0).sigma().toArray())
        .containsExactly(new double[] {0.01, 0.02, 0.03}, within(1e-4));
  }

  @Test
  void mapScaleIsTakenOutAndPutBack() {
    Vector3 end = new Vector3(500_000, 5_501_000, 0);
    TrackFrame frame =
        TrackFrame.of(List.of(track("utm", at(500_000, 5_500_000), end)), "EPSG:32632", null);
    List<Fix> fixes = frame.tracks().get(0).fixes();

    // The scale of UTM is 0.9996 on the central meridian.
    assertThat(fixes.get(1).position().minus(fixes.get(0).position()).length())
        .isCloseTo(1000 / 0.9996, within(0.001));
    assertThat(frame.world().toMap(fixes.get(1).position()).minus(end).length()).isLessThan(0.001);
  }

  @Test
  void mixedKindsOfCoordinatesAreRefused() {
    Track local = track("local", at(1, 2), at(3, 4));

    assertRefused(() -> TrackFrame.of(List.of(nearNullIsland(), local), null, null), "local");
    assertRefused(() -> TrackFrame.of(List.of(local), "EPSG:4326", null), "EPSG:4326");
  }
}
