package org.congruo.core.deformation.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;
import org.junit.jupiter.api.Test;

class VariogramTest {
  private static final List<Patch> GROUND = Measurements.level(16);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void independentErrorsAreNotCorrelated() {
    for (int trial = 0; trial < 15; trial++) {
      assertThat(fit(GROUND, patch -> random.nextGaussian()).share()).isZero();
    }
  }

  @Test
  void grossErrorsDoNotHideTheCorrelation() {
    assertThat(fit(GROUND, patch -> random.nextInt(80) == 0 ? 100 : wave(patch)).share())
        .isGreaterThan(0.7);
  }

  @Test
  void facesThatLookApartAreNotPaired() {
    List<Patch> faces =
        Stream.concat(
                GROUND.stream(),
                GROUND.stream()
                    .map(
                        patch ->
                            Measurements.patch(
                                patch.centre().minus(Vector3.UP), Vector3.UP.times(-1))))
            .toList();

    assertThat(fit(faces, patch -> wave(patch) * patch.normal().z()).semivarianceAt(1))
        .isLessThan(0.3);
  }

  @Test
  void aFewPairsMakeNoBin() {
    assertThat(fit(Measurements.level(3), VariogramTest::wave).bins()).isEmpty();
  }

  private static double wave(Patch patch) {
    return Math.sin(patch.centre().x() / 2) + Math.sin(patch.centre().y() / 2);
  }

  private static Variogram fit(List<Patch> patches, ToDoubleFunction<Patch> value) {
    return Variogram.of(patches, patches.stream().mapToDouble(value).toArray());
  }
}
