package org.congruo.analysis.internal.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.rectangle;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.io.table.NamedPoints;
import org.congruo.io.vector.NamedFace;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class PlacesTest {
  private static final List<NamedFace> WEST = List.of(rectangle("west", 0, 0, 10, 10));
  private static final Envelope FAR = new Envelope(50, 60, 0, 10);

  private static Places stable(
      List<NamedFace> polygons, boolean outside, List<NamedPoints.NamedPoint> targets) {
    return new Places(
        List.of(),
        List.of(),
        List.of(),
        new Places.Stable(false, polygons, outside, targets, null, false, ""));
  }

  private static Places excluding(NamedFace polygon) {
    return new Places(WEST, List.of(polygon), List.of(), null);
  }

  @Test
  void exclusionsCutHolesIntoTheArea() {
    Places places = excluding(rectangle("pond", 4, 4, 6, 6));

    assertThat(places.ofInterest()).accepts(at(1, 1)).rejects(at(5, 5), at(20, 5));
    assertThat(places.notExcluded()).accepts(at(1, 1), at(20, 5)).rejects(at(5, 5));
    assertThat(places.mayHoldInterest(new Envelope(9, 20, 9, 20))).isTrue();
    assertThat(places.mayHoldInterest(FAR)).isFalse();
  }

  @Test
  void stableGroundLiesInsideOrOutsideItsPolygons() {
    Places inside = stable(WEST, false, List.of());
    Places outside = stable(WEST, true, List.of());

    assertThat(inside.mayBeStable()).accepts(at(5, 5)).rejects(at(55, 5));
    assertThat(inside.mayHoldStable(FAR)).isFalse();
    assertThat(outside.mayBeStable()).accepts(at(55, 5)).rejects(at(5, 5));
    assertThat(outside.mayHoldStable(FAR)).isTrue();
  }

  @Test
  void withoutPolygonsAllGroundMayBeStableUnlessThereAreTargets() {
    Places targets = stable(List.of(), false, List.of(new NamedPoints.NamedPoint("t", at(55, 5))));

    assertThat(stable(List.of(), false, List.of()).mayBeStable()).accepts(at(55, 5));
    assertThat(targets.mayBeStable()).rejects(at(55, 5));
    assertThat(targets.mayHoldStable(FAR)).isFalse();
  }

  @Test
  void excludedPointsAreDroppedButNotAllOfThem() {
    List<Vector3> points = surface(10, 1, (x, y) -> 100);

    assertThat(
            excluding(rectangle("road", 0, 0, 3, 10))
                .withoutExcluded(scanOf("a", points), Progress.NONE)
                .points()
                .toCloud()
                .points())
        .isEqualTo(points.stream().filter(point -> point.x() > 3).toList());
    assertRefused(
        () -> excluding(WEST.get(0)).withoutExcluded(scanOf("a", points), Progress.NONE),
        Setting.EXCLUDE.option());
  }
}
