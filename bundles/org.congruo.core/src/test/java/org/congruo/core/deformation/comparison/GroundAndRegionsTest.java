package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.GroundFit;
import org.congruo.core.deformation.alignment.Stability;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroundAndRegionsTest {
  private static final NoiseModel.Request NOISE = NoiseModel.Request.of(NoiseKind.FULL, null);
  private static final Workers WORKERS = new Workers(2);

  @Test
  void ringKeepsItsHoleAndASlopeItsTrueArea() {
    DoubleBinaryOperator rise =
        (x, y) ->
            Math.max(Math.abs(x - 5), Math.abs(y - 5)) < 1
                ? -0.02
                : Math.max(Math.abs(x - 5), Math.abs(y - 5)) < 3 ? 0.01 : 0;
    EpochOutcome outcome =
        comparison(slope(1, (x, y) -> 0), Correction.FWER, Scope.WHOLE)
            .compare(1, slope(2, rise), NOISE, Progress.NONE);
    List<Region> regions = outcome.volumes().regions();
    assertThat(regions).extracting(Region::patches).containsExactly(32, 4);
    Region ring = regions.get(0);
    assertThat(ring.faces()).hasSize(1);
    assertThat(ring.faces().get(0).holes()).hasSize(1);
    assertThat(ring.area()).isCloseTo(32 * Math.hypot(1, 0.5), within(0.02));
    assertThat(ring.faces().get(0).area()).isCloseTo(ring.area(), within(0.02));
    assertThat(ring.volume().value()).isCloseTo(0.32, within(4 * ring.volume().sigma()));
    Estimate pit = regions.get(1).volume();
    assertThat(pit.value()).isCloseTo(-0.08, within(Math.min(0.002, 1.96 * pit.sigma())));
  }

  @Test
  void squaresAtTheEdgeOfAScanCountOnlyAsFarAsItReaches() {
    // Each 0.25 m cell has about 25 points. The 5.03 m floor extends an eighth of a cell beyond the
    // last whole cell.
    Epoch floor = new Survey(1).floor(10_000, 0, 5.03).toEpoch();
    double area =
        Scenes.compare(floor, new Survey(2).floor(10_000, 0, 5.03).toEpoch(), 0.25).rows().stream()
            .mapToDouble(row -> row.patch().face().area())
            .sum();
    assertThat(area).isCloseTo(5.03 * 5.03, withinPercentage(2.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.25, 15})
  void aLargeReferenceAlignsAnEpochThatCoversAllOrACornerOfIt(double side) {
    Epoch later = new Survey(2).floor((int) (400 * side * side), 0.02, side).toEpoch();
    try (EpochComparison comparison =
        new EpochComparison(
            new Survey(1).floor(90_000, 0, 15).toEpoch(),
            new ComparisonPlan(0.25, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT),
            WORKERS,
            Progress.NONE)) {
      assertThat(
              AlignedComparison.onGround(
                      comparison, 1, StoredScan.of(later), Stability.ALL, NOISE, Progress.NONE)
                  .alignment()
                  .motion()
                  .shift()
                  .z())
          .isCloseTo(0.02, within(0.001));
    }
  }

  @Test
  void minorityOfStableGroundAlignsAndTheUncertaintyGrowsAwayFromIt() {
    Epoch later = slope(2, (x, y) -> 0.012 + 0.001 * y + (x > 3 ? 0.02 : 0));
    AlignedComparison aligned =
        AlignedComparison.onGround(
            comparison(slope(1, (x, y) -> 0), Correction.NONE, Scope.WHOLE),
            1,
            StoredScan.of(later),
            Stability.inside(List.of(box("", 0, 0, 3, 10))),
            NOISE,
            Progress.NONE);
    List<PatchResult> far =
        aligned.outcome().rows().stream()
            .filter(
                row -> row.patch().centre().x() - Survey.SITE.x() > 9 && row.measurement() != null)
            .toList();
    List<PatchResult> near =
        aligned.outcome().rows().stream()
            .filter(
                row -> row.patch().centre().x() - Survey.SITE.x() < 3 && row.measurement() != null)
            .toList();
    assertThat(aligned.alignment().open()).hasSize(3);
    assertThat(aligned.alignment().candidates()).isEqualTo(30);
    assertThat(Tally.of(far).medianDistance()).isCloseTo(0.02 / Math.hypot(1, 0.5), within(0.001));
    assertThat(Tally.of(near).medianDistance()).isCloseTo(0, within(0.0001));
    assertThat(Tally.of(far).medianLod()).isGreaterThan(1.6 * Tally.of(near).medianLod());
  }

  @Test
  void drawnPatchesReplaceTheGridWithinTheArea() {
    Scope scope =
        new Scope(
            List.of(box("", 0, 0, 30, 5)),
            List.of(
                box("up", 0.3, 0.3, 4.2, 2.9),
                box("still", 6, 1, 7.5, 2),
                box("outside", 1, 7, 3, 9),
                box("empty", 20, 1, 22, 2)),
            patch -> false);
    List<PatchResult> rows =
        comparison(slope(1, (x, y) -> 0), Correction.FWER, scope)
            .compare(1, slope(2, (x, y) -> x < 5 ? 0.002 : 0), NOISE, Progress.NONE)
            .rows();
    assertThat(rows)
        .extracting(row -> row.patch().name() + " " + row.verdict())
        .containsExactly("up POSITIVE", "still NOT_SIGNIFICANT", "empty UNTESTABLE");
    assertThat(rows.get(0).distance()).isCloseTo(0.002 / Math.hypot(1, 0.5), within(0.0002));
  }

  @Test
  void drawnPatchHoldsTheHeapInsideItUnlessThatIsOutOfReach() {
    EpochComparison comparison =
        comparison(
            slope(1, (x, y) -> 0),
            Correction.NONE,
            new Scope(List.of(), List.of(box("yard", 1, 1, 9, 9)), patch -> false));
    DoubleBinaryOperator cone = (x, y) -> Math.max(0, 1 - Math.hypot(x - 5, y - 5) / 3);
    PatchResult low =
        comparison
            .compare(1, slope(2, (x, y) -> 0.25 * cone.applyAsDouble(x, y)), NOISE, Progress.NONE)
            .rows()
            .get(0);
    assertThat(low.distance() * low.patch().face().area())
        .isCloseTo(0.25 * Math.PI * 3, withinPercentage(4));
    assertThat(low.verdict()).isEqualTo(Verdict.POSITIVE);
    assertThat(
            comparison
                .compare(
                    1, slope(2, (x, y) -> 1.5 * cone.applyAsDouble(x, y)), NOISE, Progress.NONE)
                .rows()
                .get(0)
                .reason())
        .isEqualTo(Reason.NO_PARTNER);
  }

  @Test
  void swellingIsNoRigidMotionAndSurvivesAnAlignment() {
    BiFunction<Long, Double, Epoch> tank =
        (seed, radius) ->
            new Survey(seed)
                .surface(
                    40_000,
                    (a, b) ->
                        new Vector3(
                            radius * Math.cos(2 * Math.PI * a),
                            radius * Math.sin(2 * Math.PI * a),
                            5 * b))
                .toEpoch();
    AlignedComparison aligned =
        AlignedComparison.onGround(
            comparison(tank.apply(1L, 5.0), Correction.FDR, Scope.WHOLE),
            1,
            StoredScan.of(tank.apply(2L, 5.01)),
            Stability.MAJORITY,
            NOISE,
            Progress.NONE);
    Tally tally = Tally.of(aligned.outcome().rows());
    assertThat(aligned.alignment().misfit()).isGreaterThan(GroundFit.NOT_RIGID);
    assertThat(tally.significant()).isGreaterThan(tally.tested() * 8 / 10);
  }

  @Test
  void wallTakesAnUprightPolygonOrAStripInPlan() {
    Zone upright =
        new Zone(
            "upper",
            new Face(
                Stream.of(
                        new Vector3(0, 1, 3),
                        new Vector3(0, 3, 3),
                        new Vector3(0, 3, 4),
                        new Vector3(0, 1, 4))
                    .map(Survey.SITE::plus)
                    .toList()));
    Epoch later =
        new Survey(2)
            .surface(10_000, (a, b) -> new Vector3(b > 0.5 || a > 0.7 ? 0.1 : 0, 5 * a, 5 * b))
            .toEpoch();
    List<PatchResult> rows =
        comparison(
                new Survey(1).wall(10_000, 0, 5).toEpoch(),
                Correction.NONE,
                new Scope(
                    List.of(), List.of(upright, box("end", -0.05, 4, 0.05, 5)), patch -> false))
            .compare(1, later, NOISE, Progress.NONE)
            .rows();
    assertThat(rows).allSatisfy(row -> assertThat(row.distance()).isCloseTo(0.1, within(0.0004)));
    assertThat(rows.get(1).patch().face().area()).isCloseTo(5, within(0.2));
  }

  @ParameterizedTest
  @EnumSource(TestKind.class)
  void detectableMovementIsFoundFourTimesInFive(TestKind test) {
    ComparisonPlan plan =
        new ComparisonPlan(0.25, 0.1, 0, new TestRule(test, 0.05, Correction.NONE));
    EpochComparison comparison =
        new EpochComparison(
            new Survey(1).floor(160_000, 0.1, 10).toEpoch(), plan, WORKERS, Progress.NONE);
    NoiseModel.Request white = NoiseModel.Request.of(NoiseKind.DIAGONAL, null);
    double detectable =
        Tally.of(
                comparison
                    .compare(
                        1, new Survey(2).floor(160_000, 0.1, 10).toEpoch(), white, Progress.NONE)
                    .rows())
            .medianDetectable();
    Tally moved =
        Tally.of(
            comparison
                .compare(
                    1,
                    new Survey(3).floor(160_000, 0.1 + detectable, 10).toEpoch(),
                    white,
                    Progress.NONE)
                .rows());
    assertThat((double) moved.significant() / moved.tested()).isBetween(0.76, 0.83);
  }

  private static EpochComparison comparison(Epoch reference, Correction correction, Scope scope) {
    return new EpochComparison(
        StoredScan.of(reference),
        new ComparisonPlan(1, 0.3, 0, new TestRule(TestKind.PLANE, 0.05, correction)),
        scope,
        WORKERS,
        Progress.NONE);
  }

  private static Epoch slope(long seed, DoubleBinaryOperator rise) {
    return new Survey(seed)
        .surface(
            20_000,
            (a, b) -> new Vector3(10 * a, 10 * b, 5 * a + rise.applyAsDouble(10 * a, 10 * b)))
        .toEpoch();
  }

  private static Zone box(String name, double west, double south, double east, double north) {
    return new Zone(
        name,
        new Face(
            Stream.of(
                    new Vector3(west, south, 0),
                    new Vector3(east, south, 0),
                    new Vector3(east, north, 0),
                    new Vector3(west, north, 0))
                .map(Survey.SITE::plus)
                .toList()));
  }
}
