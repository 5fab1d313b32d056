package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class SolidSurfacesTest {
  @Test
  void aFlatPieceNeedsSixtyPointsUnlessItRunsOnOutsideTheZone() {
    assertThat(solidShare(surface(0.5, 0.1, (x, y) -> 0), at -> true, 0)).isGreaterThan(0.9);
    assertThat(solidShare(surface(0.35, 0.1, (x, y) -> 0), at -> true, 0)).isZero();
    assertThat(solidShare(surface(0.35, 0.1, (x, y) -> 0), at -> at.x() < 0, 0)).isGreaterThan(0.9);
  }

  @Test
  void leavesThatMeetAtRightAnglesDoNotJoin() {
    for (int seed = 0; seed < 50; seed++) {
      List<Vector3> level = drawn(seed, 45, random -> slab(random, 0.3, 0.3, 0));
      List<Vector3> upright = drawn(seed + 50, 45, random -> slab(random, 0, 0.3, 0.3));

      assertThat(solidShare(both(level, upright), at -> true, 0.005)).isZero();
    }
  }

  @Test
  void aWireIsSolid() {
    List<Vector3> wire = drawn(1, 80, random -> slab(random, 2, 0.01, 0.01));

    assertThat(solidShare(wire, at -> true, 0)).isGreaterThan(0.9);
  }

  @Test
  void aSurfaceMayBeAsThickAsTheNoise() {
    List<Vector3> wall = drawn(1, 400, random -> slab(random, 0.4, 0.4, 0.018));

    assertThat(solidShare(wall, at -> true, 0.006)).isGreaterThan(0.9);
  }

  private static double solidShare(List<Vector3> points, Predicate<Vector3> inZone, double noise) {
    BitSet zone = new BitSet();
    IntStream.range(0, points.size()).forEach(i -> zone.set(i, inZone.test(points.get(i))));
    PointCloud cloud = PointCloud.of(points);
    return SolidSurfaces.in(zone, cloud, new PlaceIndex(cloud), noise).cardinality()
        / (double) zone.cardinality();
  }
}
