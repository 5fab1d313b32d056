package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.deformation.measure.Measurements.meanHeights;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Foliage;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FalsePartnersTest {
  private static final Visibility TRACED_THROUGH =
      Planes.beams(Visibility.Basis.STATIONS, Sight.PASSED, false);
  private static final Visibility TRACED_ELSEWHERE =
      Planes.beams(Visibility.Basis.STATIONS, Sight.NOT_PASSED, false);
  private static final Visibility OPEN_FROM_ABOVE =
      Planes.beams(Visibility.Basis.ABOVE, Sight.PASSED, false);
  private static final Visibility UNKNOWN = Visibility.NONE;
  private static final PatchMeasurement STILL = Measurements.of(0);
  private static final PatchMeasurement UNSEEN = PatchMeasurement.SKIPPED;

  @Test
  void loneChangeOfMeanHeightsIsRejected() {
    assertThat(kept(1, 1, meanHeights(0.1), STILL, UNKNOWN)).isZero();
    assertThat(kept(2, 1, meanHeights(0.1), STILL, UNKNOWN)).isEqualTo(2);
  }

  @Test
  void loneChangeStandsIfItIsSmoothSmallInsignificantOrPartial() {
    assertThat(
            List.of(
                Measurements.of(0.1),
                meanHeights(0.02),
                Measurements.of(DistanceMethod.MEAN_HEIGHTS, 0.1, 0.1, 0, 0),
                Measurements.replaced(0.1, PatchMeasurement.Found.PARTLY, 0.5)))
        .allMatch(one -> kept(1, 1, one, STILL, UNKNOWN) == 1);
  }

  @Test
  void loneChangeStandsIfNoNeighbourWasTested() {
    assertThat(kept(1, 1, meanHeights(0.1), UNSEEN, UNKNOWN)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -6})
  void neighbourThatMovedOtherwiseConfirmsNothing(double other) {
    assertThat(
            kept(
                Planes.FLOOR,
                patch ->
                    Planes.isIn(patch, 4, 5, 4, 5)
                        ? meanHeights(-0.1)
                        : Planes.isIn(patch, 5, 6, 4, 5) ? meanHeights(other) : STILL,
                UNKNOWN,
                UNKNOWN))
        .isZero();
  }

  @Test
  void wallConfirmsNoChangeOfTheFloor() {
    int walls = (int) Planes.WALLED.layout().patches().stream().filter(Planes::isWall).count();

    assertThat(
            kept(
                Planes.WALLED,
                patch ->
                    Planes.isWall(patch) || Planes.isIn(patch, 5, 6, 4, 5)
                        ? meanHeights(0.1)
                        : STILL,
                UNKNOWN,
                UNKNOWN))
        .isEqualTo(walls);
  }

  @Test
  void onlyTracedBeamsConfirmALoneHole() {
    assertThat(kept(1, 1, meanHeights(-1), STILL, TRACED_THROUGH)).isEqualTo(1);
    assertThat(kept(1, 1, meanHeights(-1), STILL, OPEN_FROM_ABOVE)).isZero();
  }

  @Test
  void spaceThatBeamsCrossedBeforeWasNoSolid() {
    Function<Patch, PatchMeasurement> pit =
        patch -> Planes.isIn(patch, 4, 8, 4, 8) ? meanHeights(-3) : STILL;

    assertThat(kept(Planes.FLOOR, pit, TRACED_ELSEWHERE, TRACED_THROUGH)).isEqualTo(16);
    assertThat(kept(Planes.FLOOR, pit, TRACED_THROUGH, TRACED_THROUGH)).isZero();
  }

  @Test
  void narrowShaftNeedsBeams() {
    assertThat(kept(2, 1, meanHeights(-20), STILL, UNKNOWN)).isZero();
    assertThat(kept(2, 1, meanHeights(-20), STILL, OPEN_FROM_ABOVE)).isEqualTo(2);
    assertThat(kept(2, 1, meanHeights(-5), STILL, UNKNOWN)).isEqualTo(2);
  }

  @Test
  void pitThatTracedBeamsMissedMustBeShallowAndEnclosed() {
    assertThat(kept(4, 4, meanHeights(-1), STILL, TRACED_ELSEWHERE)).isEqualTo(16);
    assertThat(kept(4, 4, meanHeights(-3), STILL, TRACED_ELSEWHERE)).isZero();
    assertThat(kept(4, 4, meanHeights(-1), UNSEEN, TRACED_ELSEWHERE)).isZero();
  }

  @Test
  void partlyReplacedPatchesWithNothingAroundThemAreAnEdge() {
    assertThat(kept(4, 4, meanHeights(-0.4), UNSEEN, UNKNOWN)).isEqualTo(16);
    assertThat(
            kept(
                4,
                4,
                Measurements.replaced(-0.4, PatchMeasurement.Found.PARTLY, 0.4),
                UNSEEN,
                UNKNOWN))
        .isZero();
  }

  @Test
  void verticalMatchLiesStraightBelowASteepFace() {
    double slope = Math.toRadians(65);
    Planes face =
        Planes.of(
            Planes.floor(4, 0)
                .map(
                    at -> new Vector3(at.x() * Math.cos(slope), at.y(), at.x() * Math.sin(slope))));
    Pairings pairings =
        face.measured(
            patch ->
                Measurements.replaced(-3 * patch.normal().z(), PatchMeasurement.Found.PLUMB, 1));

    assertThat(
            pairings
                .target(0)
                .minus(pairings.patch(0).centre())
                .minus(Vector3.UP.times(-3))
                .length())
        .isLessThan(1e-9);
  }

  @Test
  void verticalMatchesAloneNeedBeams() {
    PatchMeasurement plumb = Measurements.replaced(-0.3, PatchMeasurement.Found.PLUMB, 1);

    assertThat(kept(4, 4, plumb, STILL, UNKNOWN)).isZero();
    assertThat(kept(4, 4, plumb, STILL, OPEN_FROM_ABOVE)).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "1.5, 4"})
  void floorDoesNotMoveFarOntoAnotherThatStayed(double gap, int kept) {
    Planes floors = Planes.of(Stream.concat(Planes.floor(6, 0.25), Planes.floor(6, 0.25 + gap)));

    assertThat(
            kept(
                floors,
                patch ->
                    patch.centre().z() > 1 && Planes.isIn(patch, 2, 4, 2, 4)
                        ? meanHeights(-gap * patch.normal().z())
                        : STILL,
                UNKNOWN,
                UNKNOWN))
        .isEqualTo(kept);
  }

  @Test
  void wallDoesNotContinueAFloor() {
    Pairings all = Planes.WALLED.measured(patch -> STILL);
    int wall = Planes.WALLED.nearest(6.5, 5.5, 2.5);

    assertThat(all.continues(wall, all.patch(wall).centre(), Planes.WALLED.nearest(6.5, 8.5, 2.5)))
        .isTrue();
    assertThat(all.continues(wall, all.patch(wall).centre(), Planes.WALLED.nearest(2.5, 5.5, 0.5)))
        .isFalse();
  }

  @Test
  void wallDoesNotMoveAcrossGroundThatStayed() {
    Function<Patch, PatchMeasurement> moved =
        patch -> Planes.isWall(patch) ? meanHeights(-4) : STILL;

    assertThat(kept(Planes.WALLED, moved, UNKNOWN, OPEN_FROM_ABOVE)).isZero();
    assertThat(kept(Planes.WALLED, moved, UNKNOWN, TRACED_THROUGH)).isPositive();
  }

  @Test
  void rejectedMatchFallsBackOnlyOnAMuchNearerOne() {
    assertThat(withFallback(0.01).refuted(Reason.NO_PARTNER).distance()).isEqualTo(0.01);
    assertThat(withFallback(0.8).refuted(Reason.NO_PARTNER).isTested()).isFalse();
  }

  private static PatchMeasurement withFallback(double distance) {
    return new PatchMeasurement(
        9,
        9,
        meanHeights(1).packed(),
        0,
        DistanceMethod.MEAN_HEIGHTS,
        Reason.NO_PARTNER,
        Measurements.of(distance),
        PatchMeasurement.Found.PARTLY,
        1);
  }

  /**
   * Gives the measurement {@code inside} to a rectangle of floor patches, and {@code around} to all
   * other patches. Returns how many non-zero distances survive the checks for false matches.
   */
  private static long kept(
      int length, int width, PatchMeasurement inside, PatchMeasurement around, Visibility later) {
    return kept(
        Planes.FLOOR,
        patch -> Planes.isIn(patch, 4, 4 + length, 4, 4 + width) ? inside : around,
        UNKNOWN,
        later);
  }

  private static long kept(
      Planes planes,
      Function<Patch, PatchMeasurement> measured,
      Visibility before,
      Visibility after) {
    return LargeChanges.settle(
            planes.measured(measured),
            new PreparedEpoch(planes.store(), Foliage.NONE, before),
            new PreparedEpoch(planes.store(), Foliage.NONE, after))
        .stream()
        .filter(one -> Math.abs(one.distance()) > 0)
        .count();
  }
}
