package org.congruo.analysis.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.ranksOf;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.setOf;
import static org.congruo.analysis.Fixtures.surface;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.volume.AreaVolume;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Level ground of 20 m by 20 m with 5 mm of noise. */
class VolumeWordingTest {
  private static final DoubleBinaryOperator LEVEL = (x, y) -> 0;

  /** A cone with a radius of 3 m and a height of 1 m, and so a volume of 3 pi. */
  private static final DoubleBinaryOperator PILE =
      (x, y) -> Math.max(0, 1 - Math.hypot(x - 10, y - 10) / 3);

  /** A height of NaN leaves a point out. */
  private static StoredScan ground(long seed, DoubleBinaryOperator height) {
    Random random = new Random(seed);
    return scanOf(
        "e" + seed,
        surface(80, 0.25, (x, y) -> height.applyAsDouble(x, y) + 0.005 * random.nextGaussian())
            .stream()
            .filter(point -> !Double.isNaN(point.z()))
            .toList());
  }

  private static VolumeWording measure(
      UnaryOperator<VolumeSettings.Builder> options, EpochSet set) {
    VolumeSettings settings =
        options
            .apply(
                VolumeSettings.builder(
                    set.epochs().stream()
                        .map(epoch -> new EpochFiles(epoch.name(), List.of()))
                        .toList()))
            .lengths(0.5, null, null)
            .machine(1, null)
            .build();
    return new VolumeWording(settings, new VolumeRun(settings, set, Progress.NONE));
  }

  private static VolumeWording change(DoubleBinaryOperator before, DoubleBinaryOperator after) {
    return measure(UnaryOperator.identity(), setOf(ground(1, before), ground(2, after)));
  }

  private static DoubleBinaryOperator withGap(DoubleBinaryOperator height, double radius) {
    return (x, y) -> Math.hypot(x - 10, y - 10) < radius ? Double.NaN : height.applyAsDouble(x, y);
  }

  private static AreaVolume totalOf(VolumeWording wording) {
    return wording.run().sites().get(0).last().total();
  }

  private static List<Notice> cautionsOf(VolumeWording wording) {
    return wording.cautions(0, totalOf(wording));
  }

  @ParameterizedTest
  @CsvSource({
    "12.3456, 0.234, 12.35 ± 0.23",
    "-12.3456, 2.34, -12.3 ± 2.3",
    "812.3, 23.4, 812 ± 23",
    "123.456789, 0.002, 123.457 ± 0.002",
    "0, 0, 0"
  })
  void volumeIsRoundedToItsSigma(double value, double sigma, String text) {
    assertThat(VolumeWording.withSigma(new Estimate(value, sigma))).isEqualTo(text);
  }

  @Test
  void pileIsAGainAndItsRemovalALossWithoutWarnings() {
    VolumeWording built = change(LEVEL, PILE);
    VolumeWording removed = change(PILE, LEVEL);

    assertThat(totalOf(built).raw().net().value()).isCloseTo(3 * Math.PI, within(0.15));
    assertThat(built.answer(List.of(totalOf(built))).sentence()).contains("gain");
    assertThat(removed.answer(List.of(totalOf(removed))).sentence())
        .contains("loss")
        .doesNotContain("-9");
    assertThat(cautionsOf(built)).isEmpty();
    assertThat(cautionsOf(removed)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.05, true", "40, false"})
  void offsetOfAllGroundIsSeriousAndOnlyASmallOneIsAligned(double offset, boolean align) {
    assertThat(cautionsOf(change(LEVEL, (x, y) -> offset)))
        .extracting(Notice::rank, Notice::settings)
        .containsExactly(tuple(Notice.Rank.SERIOUS, align ? List.of(Setting.STABLE) : List.of()));
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "6, 1"})
  void gapInAScanIsBridgedSilentlyUpToAFifthOfTheArea(double radius, int warnings) {
    assertThat(ranksOf(cautionsOf(change(LEVEL, withGap(LEVEL, radius)))))
        .isEqualTo(Collections.nCopies(warnings, Notice.Rank.CAUTION));
  }

  @ParameterizedTest
  @CsvSource({"true, SERIOUS", "false, CAUTION"})
  void gapInATerrainModelIsSeriousOnlyInAChange(boolean changed, Notice.Rank rank) {
    EpochSet models =
        setOf(
            new EpochForm.Pixels(0.25, at(0.125, 0.125), true),
            ground(1, LEVEL),
            ground(2, withGap(changed ? PILE : LEVEL, 2.2)));

    assertThat(cautionsOf(measure(UnaryOperator.identity(), models)))
        .filteredOn(said -> said.settings().contains(Setting.AREA))
        .extracting(Notice::rank)
        .containsExactly(rank);
  }

  @ParameterizedTest
  @CsvSource({"18, 0", "14, 1"})
  void surveysShouldShareFourFifthsOfTheirGround(double edge, int warnings) {
    assertThat(cautionsOf(change(LEVEL, (x, y) -> x < edge ? 0 : Double.NaN))).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource({"-45, above, 0", "55, below, 1"})
  void baseFarFromTheGroundIsQuestioned(double height, String side, int warnings) {
    VolumeWording wording = measure(builder -> builder.overLevel(height), setOf(ground(1, LEVEL)));

    assertThat(wording.answer(List.of(totalOf(wording))).sentence()).contains(side);
    assertThat(cautionsOf(wording))
        .flatExtracting(Notice::settings)
        .isEqualTo(Collections.nCopies(warnings, Setting.BASE));
  }
}
