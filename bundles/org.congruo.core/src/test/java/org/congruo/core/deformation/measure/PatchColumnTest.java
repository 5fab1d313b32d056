package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.both;
import static org.congruo.core.deformation.measure.OnePatch.isInside;
import static org.congruo.core.deformation.measure.OnePatch.lattice;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.lines;
import static org.congruo.core.deformation.measure.OnePatch.moved;
import static org.congruo.core.deformation.measure.OnePatch.noisy;
import static org.congruo.core.deformation.measure.OnePatch.wide;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchColumnTest {
  private static final double NONE = Double.NaN;
  private static final List<Vector3> FLAT = level(24, 0);

  @Test
  void sharedShapeServesOnlySmoothPatchesOfSmoothScenes() {
    assertThat(OnePatch.of(FLAT, FLAT).measure().method()).isEqualTo(DistanceMethod.SHARED_SHAPE);
    assertThat(OnePatch.of(FLAT, FLAT).measure(OnePatch.plan(SIGMA, true)).method())
        .isEqualTo(DistanceMethod.LOCAL_DISTANCES);
    assertThat(OnePatch.of(Prism.Kind.ROUGH, FLAT, FLAT).measure().method())
        .isEqualTo(DistanceMethod.LOCAL_DISTANCES);
  }

  @Test
  void reliefFinerThanTheShapeGoesToTheSquares() {
    List<Vector3> ripples = lattice(40, 40, (x, y) -> 0.002 * Math.sin(60 * x));

    assertThat(OnePatch.of(ripples, ripples).measure().method())
        .isEqualTo(DistanceMethod.LOCAL_DISTANCES);
  }

  @Test
  void singleSquareGivesMeanHeights() {
    assertThat(OnePatch.of(level(2, 0), level(2, 0)).column().measure(OnePatch.PLAN).method())
        .isEqualTo(DistanceMethod.MEAN_HEIGHTS);
  }

  @Test
  void lineHasNoDistance() {
    assertThat(
            OnePatch.of(Prism.Kind.LINE, lines(40, 0, 0.55), lines(40, 0, 0.55)).measure().reason())
        .isEqualTo(Reason.SINGLE_LINE);
  }

  @Test
  void scanLineIsNotMatchedToADistantOne() {
    assertThat(
            OnePatch.of(Prism.Kind.SCAN_LINE, lines(100, 0, 0.55), lines(100, -2, 0.55))
                .measure()
                .isTested())
        .isFalse();
  }

  @Test
  void nothingMovesThroughASurfaceThatStayed() {
    assertThat(OnePatch.of(FLAT, level(24, -8)).measure().distance()).isCloseTo(-8, within(SIGMA));
    assertThat(
            OnePatch.of(
                    Prism.Kind.SMOOTH,
                    FLAT,
                    lines(3, -4, 0.5),
                    both(lines(3, -4, 0.5), level(24, -8)))
                .measure()
                .isTested())
        .isFalse();
  }

  @Test
  void bumpsThatAverageOutLeaveTheDistanceOfWhatStayed() {
    OnePatch patch =
        OnePatch.of(FLAT, lattice(24, 24, (x, y) -> x < 0.125 ? 0.3 : x > 0.875 ? -0.3 : 0));

    assertThat(patch.measure(OnePatch.plan(SIGMA, true)).sigma()).isLessThan(SIGMA / 5);
  }

  @Test
  void shapeIsNotExtrapolatedToTheMiddleOfThePatch() {
    List<Vector3> strip = lattice(24, 24, (x, y) -> x < 0.3 ? 0 : NONE);
    OnePatch patch = OnePatch.of(strip, strip);

    assertThat(patch.measure().method()).isEqualTo(DistanceMethod.LOCAL_DISTANCES);
    assertThat(new EpochPair(patch.facets(), patch.later()).sharedShape(patch.prism(), 1))
        .isEmpty();
  }

  @Test
  void smoothPartnerIsParallelWideAndWhole() {
    assertThat(pair(lattice(24, 24, (x, y) -> 0.3 * (x - 0.5)))).isPresent();
    assertThat(pair(lattice(40, 40, (x, y) -> 0.9 * (x - 0.5)))).isEmpty();
    assertThat(pair(lines(40, 0, 0.49, 0.51))).isEmpty();
    assertThat(pair(lattice(24, 24, (x, y) -> x < 0.6 ? 0 : 0.3))).isEmpty();
  }

  @Test
  void smoothPartnerCoversTheSamePart() {
    assertThat(
            SmoothPair.of(
                OnePatch.of(
                        lattice(24, 24, (x, y) -> x < 0.4 ? 0 : NONE),
                        lattice(24, 24, (x, y) -> x > 0.6 ? 0 : NONE))
                    .column()))
        .isEmpty();
  }

  @Test
  void veilWithMostPointsBehindItIsNoPartner() {
    assertThat(pair(both(level(12, 0), level(24, -0.3)))).isEmpty();
  }

  @Test
  void aFewNearerPointsAreNoLayer() {
    assertThat(pair(both(level(6, 0), level(24, -0.3))).orElseThrow().laterPoints())
        .isGreaterThan(500);
  }

  @Test
  void steepSurfaceIsNotSplitBetweenItsScanLines() {
    assertThat(pair(lattice(10, 30, (x, y) -> 0.3 * (x - 0.5))).orElseThrow().laterPoints())
        .isGreaterThan(280);
  }

  @Test
  void sparsePatchBorrowsPointsAtThePriceOfFourPatchesAtMost() {
    List<Vector3> around = wide(6, (x, y) -> isInside(x, y) ? NONE : 0);
    OnePatch patch = OnePatch.of(Prism.Kind.ROUGH, level(2, 0), around, both(level(2, 0), around));

    PatchMeasurement found = patch.measure();

    assertThat(found.referencePoints()).isGreaterThan(50);
    assertThat(found.sigma())
        .isCloseTo(SIGMA * Math.sqrt(4 * 2.0 / found.referencePoints()), withinPercentage(30));
  }

  @Test
  void unseenPatchBorrowsNothing() {
    List<Vector3> around = wide(6, (x, y) -> isInside(x, y) ? NONE : 0);

    assertThat(OnePatch.of(Prism.Kind.ROUGH, level(6, 0), around, around).measure().isTested())
        .isFalse();
  }

  @Test
  void loneScanLineIsNotComparedWithAWiderWindow() {
    List<Vector3> line = wide(1, (x, y) -> Math.abs(y - 0.5) < 0.1 ? 0 : NONE);
    List<Vector3> denser = both(line, both(moved(line, 0.3, 0), moved(line, -0.3, 0)));

    assertThat(
            OnePatch.of(
                    Prism.Kind.ROUGH,
                    level(2, 0),
                    wide(2, (x, y) -> isInside(x, y) ? NONE : 0),
                    denser)
                .measure()
                .isTested())
        .isFalse();
  }

  @Test
  void laterSurfaceThatStillRunsThroughThePointsRefutesADistance() {
    assertThat(refutes(Prism.Kind.SMOOTH, wide(8, (x, y) -> 0))).isTrue();
    assertThat(refutes(Prism.Kind.SMOOTH, wide(8, (x, y) -> 0.1))).isFalse();
  }

  @Test
  void pointsBesideThePatchOrTooFewRefuteNothing() {
    assertThat(refutes(Prism.Kind.SMOOTH, wide(8, (x, y) -> x < 0 ? 0 : NONE))).isFalse();
    assertThat(refutes(Prism.Kind.SMOOTH, level(3, 0))).isFalse();
  }

  @Test
  void loneScanLineIsAPartnerOnlyForAnother() {
    assertThat(refutes(Prism.Kind.SMOOTH, lines(40, 0.1, 0.5))).isTrue();
    assertThat(refutes(Prism.Kind.SCAN_LINE, lines(40, 0.1, 0.5))).isFalse();
  }

  @Test
  void onlyClearDistancesAreCheckedAgainstALoneScanLine() {
    assertThat(onALine(0.02, 0).measure().isTested()).isFalse();
    assertThat(onALine(0.002, 0).measure().isTested()).isTrue();
    assertThat(onALine(0.02, 0).measure(OnePatch.plan(0, false)).isTested()).isTrue();
  }

  @Test
  void reliefBetweenSparsePointsCountsOnlyFarAboveTheNoise() {
    assertThat(withRelief(3 * SIGMA).sigma()).isEqualTo(withRelief(0).sigma());
    assertThat(withRelief(0.02).sigma())
        .isCloseTo(0.02 * Math.sqrt(2.0 / 16), withinPercentage(20));
  }

  @Test
  void distanceWithinItsSigmaIsNotChecked() {
    assertThat(onALine(0.006, 0.1).measure().isTested()).isTrue();
  }

  @Test
  void patchOfAFewPointsGivesNoSampleOfTheNoise() {
    OnePatch patch = OnePatch.of(level(3, 0), level(3, 0));

    assertThat(
            new EpochPair(patch.facets(), patch.later()).roughSample(patch.prism(), OnePatch.PLAN))
        .isEmpty();
  }

  @Test
  void steepFaceLooksStraightDownIfNothingIsLeftOfItAndItIsNoWall() {
    List<Vector3> floor = level(60, -3);

    // The face was 3 m above the floor. The distance is that drop projected onto the face's normal.
    assertThat(face(65, floor).distance())
        .isCloseTo(-3 * Math.cos(Math.toRadians(65)), within(0.02));
    assertThat(face(85, floor).isTested()).isFalse();
    assertThat(face(65, both(floor, List.of(new Vector3(0.01, 0.5, 0.5)))).isTested()).isFalse();
  }

  @Test
  void surfaceThatTheLaterStationSeesFromBehindIsNoPartner() {
    PatchLayout slab =
        PatchLayout.of(
            OnePatch.store(noisy(1, FLAT), Vector3.UP.times(5)), Workers.ONE, Progress.NONE);
    VoxelStore later = OnePatch.store(noisy(2, level(24, -0.02)), Vector3.UP.times(-5));

    assertThat(
            new EpochPair(slab.facets(), later)
                .measure(slab.prisms().get(0), OnePatch.PLAN)
                .isTested())
        .isFalse();
  }

  @Test
  void shapeThatJumpsBetweenNeighboursGivesNoSampleOfTheNoise() {
    List<Vector3> steep = lattice(12, 12, (x, y) -> 0.3 * (x + y - 1));
    OnePatch patch = OnePatch.of(steep, steep);

    assertThat(new EpochPair(patch.facets(), patch.later()).sharedShape(patch.prism(), 1))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5, false", "8, true"})
  void smoothPatchIsCheckedAgainstItsSurroundingsOnlyIfItIsSparse(int side, boolean tested) {
    List<Vector3> around =
        wide(6, (x, y) -> Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 1 / 6.0 ? NONE : 0);
    OnePatch whole =
        OnePatch.of(
            Prism.Kind.SMOOTH,
            middle(level(side, 0)),
            around,
            both(middle(level(side, 0.7)), around));

    assertThat(
            new OnePatch(whole.facets(), whole.later(), whole.prism().widened(1 / 3.0))
                .measure()
                .isTested())
        .isEqualTo(tested);
  }

  /** Shrinks points to the middle third of the patch. */
  private static List<Vector3> middle(List<Vector3> points) {
    return points.stream()
        .map(at -> new Vector3((1 + at.x()) / 3, (1 + at.y()) / 3, at.z()))
        .toList();
  }

  private static PatchMeasurement face(double degrees, List<Vector3> after) {
    double run = 1 / Math.tan(Math.toRadians(degrees));
    List<Vector3> points =
        FLAT.stream().map(at -> new Vector3(0.5 + run * (at.x() - 0.5), at.y(), at.x())).toList();
    PatchLayout face =
        PatchLayout.of(
            OnePatch.store(noisy(1, points), new Vector3(-5, 0.5, 3)), Workers.ONE, Progress.NONE);
    return new EpochPair(face.facets(), OnePatch.store(noisy(2, after)))
        .measure(face.prisms().get(0), OnePatch.PLAN);
  }

  private static PatchMeasurement withRelief(double relief) {
    return rough(OnePatch.of(Prism.Kind.ROUGH, level(4, 0), level(4, 0)), relief).measure();
  }

  private static OnePatch onALine(double height, double relief) {
    return rough(
        OnePatch.of(Prism.Kind.ROUGH, lines(100, 0, 0.55), lines(100, height, 0.55)), relief);
  }

  private static OnePatch rough(OnePatch patch, double relief) {
    Prism one = patch.prism();
    return new OnePatch(
        patch.facets(),
        patch.later(),
        new Prism(
            one.column(),
            0,
            0,
            one.footprint(),
            one.centre(),
            one.normal(),
            one.relief(),
            one.slab(),
            relief,
            one.size(),
            one.kind(),
            one.facets()));
  }

  private static boolean refutes(Prism.Kind kind, List<Vector3> after) {
    OnePatch patch = OnePatch.of(kind, level(8, 0), after);
    return Persistence.refutes(0.1, patch.column(), patch.later());
  }

  private static Optional<Pairing.Matched> pair(List<Vector3> after) {
    return SmoothPair.of(OnePatch.of(FLAT, after).column());
  }
}
