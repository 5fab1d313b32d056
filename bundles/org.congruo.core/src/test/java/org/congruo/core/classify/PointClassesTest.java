package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.scanOf;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class PointClassesTest {
  private static final List<Vector3> YARD = surface(3, 0.1, (x, y) -> 0);

  @Test
  void aWallIsBuiltDownToItsFoot() {
    List<Vector3> wall =
        drawn(1, 3000, random -> slab(random, 2, 0.002, 2).plus(new Vector3(0, 4, 0)));

    assertThat(share(YARD, wall, at -> at.z() < 0.1, PointClasses.BUILT)).isGreaterThan(0.7);
  }

  @Test
  void vegetationIsClassedByItsHeightDownToTheGround() {
    List<Vector3> bush = drawn(1, 6000, random -> slab(random, 1, 1, 3));

    assertThat(share(YARD, bush, at -> at.z() > 0.05 && at.z() < 0.15, PointClasses.LOW_VEGETATION))
        .isGreaterThan(0.9);
    assertThat(share(YARD, bush, at -> at.z() > 2.1, PointClasses.HIGH_VEGETATION))
        .isGreaterThan(0.9);
  }

  @Test
  void aPointOverDenseGroundIsNoGroundAndOneUnderItIsNoise() {
    assertThat(share(YARD, List.of(new Vector3(0, 0, -2)), at -> true, PointClasses.NOISE)).isOne();
    assertThat(
            share(
                surface(3, 0.05, (x, y) -> 0),
                drawn(1, 300, random -> slab(random, 0.6, 0.6, 0.002).plus(Vector3.UP.times(0.38))),
                at -> true,
                PointClasses.GROUND))
        .isLessThan(0.1);
  }

  @Test
  void aLowStrayPointDoesNotPullDenseGroundDown() {
    List<Vector3> floor = surface(0.45, 0.02, (x, y) -> 0);

    assertThat(share(List.of(new Vector3(0, 0, -1)), floor, at -> true, PointClasses.GROUND))
        .isGreaterThan(0.99);
  }

  @Test
  void sparseGroundHasHalfAMetreOfToleranceWhateverItsLabels() {
    List<Vector3> field = surface(20, 1, (x, y) -> 0);

    assertThat(
            share(
                field,
                drawn(1, 600, random -> slab(random, 20, 20, 0.45)),
                at -> true,
                PointClasses.GROUND))
        .isOne();
  }

  @Test
  void theToleranceGrowsWithTheSlope() {
    assertThat(
            share(
                List.of(),
                surface(40, 0.8, (x, y) -> 2 * x),
                at -> at.x() < -20 && at.x() > -38,
                PointClasses.GROUND))
        .isGreaterThan(0.95);
  }

  @Test
  void inSparseDataNothingIsTakenForRock() {
    assertThat(
            share(
                List.of(),
                surface(20, 0.5, (x, y) -> Math.max(0, 8 - Math.hypot(x, y))),
                at -> at.z() > 5,
                PointClasses.GROUND))
        .isZero();
  }

  @Test
  void aSteepHeapIsGroundAtAnyDenseSpacing() {
    for (double step : new double[] {0.05, 0.2}) {
      List<Vector3> heap =
          surface(50 * step, step, (x, y) -> Math.max(0, 60 * step - 3 * Math.hypot(x, y)));
      assertThat(share(List.of(), heap, at -> at.z() > 0.5, PointClasses.GROUND))
          .isGreaterThan(0.95);
    }
  }

  @Test
  void aHeapHoldsTogetherWhereItsPointsLieFurtherApartThanElsewhere() {
    List<Vector3> ground =
        surface(12, 0.2, (x, y) -> 0).stream()
            .filter(at -> Math.hypot(at.x(), at.y()) > 6)
            .toList();
    List<Vector3> heap =
        surface(6.3, 0.7, (x, y) -> 6 - Math.hypot(x, y)).stream()
            .filter(at -> at.z() > 0)
            .toList();

    assertThat(share(ground, heap, at -> at.z() > 2, PointClasses.GROUND)).isGreaterThan(0.9);
  }

  @Test
  void weedsOnAHeapAreNoRock() {
    List<Vector3> heap = surface(4, 0.08, (x, y) -> Math.max(0, 3.5 - Math.hypot(x, y)));
    List<Vector3> weeds =
        drawn(1, 200, random -> slab(random, 1.2, 1.2, 0.25).plus(new Vector3(0.3, -0.6, 0.05)))
            .stream()
            .map(at -> at.plus(Vector3.UP.times(3.5 - Math.hypot(at.x(), at.y()))))
            .toList();

    assertThat(share(heap, weeds, at -> true, PointClasses.GROUND)).isLessThan(0.1);
  }

  @Test
  void inSparseDataLoneReturnsUnderACanopyAreGround() {
    List<Vector3> canopy = surface(10, 0.3, (x, y) -> 4 + 0.3 * Math.sin(3 * x) * Math.sin(3 * y));

    assertThat(share(canopy, surface(10, 5, (x, y) -> 0), at -> true, PointClasses.GROUND))
        .isGreaterThan(0.9);
  }

  @Test
  void aSparseClusterFarUnderTheGroundIsNoise() {
    List<Vector3> echoes =
        drawn(1, 6, random -> slab(random, 0.2, 0.2, 0.2).plus(new Vector3(0, 0, -8)));

    assertThat(share(surface(20, 1, (x, y) -> 0), echoes, at -> true, PointClasses.NOISE)).isOne();
  }

  /**
   * Classifies {@code thing} together with {@code others}. Returns the share with the wanted class
   * among the points of {@code thing} that pass {@code among}.
   */
  private static double share(
      List<Vector3> others, List<Vector3> thing, Predicate<Vector3> among, byte wanted) {
    byte[] classes =
        new PointClasses(scanOf(both(thing, others)), place -> false, Workers.ONE, Progress.NONE)
            .classes();
    return IntStream.range(0, thing.size())
        .filter(i -> among.test(thing.get(i)))
        .map(i -> classes[i] == wanted ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
