package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.Measurements.meanHeights;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.survey.Variogram;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.ChangeCovariance;
import org.ejml.data.DMatrix3x3;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpochChangesTest {
  private static final double VARIANCE = SIGMA * SIGMA;
  private static final List<Patch> FOUR = Measurements.level(2);

  @ParameterizedTest
  @CsvSource({"true, 0.75", "false, 1"})
  void alignmentLowersTheVarianceOfItsTiesOnlyIfTheScanOrderIsKnown(boolean known, double share) {
    double[][] gains = new double[6][4];
    Arrays.fill(gains[2], 0.25);
    Realignment mean =
        new Realignment(
            SmallMotion.about(Vector3.UP), new int[] {0, 1, 2, 3}, gains, new SimpleMatrix(6, 6));
    EpochChanges changes = Measurements.changes(FOUR, patch -> Measurements.of(0), known);

    assertThat(changes.covariance(mean).ofSum(new int[] {0}, new double[] {1}))
        .isCloseTo(share * VARIANCE, withinPercentage(0.1));
  }

  @Test
  void correlatedErrorsDoNotAverageOutOfASum() {
    EpochChanges changes =
        Measurements.changes(FOUR, at -> 0)
            .with(error(0, VARIANCE, 0, new Variogram(1, 1e9, List.of())));

    assertThat(
            changes
                .covariance(Realignment.NONE)
                .ofSum(new int[] {0, 1, 2, 3}, new double[] {1, 1, 1, 1}))
        .isCloseTo(16 * 2 * VARIANCE, withinPercentage(0.1));
  }

  @Test
  void independentSurveyErrorAveragesOutOverADrawnPatch() {
    Patch drawn =
        new Patch(
            Vector3.ZERO,
            Vector3.UP,
            Measurements.level(1).get(0).face().map(at -> at.times(10)),
            "slab");
    EpochChanges changes =
        Measurements.changes(List.of(FOUR.get(0), drawn), at -> 0)
            .with(error(0, 1, 0, SurveyError.NONE.variogram()));

    assertThat(changes.surveyVariance(0)).isEqualTo(1);
    assertThat(changes.surveyVariance(1)).isCloseTo(0.01, withinPercentage(0.1));
  }

  @Test
  void overestimatedNoiseIsLowered() {
    EpochChanges changes =
        Measurements.changes(FOUR, at -> 0).with(error(-0.36, 0, 0, SurveyError.NONE.variogram()));

    assertThat(changes.distanceOf(0).sigma()).isCloseTo(0.8 * SIGMA, withinPercentage(0.1));
  }

  @Test
  void errorOfMeanHeightsSparesReplacedSurfaces() {
    EpochChanges changes =
        Measurements.changes(
                FOUR,
                patch ->
                    patch.centre().x() < 0
                        ? meanHeights(0)
                        : Measurements.replaced(1, PatchMeasurement.Found.WHOLE, 1),
                true)
            .with(error(0, 0, 1, SurveyError.NONE.variogram()));

    assertThat(changes.surveyVariance(0)).isEqualTo(1);
    assertThat(changes.surveyVariance(1)).isZero();
  }

  @Test
  void detectableMovementIsSignificantAsADistanceToo() {
    ChangeCovariance lopsided =
        new ChangeCovariance(
            new DMatrix3x3(1, 0.9, 0, 0.9, 1, 0, 0, 0, 1), Double.POSITIVE_INFINITY);

    Measurement found =
        new CongruencyTest(TestRule.DEFAULT)
            .measure(new double[3], lopsided, DistanceMethod.SHARED_SHAPE);

    assertThat(found.detectable()).isCloseTo(1.96 + 0.84, within(0.01));
  }

  @Test
  void meanHeightsAreTestedByTheirDistanceAlone() {
    EpochChanges changes = Measurements.changes(FOUR, patch -> meanHeights(1.96 * SIGMA), true);

    assertThat(changes.pValues(changes.covariance(Realignment.NONE), false, patch -> true)[0])
        .isCloseTo(0.05, within(1e-4));
  }

  private static SurveyError error(
      double perNoise, double vertical, double coarse, Variogram variogram) {
    return new SurveyError(
        perNoise, vertical, 0, 0, 0, coarse, new Span(0, 0), SurveyError.NONE.tilt(), variogram);
  }
}
