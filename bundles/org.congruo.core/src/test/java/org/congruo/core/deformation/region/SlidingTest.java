package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.geodesy.Rotation;
import org.junit.jupiter.api.Test;

class SlidingTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Returns patches in rows of ten. Their normals deviate randomly from the vertical. */
  private List<PatchResult> rough(int count, ToDoubleBiFunction<Vector3, Vector3> distance) {
    List<PatchResult> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int line = i / 10;
      Vector3 place = new Vector3(i % 10, line, 0);
      Vector3 normal =
          new Vector3(random.nextDouble(-0.4, 0.4), random.nextDouble(-0.4, 0.4), 1).unit();
      rows.add(
          PatchMaps.row(place.x(), place.y(), 0, normal, distance.applyAsDouble(place, normal)));
    }
    return rows;
  }

  private static double chequered(Vector3 place) {
    return (place.x() + place.y()) % 2 == 0 ? 1 : -1;
  }

  @Test
  void aShiftAlongRoughGroundIsASlideAndASettlementIsNot() {
    assertThat(Sliding.showsIn(rough(100, (place, normal) -> 0.05 * normal.x()))).isTrue();
    assertThat(Sliding.showsIn(rough(100, (place, normal) -> -0.05 * normal.z()))).isFalse();
  }

  @Test
  void fewPatchesShowNothing() {
    assertThat(Sliding.showsIn(rough(19, (place, normal) -> normal.x()))).isFalse();
    assertThat(Sliding.showsIn(rough(40, (place, normal) -> place.x() < 3 ? chequered(place) : 0)))
        .isFalse();
  }

  @Test
  void largeMixedSignsCountOnlyInAPartOfTheScene() {
    assertThat(
            Sliding.showsIn(
                rough(100, (place, normal) -> place.y() < 4 ? 0.02 * chequered(place) : 0)))
        .isTrue();
    assertThat(
            Sliding.showsIn(
                rough(100, (place, normal) -> place.y() < 4 ? 0.005 * chequered(place) : 0)))
        .isFalse();
    assertThat(Sliding.showsIn(rough(100, (place, normal) -> 0.02 * chequered(place)))).isFalse();
  }

  @Test
  void aSlideInACornerOfASettlementIsNotThePatternOfTheScene() {
    assertThat(
            Sliding.showsIn(
                rough(300, (place, normal) -> place.y() < 5 ? 0.05 * normal.x() : -0.05)))
        .isFalse();
  }

  @Test
  void aPipeThatMovedSidewaysDidNotSlide() {
    List<PatchResult> rows = new ArrayList<>();
    for (int ring = 0; ring < 10; ring++) {
      for (int k = 0; k < 8; k++) {
        Vector3 normal = Rotation.about(Vector3.NORTH, (k + 0.5) * Math.PI / 4).apply(Vector3.UP);
        rows.add(PatchMaps.row(normal.x(), ring, normal.z(), normal, 0.05 * normal.x()));
      }
    }

    assertThat(Sliding.showsIn(rows)).isFalse();
  }
}
