package org.congruo.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.simulation.PointOrder;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs small simulation studies of a wall. The bounds are wide enough for the sampling error of so
 * few trials. The large studies are in the manual.
 */
class WallStudyTest {
  private static final TestRule RULE = new TestRule(TestKind.PLANE, 0.05, Correction.NONE);

  @ParameterizedTest
  @CsvSource({
    // Columns: points, patches per side, incidence angle, rough wall, point order, sensor profile
    // known, station known, epoch pairs, lowest and highest accepted false-alarm rate.
    "50, 10, 0, false, TIMES, true, true, 40, 0.04, 0.06",
    "50, 10, 70, false, TIMES, true, true, 40, 0.04, 0.06",
    "200, 6, 40, false, SHUFFLED, true, true, 30, 0.03, 0.07",
    "200, 6, 40, false, FILE, true, false, 20, 0.025, 0.08",
    "200, 6, 0, false, TIMES, false, false, 20, 0.025, 0.08",
    "200, 6, 30, false, SHUFFLED, false, false, 20, 0.025, 0.09",
    "200, 6, 20, true, TIMES, false, false, 16, 0.015, 0.08"
  })
  void falseAlarmsStayNearFivePercentAndAShiftIsFound(
      int points,
      int side,
      double incidence,
      boolean rough,
      PointOrder order,
      boolean profile,
      boolean station,
      int pairs,
      double least,
      double most) {
    NoiseModel.Request request =
        NoiseModel.Request.of(NoiseKind.FULL, profile ? SensorProfile.TYPICAL : null);
    WallStudy.Outcome outcome =
        study(
            new WallSetup(points, side, 5, incidence, rough),
            order,
            station,
            request,
            0.003,
            pairs);
    assertThat(outcome.falseAlarms()).isBetween(least, most);
    assertThat(outcome.power()).isGreaterThan(0.9);
    assertThat(outcome.whiteFalseAlarms()).isGreaterThan(0.25);
  }

  @ParameterizedTest
  @CsvSource({"RANGE, 0.03, 0.08", "DIAGONAL, 0.6, 0.75", "VIF, 0, 0.01"})
  void simplerModelsErrAsPublished(NoiseKind kind, double least, double most) {
    NoiseModel.Request request = NoiseModel.Request.of(kind, SensorProfile.TYPICAL);
    assertThat(
            study(new WallSetup(300, 6, 5, 0, false), PointOrder.TIMES, true, request, 0, 12)
                .falseAlarms())
        .isBetween(least, most);
  }

  @Test
  void paperPlaneHasThePublishedMeanStatistic() {
    assertThat(Columns.mean(PaperPlane.whiteStatistics(27, 26, 0.75, 0.7, 2000, 1)))
        .isCloseTo(28.95, withinPercentage(8));
  }

  @Test
  void gammaFitRecognisesChiSquare() {
    GammaFit fit = GammaFit.of(PaperPlane.whiteStatistics(5, 5, 0.5, 0, 20_000, 1));
    assertThat(fit.shape()).isCloseTo(1.5, within(0.05));
    assertThat(fit.criticalValue(0.05)).isCloseTo(7.815, within(0.2));
  }

  private static WallStudy.Outcome study(
      WallSetup setup,
      PointOrder order,
      boolean station,
      NoiseModel.Request request,
      double shift,
      int pairs) {
    return new WallStudy(
            setup, SensorProfile.TYPICAL, order, station, request, RULE, shift, pairs, 1)
        .run(Workers.allCores(), Progress.NONE);
  }
}
