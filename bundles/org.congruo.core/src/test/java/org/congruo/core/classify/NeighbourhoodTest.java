package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.groupOf;
import static org.congruo.core.classify.Clouds.shareOf;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class NeighbourhoodTest {
  private static final Function<SplittableRandom, Vector3> LEAVES =
      random -> slab(random, 0.3, 0.3, 0.3);
  private static final Predicate<Neighbourhood> POROUS = group -> group.isPorous(0.05);
  private static final Predicate<Neighbourhood> LAYER = group -> group.isLayer(0.05);

  @Test
  void leavesPassEveryTestOfVegetationIfTheyAreEnough() {
    assertThat(
            shareOf(
                LEAVES,
                POROUS.and(LAYER).and(Neighbourhood::isJumbled).and(Neighbourhood::isFuzzy)))
        .isGreaterThan(0.9);
    assertThat(groupOf(drawn(1, 15, LEAVES)).isThickerThan(0.05)).isFalse();
  }

  @Test
  void aNoisyRodIsNotPorous() {
    assertThat(shareOf(random -> slab(random, 0.9, 0.18, 0.18), POROUS)).isLessThan(0.05);
  }

  @Test
  void twoScansOfOneWallThatDisagreeFillNoLayer() {
    assertThat(
            shareOf(
                random ->
                    slab(random, 0.4, 0.4, 0.002).plus(Vector3.UP.times(0.06 * random.nextInt(2))),
                POROUS.or(group -> group.isLayer(0.1))))
        .isLessThan(0.05);
  }

  @Test
  void aLayerMustBeDeepForItsSpacingAndForTheNoise() {
    assertThat(shareOf(random -> slab(random, 1, 1, 0.15), POROUS)).isLessThan(0.1);
    assertThat(shareOf(random -> slab(random, 0.1, 0.1, 0.04), LAYER)).isLessThan(0.05);
  }

  @Test
  void pipesAreSmoothCloseUp() {
    Function<SplittableRandom, Vector3> pipes =
        random -> {
          int pipe = random.nextInt(3);
          double along = random.nextDouble(0.4);
          return pipe == 0
              ? new Vector3(along, 0, 0.3)
              : pipe == 1 ? new Vector3(0.3, along, 0) : new Vector3(0, 0.3, along);
        };

    assertThat(
            shareOf(
                pipes, POROUS.or(LAYER).or(Neighbourhood::isJumbled).or(Neighbourhood::isFuzzy)))
        .isLessThan(0.05);
  }

  @Test
  void theCornerOfABlockIsNotPorous() {
    assertThat(shareOf(Clouds::corner, POROUS)).isLessThan(0.05);
  }

  @Test
  void aSmoothSurfaceIsThinBothInMetresAndForItsWidth() {
    assertThat(shareOf(random -> slab(random, 0.3, 0.3, 0.035), Neighbourhood::isFuzzy))
        .isLessThan(0.1);
    assertThat(shareOf(random -> slab(random, 1, 1, 0.125), Neighbourhood::isFuzzy))
        .isGreaterThan(0.5);
    assertThat(shareOf(random -> slab(random, 0.04, 0.04, 0.04), Neighbourhood::isFuzzy))
        .isGreaterThan(0.9);
  }

  @Test
  void aRoughSheetIsNoJumble() {
    assertThat(shareOf(random -> slab(random, 1, 1, 0.25), Neighbourhood::isJumbled))
        .isLessThan(0.05);
  }

  @Test
  void tooFewPointsCannotRuleOutFoliage() {
    assertThat(Foliage.mayLieAt(Vector3.ZERO, PointCloud.of(surface(0.5, 0.2, (x, y) -> 0))))
        .isTrue();
    assertThat(Foliage.mayLieAt(Vector3.ZERO, PointCloud.of(surface(0.5, 0.1, (x, y) -> 0))))
        .isFalse();
  }

  @Test
  void shapesFollowFromFlatnessAndSlope() {
    assertThat(shapeOf(random -> slab(random, 1, 1, 0.01))).isEqualTo(Label.FLAT);
    assertThat(shapeOf(random -> slab(random, 1, 0.01, 1))).isEqualTo(Label.PLUMB);
    assertThat(
            groupOf(
                    surface(0.5, 0.1, (x, y) -> 0).stream()
                        .map(at -> new Vector3(at.x(), 0.1 * at.y(), at.y()))
                        .toList())
                .shape())
        .as("a leaning wall")
        .isEqualTo(Label.STEEP);
    assertThat(shapeOf(random -> slab(random, 0.1, 0.001, 2))).as("a pole").isEqualTo(Label.STEEP);
    assertThat(shapeOf(random -> slab(random, 2, 0.001, 0.1))).as("a rail").isEqualTo(Label.ROUGH);
  }

  private static Label shapeOf(Function<SplittableRandom, Vector3> point) {
    return groupOf(drawn(1, Neighbourhood.MAX_POINTS, point)).shape();
  }
}
