package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.store.PointStore;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpochComparisonTest {
  private static final double CELL = 0.25;
  private static final TestRule UNCORRECTED = new TestRule(TestKind.PLANE, 0.05, Correction.NONE);

  @ParameterizedTest
  @ValueSource(doubles = {0.004, -0.004, 0.4, -0.4})
  void wallOnAGridLineComesBackWithItsSign(double moved) {
    List<PatchResult> rows =
        compare(new Survey(1).wall(20_000, 5, 2), new Survey(2).wall(20_000, 5 + moved, 2));
    Tally tally = Tally.of(rows);
    assertThat(tally.tested()).isEqualTo(64);
    assertThat(tally.count(moved > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE)).isEqualTo(64);
    assertThat(tally.medianDistance()).isCloseTo(moved, within(0.0002));
    assertThat(tested(rows))
        .allSatisfy(row -> assertThat(row.patch().normal().x()).isGreaterThan(0.99));
  }

  @ParameterizedTest
  @CsvSource({"PLANE, 12, 16", "PLANE, 40, 16", "PLANE, 300, 12", "DISTANCE, 40, 16"})
  void unmovedWallIsFlaggedAtTheNominalRate(TestKind test, int perPatch, int side) {
    int count = perPatch * 16 * side * side;
    List<PatchResult> rows =
        compare(
            new Survey(1).wall(count, 5, side).toEpoch(),
            new Survey(2).wall(count, 5, side).toEpoch(),
            new TestRule(test, 0.05, Correction.NONE),
            0,
            2);
    assertThat(flagged(rows)).isBetween(0.04, 0.06);
    double covered =
        tested(rows).stream()
            .filter(row -> Math.abs(row.distance()) < row.measurement().lod())
            .count();
    assertThat(covered / tested(rows).size()).isBetween(0.94, 0.96);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "30, 10",
    "45, 0",
    "49.6, 0",
    "55, 45",
    "90, 45",
    "90, 49.6",
    "90, 90",
    "130, 200"
  })
  void anySlopeIsCoveredOnceAndMeasuredAlongItsNormal(double dip, double direction) {
    Vector3 normal = ScanPattern.direction(Math.toRadians(direction), Math.toRadians(90 - dip));
    Vector3 strike = ScanPattern.direction(Math.toRadians(direction + 90), 0).times(4);
    Vector3 down = normal.cross(strike);
    Epoch before =
        new Survey(1).rectangle(50_000, Vector3.ZERO, strike, down).toEpoch(normal.times(10));
    Epoch after = new Survey(2).rectangle(50_000, normal.times(0.004), strike, down).toEpoch();
    List<PatchResult> rows = compare(before, after, UNCORRECTED, 0, 2);
    assertThat(Tally.of(rows).medianDistance()).isCloseTo(0.004, within(0.0002));
    // Leave out the narrow patches at the edge, since they also use their neighbours' points.
    assertThat(
            tested(rows).stream()
                .filter(row -> row.measurement().method() != DistanceMethod.MEAN_HEIGHTS)
                .mapToInt(PatchResult::referencePoints)
                .sum())
        .isBetween(47_500, 50_000);
  }

  /**
   * In so dense a scan, the points beyond the inlier threshold are numerous enough to be mistaken
   * for a second plane.
   */
  @ParameterizedTest
  @CsvSource({"5, 0", "5.1, 0", "5, 1000", "5.1, 1000"})
  void tailsOfTheNoiseAreNoSecondSurface(double x, int wide) {
    List<PatchResult> rows = compare(denseWall(1, x, wide), denseWall(2, x + 0.005, wide));
    assertThat(tested(rows))
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row.epochPoints()).isGreaterThan(55_000);
              assertThat(row.distance()).isCloseTo(0.005, within(0.0001));
            });
  }

  /**
   * Returns a dense wall. To give its noise heavy tails, {@code wide} more points lie 6 mm off it
   * on each side.
   */
  private static Survey denseWall(int seed, double x, int wide) {
    return new Survey(seed)
        .wall(240_000, x, 0.5)
        .wall(wide, x - 0.006, 0.5)
        .wall(wide, x + 0.006, 0.5);
  }

  @Test
  void sparseLayerClearOfTheNoiseIsASurface() {
    List<PatchResult> rows =
        compare(
            new Survey(1).floor(40_000, 0, 0.5).floor(400, 0.04, 0.5),
            new Survey(2).floor(40_000, 0, 0.5).floor(400, 0.043, 0.5));
    assertThat(atHeight(rows, 0.04).tested()).isEqualTo(4);
    assertThat(atHeight(rows, 0.04).medianDistance()).isCloseTo(0.003, within(0.0005));
  }

  @Test
  void layersAboveOneAnotherAreKeptApart() {
    Survey before = new Survey(1).floor(6000, 0, 2).floor(6000, 0.06, 2).floor(6000, 3, 2);
    Survey after = new Survey(2).floor(6000, 0, 2).floor(6000, 0.063, 2).floor(6000, 2.99, 2);
    List<PatchResult> rows = compare(before, after);
    assertThat(atHeight(rows, 0).medianDistance()).isCloseTo(0, within(0.0002));
    assertThat(atHeight(rows, 0.06).medianDistance()).isCloseTo(0.003, within(0.0002));
    assertThat(atHeight(rows, 3).medianDistance()).isCloseTo(-0.01, within(0.0002));
    assertThat(Tally.of(rows).tested()).isBetween(188, 192);
  }

  @Test
  void slabThatMovesByMoreThanHalfItsThicknessKeepsItsFaces() {
    List<PatchResult> rows =
        compare(
            new Survey(1).floor(6000, 0, 2).floor(6000, 0.3, 2),
            new Survey(2).floor(6000, 0.2, 2).floor(6000, 0.5, 2));
    assertThat(tested(rows))
        .hasSize(128)
        .allSatisfy(row -> assertThat(row.distance()).isCloseTo(0.2, within(0.002)));
  }

  @Test
  void facesOfAWallSeenFromOppositeSidesAreNotPartners() {
    List<PatchResult> rows =
        compare(
            new Survey(1).wall(6000, 5, 2).toEpoch(new Vector3(0, 1, 1)),
            new Survey(2).wall(6000, 5.24, 2).toEpoch(new Vector3(10, 1, 1)),
            UNCORRECTED,
            0,
            2);
    assertThat(Tally.of(rows).tested()).isZero();
  }

  @Test
  void bucklingOfTheWholeSurfaceIsNotTakenForNoise() {
    Survey after =
        new Survey(2)
            .surface(
                60_000,
                (a, b) ->
                    new Vector3(
                        4 * a,
                        4 * b,
                        0.01 * Math.sin(8 * Math.PI * a) * Math.sin(8 * Math.PI * b)));
    assertThat(flagged(compare(new Survey(1).floor(60_000, 0, 4), after))).isGreaterThan(0.95);
  }

  @Test
  void hiddenSoffitIsNotMatchedWithTheDeck() {
    List<PatchResult> rows =
        compare(
            new Survey(1).floor(6000, 0, 2).floor(6000, 0.3, 2), new Survey(2).floor(6000, 0.3, 2));
    assertThat(atHeight(rows, 0).tested()).isZero();
    assertThat(atHeight(rows, 0).reasons()).containsEntry(Reason.NO_PARTNER, 64);
    assertThat(atHeight(rows, 0.3).tested()).isEqualTo(64);
  }

  @Test
  void vegetationThatOutnumbersTheGroundDoesNotLiftIt() {
    Survey after =
        new Survey(2)
            .floor(25_000, 0, 4)
            .clutter(35_000, new Vector3(0, 0, 0.01), new Vector3(4, 4, 0.5));
    List<PatchResult> rows = compare(new Survey(1).floor(25_000, 0, 4), after);
    assertThat(Tally.of(rows).tested()).isGreaterThan(245);
    assertThat(Tally.of(rows).medianDistance()).isCloseTo(0, within(0.0001));
    assertThat(flagged(rows)).isLessThan(0.09);
  }

  @Test
  void roundTowerSampledDifferentlyDoesNotMoveAndFacesOutwards() {
    BiFunction<Double, Double, Vector3> tower =
        (a, b) -> ScanPattern.direction(2 * Math.PI * a, 0).plus(new Vector3(0, 0, 8 * b));
    // In the later epoch, the points are denser on one side of each 15-degree sector.
    Survey after =
        new Survey(2)
            .surface(
                150_000,
                (a, b) -> tower.apply((Math.floor(24 * a) + Math.pow(24 * a % 1, 2)) / 24, b));
    List<PatchResult> rows = compare(new Survey(1).surface(150_000, tower), after);
    assertThat(flagged(rows)).isBetween(0.03, 0.07);
    assertThat(tested(rows))
        .hasSizeGreaterThan(700)
        .allSatisfy(
            row -> {
              Vector3 radial = row.patch().centre().minus(Survey.SITE);
              assertThat(row.patch().normal().dot(new Vector3(radial.x(), radial.y(), 0)))
                  .isGreaterThan(0.9);
            });
  }

  @Test
  void eachFaceOfACornerIsMeasuredByItself() {
    LongFunction<Survey> corner =
        seed ->
            new Survey(seed)
                .floor(20_000, 0.1, 2.1)
                .rectangle(
                    20_000, new Vector3(2.1, 0, 0.1), new Vector3(0, 2.1, 0), new Vector3(0, 0, 2));
    List<PatchResult> rows = compare(corner.apply(1), corner.apply(2));
    Predicate<PatchResult> atCorner =
        row ->
            row.patch().centre().x() - Survey.SITE.x() > 2
                && row.patch().centre().z() - Survey.SITE.z() < 0.25;
    assertThat(rows.stream().filter(atCorner))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            row -> {
              Vector3 normal = row.patch().normal();
              assertThat(Math.max(Math.abs(normal.x()), normal.z())).isGreaterThan(0.99);
              assertThat(row.distance()).isCloseTo(0, within(0.001));
            });
    assertThat(Tally.of(rows).tested()).isGreaterThan(130);
  }

  @Test
  void eachLackOfDataHasItsReason() {
    LongFunction<Survey> line =
        seed ->
            new Survey(seed)
                .rectangle(500, new Vector3(0, 0.1, 0.1), new Vector3(2, 0, 0), Vector3.ZERO);
    assertThat(Tally.of(compare(line.apply(1), line.apply(2))).reasons())
        .containsEntry(Reason.SINGLE_LINE, 8);
    Survey floor = new Survey(1).floor(6000, 0.1, 2);
    assertThat(Tally.of(compare(floor, new Survey(2).floor(4, 0.1, 2))).reasons())
        .containsOnlyKeys(Reason.TOO_FEW_POINTS, Reason.NO_PARTNER);
    assertThat(
            Tally.of(compare(floor, new Survey(2).floor(1500, 0.1, 1)))
                .reasons()
                .get(Reason.NO_PARTNER))
        .isBetween(39, 48);
  }

  @Test
  void tiltIsFoundByThePlaneTestOnly() {
    Epoch before = new Survey(1).floor(1000, 0.1, CELL).toEpoch();
    Epoch after =
        new Survey(2)
            .surface(1000, (a, b) -> new Vector3(a * CELL, b * CELL, 0.1 + 0.004 * (a - 0.5)))
            .toEpoch();
    assertThat(tested(compare(before, after, UNCORRECTED, 0, 1)))
        .extracting(PatchResult::verdict)
        .containsExactly(Verdict.TILT);
    assertThat(
            flagged(
                compare(
                    before, after, new TestRule(TestKind.DISTANCE, 0.05, Correction.NONE), 0, 1)))
        .isZero();
  }

  @Test
  void registrationSigmaAbsorbsAShiftOfItsSize() {
    List<PatchResult> rows =
        compare(
            new Survey(1).wall(20_000, 5, 2).toEpoch(),
            new Survey(2).wall(20_000, 5.004, 2).toEpoch(),
            TestRule.DEFAULT,
            0.005,
            2);
    assertThat(flagged(rows)).isZero();
    assertThat(tested(rows).get(0).measurement().sigma()).isCloseTo(0.005, within(0.00001));
  }

  @Test
  void resultDoesNotDependOnTheThreadCount() {
    LongFunction<Epoch> scene =
        seed ->
            new Survey(seed)
                .floor(9000, 0, 3)
                .wall(9000, 1.1, 3)
                .clutter(3000, Vector3.ZERO, new Vector3(3, 3, 1))
                .toEpoch();
    assertThat(compare(scene.apply(1), scene.apply(2), TestRule.DEFAULT, 0, 4))
        .isEqualTo(compare(scene.apply(1), scene.apply(2), TestRule.DEFAULT, 0, 1));
  }

  @Test
  void defaultCellFollowsTheSparserEpochAndIgnoresAStrayPoint() {
    Survey sparse =
        new Survey(1)
            .floor(10_000, 0, 100)
            .rectangle(1, new Vector3(9000, 0, 0), Vector3.ZERO, Vector3.ZERO);
    assertThat(DefaultCell.of(PointStore.of(sparse.toEpoch().cloud()))).isBetween(4.0, 5.0);
  }

  private static List<PatchResult> compare(Survey before, Survey after) {
    return compare(before.toEpoch(), after.toEpoch(), UNCORRECTED, 0, 2);
  }

  private static List<PatchResult> compare(
      Epoch before, Epoch after, TestRule rule, double registration, int threads) {
    ComparisonPlan plan = new ComparisonPlan(CELL, Double.POSITIVE_INFINITY, registration, rule);
    return new EpochComparison(before, plan, new Workers(threads), Progress.NONE)
        .compare(1, after, NoiseModel.Request.of(NoiseKind.FULL, null), Progress.NONE)
        .rows();
  }

  private static List<PatchResult> tested(List<PatchResult> rows) {
    return rows.stream().filter(row -> row.measurement() != null).toList();
  }

  private static double flagged(List<PatchResult> rows) {
    return (double) Tally.of(rows).significant() / Tally.of(rows).tested();
  }

  private static Tally atHeight(List<PatchResult> rows, double z) {
    return Tally.of(
        rows.stream()
            .filter(row -> Math.abs(row.patch().centre().z() - Survey.SITE.z() - z) < 0.02)
            .toList());
  }
}
