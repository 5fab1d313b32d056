package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.both;
import static org.congruo.core.deformation.measure.OnePatch.lattice;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.lines;
import static org.congruo.core.deformation.measure.OnePatch.moved;
import static org.congruo.core.deformation.measure.OnePatch.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.patching.Prism;
import org.junit.jupiter.api.Test;

class SquaresTest {
  private static final double NONE = Double.NaN;

  /** Fills eight by eight squares with nine points each. */
  private static final List<Vector3> FLAT = level(24, 0);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void twoSquaresGiveNoDistance() {
    assertThat(
            later(160, (x, y) -> y < 0.125 && Math.abs(x - 0.5) > 0.375 ? 0 : NONE)
                .squares()
                .whatStayed())
        .isEmpty();
  }

  @Test
  void threePointsGiveNoDistance() {
    assertThat(OnePatch.of(lines(3, 0, 0.5), lines(3, 0, 0.5)).squares().whatStayed()).isEmpty();
  }

  @Test
  void replacementNeedsSeveralSquaresAndAThirdOfThePatch() {
    assertThat(replaced((x, y) -> x > 0.5 ? 0 : Math.max(x, y) < 0.125 ? 1 : NONE)).isEmpty();
    assertThat(replaced((x, y) -> x < 0.25 ? 1 : NONE)).isEmpty();
    assertThat(replaced((x, y) -> x < 0.5 ? 1 : NONE).orElseThrow().distance())
        .isCloseTo(1, within(SIGMA));
  }

  @Test
  void edgeOfAReplacementIsUncertain() {
    OffsetFit fit = replaced((x, y) -> x < 0.5 ? 1 : 0).orElseThrow();

    assertThat(fit.distance()).isCloseTo(0.5, within(SIGMA));
    assertThat(Math.sqrt(fit.variance())).isGreaterThan(0.5 / 64);
  }

  @Test
  void fuzzyCloudReplacesNothing() {
    assertThat(replaced((x, y) -> 1 + random.nextDouble(-0.3, 0.3))).isEmpty();
  }

  @Test
  void surfaceThatRunsOnBehindIsNoHollow() {
    assertThat(
            OnePatch.of(FLAT, both(lattice(48, 48, (x, y) -> x < 0.75 ? 0 : NONE), level(24, -0.4)))
                .squares()
                .withWhatWasReplaced())
        .isEmpty();
  }

  @Test
  void surfaceThatMostBeamsPassedIsGone() {
    Squares squares = OnePatch.of(FLAT, both(FLAT, level(48, -1))).squares();

    assertThat(squares.withWhatWasReplaced().orElseThrow().distance()).isCloseTo(-1, within(SIGMA));
  }

  @Test
  void otherLevelOfAStepIsNoChange() {
    assertThat(
            OnePatch.of(
                    lattice(24, 24, (x, y) -> x < 0.5 ? 0 : 0.4),
                    lattice(24, 24, (x, y) -> x < 0.625 ? 0 : 0.4))
                .squares()
                .withWhatWasReplaced())
        .isEmpty();
  }

  @Test
  void squaresThatGrassCoversInOneEpochAreLeftOut() {
    assertWestIsLeftOut(later(120, (x, y) -> x < 0.25 ? random.nextDouble(0.05) : 0));
  }

  @Test
  void squaresThatAreThickInBothEpochsAreLeftOut() {
    DoubleBinaryOperator hedge = (x, y) -> x < 0.25 ? random.nextDouble(-0.15, 0.15) : 0;

    assertWestIsLeftOut(OnePatch.of(lattice(48, 48, hedge), lattice(48, 48, hedge)));
  }

  @Test
  void wallSeenEdgeOnIsLeftOut() {
    Supplier<List<Vector3>> kerb =
        () ->
            both(
                lattice(24, 24, (x, y) -> x < 0.25 ? NONE : 0),
                moved(lattice(1, 200, (x, y) -> random.nextDouble(0.05)), -0.44, 0));

    assertWestIsLeftOut(OnePatch.of(kerb.get(), kerb.get()));
  }

  @Test
  void squaresWithinTheUsualNoiseStayHoweverTheEpochsDiffer() {
    Squares squares =
        Squares.of(
            later(24, (x, y) -> 0.008 * random.nextGaussian()).column(),
            OnePatch.plan(0.008, true));

    assertThat(squares.whatStayed().orElseThrow().points(1).size()).isEqualTo(FLAT.size());
  }

  @Test
  void surfaceAtTheEdgeOfTheWindowIsNotTruncated() {
    assertThat(later(24, (x, y) -> 0.75 / 8).stayed().distance())
        .isCloseTo(0.75 / 8, within(SIGMA / 5));
  }

  @Test
  void windowGrowsWithTheRelief() {
    DoubleBinaryOperator teeth = (x, y) -> 8 * (x % 0.125 - 0.0625);

    OffsetFit fit =
        OnePatch.of(
                lattice(24, 24, teeth), lattice(24, 24, (x, y) -> teeth.applyAsDouble(x, y) + 0.3))
            .stayed();

    assertThat(fit.distance()).isCloseTo(0.3, within(SIGMA));
    assertThat(fit.points(1).size()).isEqualTo(FLAT.size());
  }

  @Test
  void squaresGrowUntilTheyHoldScanLinesOfBothEpochs() {
    assertThat(
            OnePatch.of(
                    lines(100, 0, 0.07, 0.32, 0.57, 0.82), lines(100, 0.01, 0.18, 0.43, 0.68, 0.93))
                .stayed()
                .distance())
        .isCloseTo(0.01, within(SIGMA));
  }

  @Test
  void smallSquaresStayWhereAShadowCoversMostOfThePatch() {
    assertThat(later(48, (x, y) -> x < 0.375 ? 0 : NONE).stayed().points(0).size())
        .isEqualTo(FLAT.size() * 3 / 8);
  }

  @Test
  void unknownSlopeAcrossAScanLineWidensTheSigma() {
    OffsetFit fit =
        OnePatch.of(Prism.Kind.SCAN_LINE, lines(400, 0, 0.55), lines(400, 0, 0.56)).stayed();

    // The scan lines are 1 cm apart, and the slope between them could be 45 degrees or more. That
    // gives a height error of at least 1 cm, which is averaged over eight squares.
    assertThat(Math.sqrt(fit.variance())).isGreaterThan(0.01 / Math.sqrt(8));
  }

  @Test
  void squareNeedsBothEpochsInOnePartOfIt() {
    assertThat(square(FLAT, lattice(24, 24, (x, y) -> x < 0.25 ? 0 : NONE))).isNull();
    assertThat(square(lines(20, 0, 0.3), lines(20, 0, 0.7))).isNull();
  }

  @Test
  void narrowStripFixesNoSlopeAcrossItself() {
    assertThat(square(lines(20, 0, 0.5, 0.52), lines(20, 0, 0.5, 0.52)).isLine()).isTrue();
  }

  @Test
  void squaresThatDisagreeWidenTheSigmaButATiltDoesNot() {
    double ofNoise = 2 * SIGMA * SIGMA / FLAT.size();

    assertThat(later(24, (x, y) -> ((int) (8 * x) + (int) (8 * y)) % 2 * 0.02).stayed().variance())
        .isCloseTo(0.01 * 0.01 / 64, withinPercentage(20));
    assertThat(later(24, (x, y) -> 0.02 * x).stayed().variance())
        .isCloseTo(ofNoise, withinPercentage(50));
    assertThat(new SquareMean.Scatter(65, 60, 1).excess()).isZero();
  }

  @Test
  void aFewRoughSquaresDoNotWidenTheOthers() {
    DoubleBinaryOperator gravel = (x, y) -> x < 0.125 ? 0.02 * random.nextGaussian() : 0;

    assertThat(OnePatch.of(lattice(24, 24, gravel), lattice(24, 24, gravel)).stayed().variance())
        .isLessThan(2 * 2 * SIGMA * SIGMA / (56 * 9));
  }

  @Test
  void squareWithoutResidualsGetsNoExtremeWeight() {
    DoubleBinaryOperator noise = (x, y) -> x < 1 / 8.0 ? 0 : SIGMA * random.nextGaussian();

    double[] weights =
        mean(reduced(lattice(24, 3, noise)), reduced(lattice(24, 3, noise)), 8)
            .epochs()
            .get(1)
            .weights();

    assertThat(Span.of(weights).to()).isLessThan(4.0 / weights.length);
  }

  @Test
  void fewPointsWithoutResidualsGetTheNoiseOfTheScene() {
    assertThat(mean(reduced(level(2, 0)), reduced(level(2, 0)), 1).variance())
        .isGreaterThan(SIGMA * SIGMA / 10);
  }

  @Test
  void pointsAreNoBetterThanTheirRounding() {
    PatchPoints rounded =
        reduced(new Epoch("rounded", PointCloud.of(level(4, 0)), 0.01, List.of()));

    assertThat(mean(rounded, rounded, 1).variance())
        .isCloseTo(2 * 0.01 * 0.01 / 12 / 16, withinPercentage(1));
  }

  private static void assertWestIsLeftOut(OnePatch patch) {
    assertThat(Span.of(patch.stayed().points(1).u()).from()).isGreaterThan(-0.25);
  }

  private static OnePatch later(int side, DoubleBinaryOperator height) {
    return OnePatch.of(FLAT, lattice(side, side, height));
  }

  private static Optional<OffsetFit> replaced(DoubleBinaryOperator height) {
    return later(48, height).squares().withWhatWasReplaced();
  }

  private static Square square(List<Vector3> before, List<Vector3> after) {
    return Square.of(0, sums(reduced(before), 1), sums(reduced(after), 1), 1, 0.3);
  }

  private static OffsetFit mean(PatchPoints first, PatchPoints second, int strips) {
    SquareSums before = sums(first, strips);
    SquareSums after = sums(second, strips);
    List<Square> squares =
        IntStream.range(0, strips)
            .mapToObj(i -> Square.of(i, before, after, 1.0 / strips, 0.3))
            .toList();
    return SquareMean.weighted(squares, before, OnePatch.PLAN).orElseThrow();
  }

  private static SquareSums sums(PatchPoints points, int strips) {
    double[] half = new double[strips];
    Arrays.fill(half, 1);
    return new SquareSums(
        points,
        Arrays.stream(points.u()).mapToInt(u -> (int) ((u + 0.5) * strips)).toArray(),
        new double[strips],
        half);
  }
}
