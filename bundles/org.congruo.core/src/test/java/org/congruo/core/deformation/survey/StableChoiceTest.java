package org.congruo.core.deformation.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.junit.jupiter.api.Test;

class StableChoiceTest {
  private static final int SIDE = 40;

  /** A tenth of the ground rose by 18 mm. The survey error is 3 mm, and the noise 1 mm. */
  private static final List<Residual> GROUND = ground();

  @Test
  void anAreaThatMovedAsOneIsLeftOutAndTheRestGivesTheError() {
    StableChoice choice = StableChoice.of(GROUND, false, (stable, error) -> GROUND);

    assertThat(choice.residuals())
        .noneMatch(one -> one.patch().centre().x() < 3)
        .hasSizeGreaterThan(SIDE * SIDE * 3 / 4);
    assertThat(choice.error().ofDistance(Vector3.UP, 1e-6, new Texture(0, 0, false)))
        .isCloseTo(9e-6, withinPercentage(20));
  }

  @Test
  void declaredGroundIsAllBelieved() {
    assertThat(StableChoice.of(GROUND, true, (stable, error) -> GROUND).stable())
        .hasSize(SIDE * SIDE);
  }

  private static List<Residual> ground() {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, SIDE * SIDE)
        .mapToObj(
            i ->
                Residual.along(
                    new Vector3(i % SIDE, Math.floorDiv(i, SIDE), 0),
                    Vector3.UP,
                    new Estimate(
                        Math.sqrt(10e-6) * random.nextGaussian() + (i % SIDE < 4 ? 0.018 : 0),
                        0.001)))
        .toList();
  }
}
