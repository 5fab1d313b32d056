package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LargeChangeTest {
  private static final Epoch YARD = Scenes.ground(1, 24, (x, y) -> 0);

  @ParameterizedTest
  @ValueSource(doubles = {0.06, 0.5, 2, 9, -2})
  void pitOrBlockIsOneRegionAtAnyDepthAndWhenItIsLevelled(double depth) {
    Epoch dug =
        Scenes.ground(2, 24, (x, y) -> Math.abs(x - 12) < 5 && Math.abs(y - 11.7) < 2 ? -depth : 0);

    assertThat(Scenes.onlyVolume(Scenes.compare(YARD, dug)))
        .isCloseTo(-40 * depth, withinPercentage(3));
    assertThat(Scenes.onlyVolume(Scenes.compare(dug, YARD)))
        .isCloseTo(40 * depth, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 38, 60, 72, -60})
  void pileIsOneRegionAtAnySlopeAndWhenItIsTakenAway(double degrees) {
    double slope = Math.tan(Math.toRadians(degrees));
    Epoch piled =
        Scenes.ground(2, 24, (x, y) -> slope * Math.max(0, 6 - Math.hypot(x - 12, y - 12)));
    double volume = Math.PI * 216 * slope / 3;

    assertThat(Scenes.onlyVolume(Scenes.compare(YARD, piled)))
        .isCloseTo(volume, withinPercentage(2));
    assertThat(Scenes.onlyVolume(Scenes.compare(piled, YARD)))
        .isCloseTo(-volume, withinPercentage(2));
  }

  @Test
  void totalsAreThoseOfTheRegions() {
    Epoch worked =
        Scenes.ground(
            2,
            24,
            (x, y) ->
                Math.max(0, 3 - Math.hypot(x - 6, y - 6))
                    - Math.max(0, 2 - Math.hypot(x - 17, y - 17)));

    VolumeTotals totals = Scenes.compare(YARD, worked).volumes().totals();

    assertThat(totals.gain().value()).isCloseTo(9 * Math.PI, withinPercentage(3));
    assertThat(totals.loss().value()).isCloseTo(8 * Math.PI / 3, withinPercentage(5));
    assertThat(totals.net().value())
        .isCloseTo(totals.gain().value() - totals.loss().value(), within(1e-9));
    assertThat(totals.net().sigma()).isGreaterThan(totals.gain().sigma());
  }

  @Test
  void shadowIsUntestableAndNoChange() {
    Epoch later = Scenes.ground(2, 24, (x, y) -> 0);
    Epoch shadowed =
        later.select(
            later
                .cloud()
                .filter(
                    Ranking.range(0, later.cloud().size()),
                    place -> place.x() - Survey.SITE.x() < 16));

    EpochOutcome outcome = Scenes.compare(YARD, shadowed, 1);

    assertThat(outcome.volumes().regions()).isEmpty();
    assertThat(Tally.answeredShare(outcome.rows())).isCloseTo(2 / 3.0, within(0.03));
  }

  /** Each epoch missed a piece of another surface, and the two pieces lie one above the other. */
  @Test
  void gapsInAFloorAndACeilingAreNotPairedWithEachOther() {
    BiFunction<Long, Double, Epoch> room =
        (seed, lacking) -> {
          Epoch whole = new Survey(seed).floor(20_000, 0.1, 4).floor(20_000, 2.1, 4).toEpoch();
          Vector3 gap = Survey.SITE.plus(new Vector3(2, 2, lacking));
          return whole.select(
              whole
                  .cloud()
                  .filter(Ranking.range(0, 40_000), place -> place.minus(gap).length() > 0.6));
        };

    List<PatchResult> rows = Scenes.compare(room.apply(1L, 2.1), room.apply(2L, 0.1), 0.25).rows();

    assertThat(rows).noneMatch(row -> Math.abs(row.distance()) > 0.01);
    assertThat(Tally.of(rows).count(Verdict.UNTESTABLE)).isBetween(8, 24);
  }

  @Test
  void limitFromTheUserIsKept() {
    Epoch dug = Scenes.ground(2, 24, (x, y) -> Math.hypot(x - 12, y - 12) < 4 ? -3 : 0);

    List<PatchResult> rows =
        new EpochComparison(
                YARD, new ComparisonPlan(1, 2, 0, TestRule.DEFAULT), new Workers(2), Progress.NONE)
            .compare(1, dug, NoiseModel.Request.of(NoiseKind.FULL, null), Progress.NONE)
            .rows();

    assertThat(rows).noneMatch(row -> Math.abs(row.distance()) > 0.1);
    assertThat(Tally.of(rows).reasons().get(Reason.NO_PARTNER)).isGreaterThan(30);
  }

  @Test
  void trenchAndBlockNarrowerThanAPatchAreFound() {
    Epoch worked =
        Scenes.ground(
            2,
            24,
            (x, y) ->
                Math.abs(y - 5.05) < 0.75 && Math.abs(x - 12) < 9
                    ? -2
                    : Math.abs(x - 11.6) < 1.25 && Math.abs(y - 17.5) < 1.25 ? 3 : 0);

    VolumeTotals totals = Scenes.compare(YARD, worked, 2).volumes().totals();

    assertThat(totals.loss().value()).isCloseTo(54, withinPercentage(6));
    assertThat(totals.gain().value()).isCloseTo(18.75, withinPercentage(10));
  }

  @Test
  void pileAtTheCornerOfTheScanEndsWithIt() {
    Epoch piled = Scenes.ground(2, 24, (x, y) -> 0.6 * Math.max(0, 10 - Math.hypot(x, y)));

    Estimate volume = Scenes.compare(YARD, piled, 1.7).volumes().regions().get(0).volume();

    // The tolerance allows for noise, which moves the edge of the scan outwards by a few
    // millimetres.
    assertThat(volume.value()).isCloseTo(50 * Math.PI, within(0.8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.5, -0.4, 1})
  void aStepOfHalfACellShowsThoughNoPointLiesOnItsSides(double height) {
    Epoch dug =
        Scenes.ground(
            2,
            24,
            (x, y) -> Math.abs(x - 12) < 10 && Math.abs(y - 8 - 0.36 * x) < 0.35 ? height : 0);

    Estimate net = Scenes.compare(YARD, dug, 1.3).volumes().totals().net();

    assertThat(net.value()).isCloseTo(20 * 0.7 * height, withinPercentage(15));
  }

  @Test
  void housesSeenFromTheWestAndThenFromTheEastDidNotMove() {
    BiFunction<Long, Double, Epoch> town =
        (seed, side) -> {
          Survey survey =
              new Survey(seed, 0.01)
                  .surface(
                      16_000,
                      (a, b) ->
                          new Vector3(
                              40 * a,
                              20 * b,
                              40 * a % 20 > 5 && 40 * a % 20 < 15 && b > 0.25 && b < 0.75 ? 8 : 0));
          for (double middle : new double[] {10, 30}) {
            survey.surface(1600, (a, b) -> new Vector3(middle + 5 * side, 5 + 10 * a, 8 * b));
          }
          return survey.toEpoch();
        };

    EpochOutcome outcome = Scenes.compare(town.apply(1L, -1.0), town.apply(2L, 1.0), 1);

    assertThat(outcome.rows()).noneMatch(row -> Math.abs(row.distance()) > 5);
    assertThat(outcome.volumes().totals().loss().value()).isLessThan(5);
    assertThat(outcome.volumes().totals().gain().value()).isLessThan(5);
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "10, 0"})
  void wallMovedOnlyIfTheLaterStationFacesIt(double laterStation, int moved) {
    Epoch before = new Survey(1).wall(8000, 5, 2).toEpoch(new Vector3(0, 1, 1));
    Epoch after = new Survey(2).wall(8000, 5.3, 2).toEpoch(new Vector3(laterStation, 1, 1));

    assertThat(Tally.of(Scenes.compare(before, after, 0.2).rows()).significant()).isEqualTo(moved);
  }
}
