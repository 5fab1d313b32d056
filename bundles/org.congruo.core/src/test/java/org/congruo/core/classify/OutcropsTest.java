package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.labelsOf;
import static org.congruo.core.classify.Clouds.scanOf;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;

class OutcropsTest {
  private static final List<Vector3> GROUND = surface(7, 0.2, (x, y) -> 0);
  private static final Predicate<Vector3> LOW = at -> at.z() < 0.1;
  private static final Vector3 ON_WALL = new Vector3(0.2, 0.2, 1.8);
  private static final Vector3 ON_TOP = new Vector3(0.2, 0.2, 3);

  @Test
  void aHeapIsRockDownToItsFoot() {
    Outcrops heap = among(surface(5, 0.15, (x, y) -> Math.max(0, 3.1 - Math.hypot(x, y))), LOW);

    assertThat(heap.isRock(new Vector3(1, 0.2, 2.1))).isTrue();
    assertThat(heap.isRock(new Vector3(3, 0.2, 0.1))).isTrue();
  }

  @Test
  void aSteepFaceIsRockIfItIsNotPlumbAndIsLongOrMostOfTheScene() {
    assertThat(among(both(GROUND, wall(12, 0.1)), LOW).isRock(ON_WALL)).isTrue();
    assertThat(among(both(GROUND, wall(12, 0)), LOW).isRock(ON_WALL)).as("plumb").isFalse();
    assertThat(among(both(GROUND, wall(4, 0.1)), LOW).isRock(ON_WALL))
        .as("as short as a car")
        .isFalse();
    assertThat(among(wall(4, 0.1), LOW).isRock(ON_WALL)).as("alone").isTrue();
  }

  @Test
  void aCrownOnAThinTrunkIsNoRock() {
    List<Vector3> crown = surface(2.5, 0.12, (x, y) -> 5 - 1.2 * Math.hypot(x, y));
    List<Vector3> trunk = drawn(1, 200, random -> slab(random, 0.1, 0.1, 5));

    assertThat(among(both(GROUND, both(crown, trunk)), LOW).isRock(new Vector3(1, 0.2, 3.8)))
        .isFalse();
  }

  @Test
  void aStrayPointOverAHeapIsNoPartOfIt() {
    Vector3 stray = new Vector3(1, 0.2, 2.85);
    List<Vector3> heap = surface(3.5, 0.06, (x, y) -> Math.max(0, 3.1 - Math.hypot(x, y)));

    assertThat(among(both(heap, List.of(stray)), LOW).isRock(stray)).isFalse();
  }

  @Test
  void aBushIsNoRock() {
    assertThat(
            among(both(GROUND, drawn(1, 3000, random -> slab(random, 2, 2, 2))), LOW)
                .isRock(new Vector3(1, 1, 1)))
        .isFalse();
  }

  @Test
  void aFlatTopOverASheerDropIsARoofUnlessItIsRoughOrMeetsTheGround() {
    assertThat(among(mesa(0), LOW).isRock(ON_TOP)).isFalse();
    assertThat(among(mesa(0.15), LOW).isRock(ON_TOP)).as("rough").isTrue();
    assertThat(among(mesa(0), LOW.or(at -> at.x() > 4)).isRock(ON_TOP)).as("a plateau").isTrue();
  }

  /** Returns a wall 3 m high. {@code lean} is its horizontal offset per metre of height. */
  private static List<Vector3> wall(double length, double lean) {
    return drawn(
        1,
        (int) (200 * length),
        random -> {
          Vector3 at = slab(random, length, 0.002, 3);
          return new Vector3(at.x() - length / 2, at.y() + 0.02 + lean * at.z(), at.z());
        });
  }

  /** Returns a block 10 m wide and 3 m high, as it is seen from the air. */
  private static List<Vector3> mesa(double relief) {
    return both(
        surface(
            6,
            0.12,
            (x, y) ->
                Math.max(Math.abs(x), Math.abs(y)) < 5
                    ? 3 + relief * Math.sin(9 * x) * Math.sin(9 * y)
                    : 0),
        drawn(1, 500, random -> slab(random, 10, 0.01, 3).plus(new Vector3(-5, 5, 0))));
  }

  private static Outcrops among(List<Vector3> points, Predicate<Vector3> onGround) {
    return new Outcrops(
        scanOf(points).points(),
        labelsOf(points),
        point -> onGround.test(points.get(point)),
        0.4,
        Progress.NONE);
  }
}
