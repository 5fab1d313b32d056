package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.classify.Clouds.shareOf;
import static org.congruo.core.classify.Clouds.slab;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;

class UndergrowthTest {
  private static final Function<SplittableRandom, Vector3> GRASS = cover(0.4, 0.04, 0.25);

  @Test
  void scatteredPointsOverAPlaneAreUndergrowth() {
    assertThat(found(GRASS, 0.05)).isGreaterThan(0.8);
  }

  @Test
  void groundAndCoverEachNeedTheirShare() {
    assertThat(found(cover(0.75, 0.06, 0.3), 0.05)).isLessThan(0.1);
    assertThat(found(cover(0.07, 0.06, 0.4), 0.05)).isLessThan(0.1);
  }

  @Test
  void coverThatIsLowOrOfOneHeightIsNoVegetation() {
    assertThat(found(cover(0.45, 0.06, 0.2), 0.17)).isLessThan(0.1);
    assertThat(found(cover(0.3, 0.18, 0.22), 0.05)).isLessThan(0.1);
  }

  @Test
  void aPlaneWithPointsBehindItIsNoGround() {
    assertThat(
            found(
                random ->
                    random.nextDouble() < 0.1
                        ? slab(random, 1, 1, 0).minus(Vector3.UP.times(0.06))
                        : GRASS.apply(random),
                0.05))
        .isLessThan(0.1);
  }

  @Test
  void aRoughHeapHasNoGroundUnderIt() {
    assertThat(
            found(
                random -> {
                  Vector3 at = slab(random, 1, 1, 0);
                  return at.plus(
                      Vector3.UP.times(at.x() > 0.6 ? random.nextDouble(0.04, 0.25) : 0));
                },
                0.05))
        .isLessThan(0.1);
  }

  @Test
  void aWallAndANarrowStripAreNoGround() {
    assertThat(found(GRASS.andThen(at -> new Vector3(at.x(), at.z(), at.y())), 0.05)).isZero();
    assertThat(found(GRASS.andThen(at -> new Vector3(3 * at.x(), 0.4 * at.y(), at.z())), 0.05))
        .isZero();
  }

  @Test
  void theGroundMayBeRoughInProportionToTheSpacingOrTheNoise() {
    assertThat(found(random -> GRASS.apply(random).times(10).plus(slab(random, 0, 0, 0.12)), 0.05))
        .isGreaterThan(0.7);
    assertThat(
            found(
                random -> cover(0.4, 0.2, 0.6).apply(random).plus(slab(random, 0, 0, 0.06)), 0.25))
        .isGreaterThan(0.7);
  }

  /**
   * Returns a generator of points over one square metre. The given share lies between the heights
   * {@code low} and {@code high}, and the rest on the ground.
   */
  private static Function<SplittableRandom, Vector3> cover(double share, double low, double high) {
    return random ->
        new Vector3(
            random.nextDouble(),
            random.nextDouble(),
            random.nextDouble() < share ? random.nextDouble(low, high) : 0);
  }

  private static double found(Function<SplittableRandom, Vector3> point, double minDepth) {
    return shareOf(point, group -> Undergrowth.in(group, minDepth).isPresent());
  }
}
