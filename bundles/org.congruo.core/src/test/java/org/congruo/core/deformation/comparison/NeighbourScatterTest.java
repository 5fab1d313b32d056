package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourScatterTest {
  private static final Planes FIELD = Planes.of(Planes.floor(28, 0.5));

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"1.1, 1", "1.7, 2.89", "20, 25"})
  void clearScatterInflatesTheVarianceUpToALimit(double sigmas, double factor) {
    assertThat(inflation(patch -> Measurements.of(noise(sigmas))).most())
        .isCloseTo(factor, withinPercentage(factor == 1 ? 0 : 20));
  }

  @Test
  void fewRowsInflateNothing() {
    assertThat(
            inflation(
                    patch ->
                        Measurements.of(Planes.isIn(patch, 0, 5, 0, 5) ? noise(5) : Double.NaN))
                .most())
        .isEqualTo(1);
  }

  @Test
  void meanHeightsDoNotCount() {
    assertThat(
            inflation(
                    patch ->
                        patch.centre().x() < 6
                            ? Measurements.of(noise(1))
                            : Measurements.meanHeights(noise(5)))
                .most())
        .isEqualTo(1);
  }

  @Test
  void noiseThatTiltsPatchesAlsoShiftsThem() {
    assertThat(inflation(patch -> smooth(noise(1), noise(1.7), noise(1.7))).most())
        .isCloseTo(2.89, withinPercentage(20));
  }

  @Test
  void wavesWhoseTiltsMatchAreMovement() {
    assertThat(
            inflation(
                    patch ->
                        smooth(
                            0.05 * Math.sin(patch.centre().x()) + noise(1),
                            0.05 * Math.cos(patch.centre().x()) + noise(1),
                            noise(1)))
                .most())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"8, false", "14, true"})
  void onlyALargeQuietPartKeepsItsVariance(int side, boolean kept) {
    Inflation found =
        inflation(patch -> Measurements.of(noise(Planes.isIn(patch, 0, side, 0, side) ? 1 : 4.5)));

    assertThat(found.of(FIELD.nearest(2.5, 2.5, 0.5))[0] == 1).isEqualTo(kept);
    assertThat(found.of(FIELD.nearest(22.5, 22.5, 0.5))[0]).isGreaterThan(10);
  }

  @Test
  void scanLinesAreJudgedAmongTheirLike() {
    PatchLayout layout =
        FIELD.with(at -> at.x() < 8 ? Prism.Kind.SCAN_LINE : Prism.Kind.SMOOTH, at -> 1);
    List<PatchMeasurement> measured =
        FIELD
            .measured(patch -> Measurements.meanHeights(noise(patch.centre().x() < 8 ? 10 : 1)))
            .measured();

    Inflation found =
        NeighbourScatter.inflation(layout, measured, List.of(FIELD.all()), new int[0], 1);

    assertThat(found.of(FIELD.nearest(2, 2, 0))[0]).isCloseTo(100, withinPercentage(30));
    assertThat(found.of(FIELD.nearest(20, 2, 0))[0]).isEqualTo(1);
  }

  private static PatchMeasurement smooth(double... change) {
    return Measurements.of(DistanceMethod.SHARED_SHAPE, SIGMA, change);
  }

  private static Inflation inflation(Function<Patch, PatchMeasurement> measured) {
    return NeighbourScatter.inflation(
        FIELD.layout(), FIELD.measured(measured).measured(), List.of(FIELD.all()), new int[0], 1);
  }

  private double noise(double sigmas) {
    return sigmas * SIGMA * random.nextGaussian();
  }
}
