package org.congruo.core.deformation.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcessScatterTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"30, 0, 3, true", "4, 0, 3, false", "30, 0, 1.12, false", "30, 10, 1, false"})
  void onlyClearScatterOfManyPatchesIsReported(
      int side, double shift, double sigmas, boolean found) {
    assertThat(
            scatter(
                    side,
                    patch -> Measurements.of(SIGMA * (shift + sigmas * random.nextGaussian())))
                .isPresent())
        .isEqualTo(found);
  }

  @Test
  void meanHeightsWithWideSigmasDoNotMaskIt() {
    OptionalDouble found =
        scatter(
            30,
            patch ->
                patch.centre().x() > 0
                    ? Measurements.of(3 * SIGMA * random.nextGaussian())
                    : Measurements.of(DistanceMethod.MEAN_HEIGHTS, 1, 0, 0, 0));

    assertThat(found.orElse(0)).isCloseTo(3 * SIGMA, withinPercentage(15));
  }

  private static OptionalDouble scatter(int side, Function<Patch, PatchMeasurement> measured) {
    EpochChanges changes = Measurements.changes(Measurements.level(side), measured, true);
    return ExcessScatter.of(changes.rows(1, changes.covariance(Realignment.NONE), false));
  }
}
