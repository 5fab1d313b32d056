package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.groupOf;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.Voxel;
import org.junit.jupiter.api.Test;

class TileLabelsTest {
  private static final List<Vector3> FLOOR = surface(1, 0.04, (x, y) -> 0);
  private static final List<Vector3> BUSH = box(1000, 0.6, 0.6, 0.6, 0, 0.03);

  @Test
  void aLonePointIsNoiseAndSparseGroundIsNot() {
    assertThat(share(List.of(new Vector3(0, 0, 0.5)), FLOOR, Label.NOISE)).isOne();
    assertThat(
            share(
                surface(10, 0.5, (x, y) -> 0.3 * Math.sin(x) * Math.sin(y)),
                List.of(),
                Label.NOISE))
        .as("sparse ground")
        .isZero();
  }

  @Test
  void thePointsOfAWireAreNotLone() {
    List<Vector3> wire =
        IntStream.range(0, 40)
            .mapToObj(i -> new Vector3(0.045 * i - 0.9, 0.03 * i - 0.6, 0.3))
            .toList();

    assertThat(share(wire, FLOOR, Label.NOISE)).isZero();
  }

  @Test
  void aBushGoesAndTheFloorUnderItStays() {
    List<Vector3> low = box(400, 0.7, 0.7, 0.15, 0, 0.02);

    assertThat(green(BUSH, FLOOR)).isGreaterThan(0.95);
    assertThat(green(low, FLOOR)).isGreaterThan(0.95);
    assertThat(green(FLOOR, low)).isLessThan(0.03);
  }

  @Test
  void oneOrTwoPorousGroupsAreNoVegetation() {
    assertThat(green(box(60, 0.2, 0.2, 0.2, 0, 0.05), FLOOR)).isZero();
  }

  @Test
  void aFewPorousGroupsAmongManyJumbledOnesAreRubble() {
    List<Vector3> porous =
        drawn(1, Neighbourhood.MAX_POINTS, random -> slab(random, 0.3, 0.3, 0.3));
    List<Vector3> block =
        drawn(
            1,
            Neighbourhood.MAX_POINTS,
            random -> Clouds.corner(random).plus(slab(random, 0.04, 0.04, 0.04)));
    List<Vector3> row =
        IntStream.range(0, 16)
            .boxed()
            .flatMap(
                i -> (i >= 6 && i < 9 ? porous : block).stream().map(Vector3.EAST.times(i)::plus))
            .toList();

    assertThat(groupOf(porous).isPorous(0.05)).isTrue();
    assertThat(groupOf(block).isJumbled()).isTrue();
    assertThat(groupOf(block).isPorous(0.05)).isFalse();
    assertThat(green(row, List.of())).isZero();
  }

  @Test
  void thinGrassBesideABushGoesWithIt() {
    assertThat(green(box(448, 2, 1, 0.07, 0.6, 0), BUSH)).isGreaterThan(0.9);
  }

  @Test
  void sparseTwigsBetweenABushAndDenseRockGoWithTheBush() {
    List<Vector3> rock =
        drawn(4, 2000, random -> slab(random, 0.002, 1, 0.6).plus(Vector3.EAST.times(1.65)));

    assertThat(green(box(112, 1, 1, 0.3, 0.6, 0.3), both(box(300, 0.6, 1, 0.6, 0, 0), rock)))
        .isGreaterThan(0.95);
  }

  @Test
  void vegetationDoesNotSpreadFarIntoRubbleOrGravel() {
    assertThat(green(rubble(0.08), BUSH)).isLessThan(0.4);
    assertThat(green(rubble(0.25), BUSH)).isLessThan(0.02);
    assertThat(green(box(1500, 0.6, 0.6, 0.015, 0.6, 0), BUSH)).isLessThan(0.02);
  }

  @Test
  void mostPebblesOnTheFloorBesideABushStay() {
    List<Vector3> pebbles =
        surface(1, 0.15, (x, y) -> 0.04).stream()
            .filter(at -> Math.min(at.x(), at.y()) < -0.15 || Math.max(at.x(), at.y()) > 0.75)
            .toList();

    assertThat(green(pebbles, both(FLOOR, BUSH))).isLessThan(0.14);
  }

  @Test
  void sparseTreesGoAndMostOfTheGroundUnderThemStays() {
    List<Vector3> ground = box(1200, 100, 100, 0.1, 0, 0);
    List<Vector3> trees = box(800, 100, 100, 4, 0, 1);

    assertThat(green(trees, ground)).isGreaterThan(0.9);
    assertThat(green(ground, trees)).isLessThan(0.3);
  }

  /** Returns random points in a box of size (x, y, z), whose lowest corner is (west, 0, foot). */
  private static List<Vector3> box(
      int count, double x, double y, double z, double west, double foot) {
    return drawn(count, count, random -> slab(random, x, y, z).plus(new Vector3(west, 0, foot)));
  }

  /**
   * Returns the tops of square stones east of the bush. Each stone is {@code size} wide and up to
   * twice as high.
   */
  private static List<Vector3> rubble(double size) {
    return drawn(
        3,
        1000,
        random -> {
          Vector3 at = slab(random, 1.2, 1.2, 0);
          long stone = 1000 * Voxel.step(at.x(), size) + Voxel.step(at.y(), size);
          return at.plus(new Vector3(0.6, 0, new SplittableRandom(stone).nextDouble(2 * size)));
        });
  }

  private static double green(List<Vector3> thing, List<Vector3> others) {
    return share(thing, others, Label.VEGETATION);
  }

  /**
   * Labels {@code thing} together with {@code others}, and returns the share of {@code thing} that
   * gets the wanted label.
   */
  private static double share(List<Vector3> thing, List<Vector3> others, Label wanted) {
    byte[] labels = TileLabels.of(PointCloud.of(both(thing, others)), 0.05);
    return IntStream.range(0, thing.size())
        .map(i -> Label.of(labels[i]) == wanted ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
