package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.Stability;
import org.congruo.core.deformation.survey.ExcessScatter;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SurveyErrorTest {
  private static final double SIDE = 40;
  private static final double ERROR = 0.015;

  @Test
  @Tag("long")
  void stableGroundHoldsTheLevelOfDistancesAndVolumesElsewhere() {
    double flagged = 0;
    int covered = 0;
    int surveys = 12;
    for (int seed = 0; seed < surveys; seed++) {
      DoubleBinaryOperator error = bends(seed);
      AlignedComparison aligned =
          compare(
              (x, y) ->
                  error.applyAsDouble(x, y) + 0.3 * Math.max(0, 1 - Math.hypot(x - 20, y - 20) / 6),
              new Stability(patch -> distanceFromMiddle(patch) > 14, true));

      flagged +=
          Scenes.flagged(
              aligned.outcome().rows().stream()
                  .filter(
                      row ->
                          distanceFromMiddle(row.patch()) > 7
                              && distanceFromMiddle(row.patch()) < 14)
                  .toList());
      Estimate volume = aligned.outcome().volumes().regions().get(0).volume();
      covered += Math.abs(volume.value() - 3.6 * Math.PI) < 1.96 * volume.sigma() ? 1 : 0;
      assertThat(aligned.alignment().agreement().level()).isCloseTo(ERROR, withinPercentage(30));
    }

    assertThat(flagged / surveys).isBetween(0.02, 0.09);
    assertThat(covered).isGreaterThanOrEqualTo(10);
  }

  @Test
  void majorityLeavesOutWhatMovedAndKeepsWhatBent() {
    DoubleBinaryOperator error = bends(20);

    AlignedComparison aligned =
        compare(
            (x, y) -> error.applyAsDouble(x, y) + (x < 16 && y < 16 ? 0.08 : 0),
            Stability.MAJORITY);

    Map<Boolean, List<PatchResult>> parts =
        aligned.outcome().rows().stream()
            .collect(Collectors.partitioningBy(row -> isLifted(row.patch())));
    assertThat(Scenes.flagged(parts.get(true))).isGreaterThan(0.9);
    assertThat(Scenes.flagged(parts.get(false))).isLessThan(0.1);
    assertThat(aligned.alignment().agreement().leftOut()).isBetween(55, 130);
  }

  @Test
  void cleanSurveysGetNoError() {
    AlignedComparison aligned = compare((x, y) -> 0.01, Stability.ALL);

    assertThat(aligned.alignment().agreement().error().isFound()).isFalse();
    assertThat(aligned.alignment().alarmRate()).isBetween(0.02, 0.08);
  }

  @Test
  void scatterIsNoticedWithoutStableGroundAndMovementIsNot() {
    Function<DoubleBinaryOperator, OptionalDouble> scatter =
        change ->
            ExcessScatter.of(
                Scenes.compare(
                        Scenes.ground(1, SIDE, (x, y) -> 0), Scenes.ground(2, SIDE, change), 2)
                    .rows());

    assertThat(scatter.apply(bends(1)).orElseThrow()).isCloseTo(ERROR, withinPercentage(25));
    assertThat(scatter.apply((x, y) -> 0.05)).isEmpty();
    assertThat(scatter.apply((x, y) -> x < 16 ? 0.05 : 0)).isEmpty();
  }

  @Test
  void roughLawnDoesNotHideTheSlabInIt() {
    BiFunction<Long, Double, Epoch> garden =
        (seed, lift) -> {
          double[] tufts = new SplittableRandom(seed).doubles(1200, -0.012, 0.012).toArray();
          return Scenes.ground(
              seed,
              SIDE,
              (x, y) ->
                  x > 15
                      ? tufts[(int) (x / 1.25) * 32 + (int) (y / 1.25)]
                      : x > 5 && x < 10 && y > 5 && y < 10 ? lift : 0);
        };

    List<PatchResult> rows =
        Scenes.compare(garden.apply(1L, 0.0), garden.apply(2L, 0.016), 1.25).rows();

    Function<Predicate<Vector3>, Double> flagged =
        where ->
            Scenes.flagged(
                rows.stream()
                    .filter(row -> where.test(row.patch().centre().minus(Survey.SITE)))
                    .toList());
    assertThat(
            flagged.apply(
                place -> place.x() > 5 && place.x() < 10 && place.y() > 5 && place.y() < 10))
        .isEqualTo(1);
    assertThat(flagged.apply(place -> place.x() > 15)).isLessThan(0.1);
  }

  @Test
  void wallKeepsItsCorrelatedNoiseBesideALargerWhiteFloor() {
    WallSetup setup = new WallSetup(300, 6, 5, 0, false);
    SplittableRandom random = new SplittableRandom(3);
    Supplier<Epoch> site =
        () -> {
          ScanPattern pattern = setup.pattern(0).jittered(random);
          PointCloud wall =
              Scanner.scan(
                  setup.wall(),
                  pattern,
                  new ScanNoise(SensorProfile.TYPICAL, pattern).draw(pattern, random),
                  Vector3.ZERO);
          Stream<Vector3> floor =
              Stream.generate(
                      () ->
                          new Vector3(
                              random.nextDouble(50, 55),
                              random.nextDouble(5),
                              0.1 + 0.0015 * random.nextGaussian()))
                  .limit(100_000);
          return new Epoch(
              "site",
              PointCloud.of(
                  Stream.concat(IntStream.range(0, wall.size()).mapToObj(wall::point), floor)
                      .toList()),
              0,
              List.of());
        };

    EpochOutcome outcome = Scenes.compare(site.get(), site.get(), WallSetup.CELL);

    assertThat(outcome.kinds().stream().map(kind -> kind.estimate().correlatedShare() > 0))
        .containsExactly(false, true);
    assertThat(outcome.rows()).noneMatch(row -> row.verdict().isSignificant());
  }

  @Test
  void darkAndBrightPaintAreOneSurface() {
    LongFunction<Epoch> board =
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          return new Survey(seed, 0)
              .surface(
                  60_000,
                  (a, b) ->
                      new Vector3(
                          5
                              + random.nextGaussian()
                                  * (((int) (30 * a) + (int) (30 * b)) % 2 == 0 ? 0.007 : 0.001),
                          4 * a,
                          4 * b))
              .toEpoch();
        };

    List<PatchResult> rows = Scenes.compare(board.apply(11), board.apply(12), 0.25).rows();

    assertThat(rows)
        .hasSizeBetween(256, 260)
        .allMatch(row -> row.measurement().detectable() >= row.measurement().lod());
    assertThat(Scenes.flagged(rows)).isLessThan(0.1);
  }

  private static boolean isLifted(Patch patch) {
    Vector3 place = patch.centre().minus(Survey.SITE);
    return place.x() < 16 && place.y() < 16;
  }

  private static double distanceFromMiddle(Patch patch) {
    Vector3 place = patch.centre().minus(Survey.SITE);
    return Math.hypot(place.x() - 20, place.y() - 20);
  }

  /**
   * Returns a smooth height error with wavelengths of 6 to 25 m and the standard deviation {@link
   * #ERROR}.
   */
  private static DoubleBinaryOperator bends(long seed) {
    double[] chance = new SplittableRandom(seed).doubles(90).toArray();
    return (x, y) ->
        IntStream.range(0, 30)
                .mapToDouble(
                    i -> {
                      double along = x * Math.cos(7 * chance[i]) + y * Math.sin(7 * chance[i]);
                      return Math.sin(
                          2 * Math.PI * (along / (6 + 19 * chance[30 + i]) + chance[60 + i]));
                    })
                .sum()
            * ERROR
            / Math.sqrt(15);
  }

  private static AlignedComparison compare(DoubleBinaryOperator later, Stability stable) {
    ComparisonPlan plan = new ComparisonPlan(2, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT);
    return AlignedComparison.onGround(
        new EpochComparison(
            Scenes.ground(1, SIDE, (x, y) -> 0), plan, new Workers(2), Progress.NONE),
        1,
        StoredScan.of(Scenes.ground(2, SIDE, later)),
        stable,
        NoiseModel.Request.of(NoiseKind.FULL, null),
        Progress.NONE);
  }
}
