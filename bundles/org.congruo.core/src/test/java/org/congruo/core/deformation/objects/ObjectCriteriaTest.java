package org.congruo.core.deformation.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.deformation.objects.Lattice.GROUND;
import static org.congruo.core.deformation.objects.Lattice.OPEN;
import static org.congruo.core.deformation.objects.Lattice.beams;
import static org.congruo.core.deformation.objects.Lattice.block;
import static org.congruo.core.deformation.objects.Lattice.both;
import static org.congruo.core.deformation.objects.Lattice.crossing;
import static org.congruo.core.deformation.objects.Lattice.fromAbove;
import static org.congruo.core.deformation.objects.Lattice.storeOf;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.classify.Foliage;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class ObjectCriteriaTest {
  private static final List<Vector3> BOX = block(0, 0, 1, 9, 9, 15);
  private static final Visibility BLIND = Visibility.NONE;
  private static final PreparedEpoch EMPTY = site(List.of(), OPEN);

  @Test
  void anObjectNeedsThirtyPoints() {
    assertThat(added(block(0, 0, 20, 2, 0, 27))).isEmpty();
    assertThat(added(block(0, 0, 20, 3, 0, 27))).hasSize(1);
  }

  @Test
  void aFewMixedPixelsDoNotJoinAnObject() {
    assertThat(added(both(BOX, block(15, 5, 10, 15, 5, 15))).get(0).length())
        .isCloseTo(0.9, within(0.02));
  }

  @Test
  void pointsTwoCubesApartAreOneBody() {
    List<Vector3> grid =
        block(0, 0, 10, 7, 0, 17).stream()
            .map(at -> at.times(2).plus(new Vector3(0.03, 0.03, 0.03)))
            .toList();

    assertThat(added(grid)).hasSize(1);
  }

  @Test
  void aBodyWithFewProvenPointsIsUndecided() {
    PreparedEpoch sky =
        site(
            List.of(),
            beams(
                0.01,
                at -> at.z() > 2 && at.z() < 2.1 && at.y() < 0.1 ? Sight.PASSED : Sight.NO_RETURN));

    // The beams passed only 4 of the first body's 32 points, and 20 of the second body's 2,548.
    for (List<Vector3> body : List.of(block(0, 0, 20, 3, 0, 27), block(0, 0, 1, 19, 19, 25))) {
      assertThat(find(site(body, BLIND), sky).objects()).isEmpty();
      assertThat(find(site(body, BLIND), sky).undecided()).hasSize(1);
    }
  }

  @Test
  void whatLiesInAnotherBlockIsNotListed() {
    for (Sight sight : List.of(Sight.PASSED, Sight.NO_RETURN)) {
      ObjectSearch.Found found =
          ObjectSearch.find(
              ChangedObject.Kind.APPEARED,
              site(BOX, BLIND),
              site(List.of(), beams(0.01, at -> sight)),
              voxel -> false,
              at -> at.x() > 3);

      assertThat(found.objects()).isEmpty();
      assertThat(found.undecided()).isEmpty();
    }
  }

  @Test
  void aPoleThatFitsBetweenTwoBeamsIsNotListedUnlessTheyAreOnlyAssumed() {
    PreparedEpoch pole = site(block(0, 0, 1, 1, 1, 20), BLIND);
    Visibility coarse = beams(0.5, at -> Sight.PASSED);

    assertThat(find(pole, EMPTY).objects()).hasSize(1);
    assertThat(find(pole, site(List.of(), coarse)).objects()).isEmpty();
    assertThat(find(pole, site(List.of(), fromAbove(coarse))).objects()).hasSize(1);
  }

  @Test
  void theSearchStartsWhereASurfaceChangedAndSpreadsFromThere() {
    PreparedEpoch wall = site(block(0, 0, 1, 30, 0, 15), BLIND);

    assertThat(
            ObjectSearch.find(ChangedObject.Kind.APPEARED, wall, EMPTY, voxel -> true, at -> true)
                .objects())
        .isEmpty();
    assertThat(
            ObjectSearch.find(
                    ChangedObject.Kind.APPEARED, wall, EMPTY, voxel -> voxel.x() > 0, at -> true)
                .objects()
                .get(0)
                .length())
        .isCloseTo(3, within(0.02));
  }

  @Test
  void twigsInABushOfEitherEpochAreNoObject() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> bush =
        Stream.generate(
                () ->
                    new Vector3(random.nextDouble(), random.nextDouble(), 1 + random.nextDouble()))
            .limit(1500)
            .toList();
    Foliage leaves =
        Foliage.of(
            Clutter.mark(
                    Lattice.scanOf(both(GROUND, bush)), at -> false, Workers.ONE, Progress.NONE)
                .epoch(),
            0.5,
            Progress.NONE);
    PreparedEpoch twigs = site(block(2, 5, 11, 7, 5, 18), BLIND);

    assertThat(find(twigs, EMPTY).objects()).hasSize(1);
    assertThat(find(new PreparedEpoch(twigs.solid(), leaves, BLIND), EMPTY).objects()).isEmpty();
    assertThat(find(twigs, new PreparedEpoch(EMPTY.solid(), leaves, OPEN)).objects()).isEmpty();
  }

  @Test
  void aLowSlabIsNoObject() {
    assertThat(added(block(0, 0, 1, 9, 9, 3))).isEmpty();
  }

  @Test
  void aWallThatMovedIsAnObjectOnlyIfItLeftItsPlaceVisiblyEmpty() {
    assertThat(movedWall(1, 1, OPEN)).as("by one cube").isEmpty();
    assertThat(movedWall(1, 5, BLIND)).as("hiding its old place").isEmpty();
    assertThat(movedWall(1, 5, OPEN)).hasSize(1);
  }

  @Test
  void aSurfaceBacksAHangingBodyFromFurtherThanAStandingOne() {
    assertThat(movedWall(1, 16, BLIND)).hasSize(1);
    assertThat(movedWall(20, 16, BLIND)).isEmpty();
  }

  @Test
  void aSurfaceOverSixMetresAwayBacksNothing() {
    assertThat(
            find(
                    site(block(-20, 0, 50, -20, 2, 140), BLIND),
                    site(block(49, -3, 50, 49, 5, 140), OPEN))
                .objects())
        .hasSize(1);
  }

  @Test
  void aWallThatStayedDoesNotBackABoxBeforeIt() {
    List<Vector3> wall = block(6, -5, 1, 6, 25, 20);

    assertThat(find(site(both(wall, block(0, 0, 1, 1, 19, 20)), BLIND), site(wall, OPEN)).objects())
        .hasSize(1);
  }

  @Test
  void inDenseScansAShiftOfUnderADecimetreIsNoObject() {
    List<Vector3> before = scaled(block(0, 0, 0, 0, 39, 39), 0.25);
    List<Vector3> after = scaled(block(3, 0, 0, 3, 39, 39), 0.25);

    assertThat(find(epoch(after, 0.5, OPEN), epoch(before, 0.5, OPEN)).objects()).isEmpty();
  }

  @Test
  void cubesGrowWithTheSpacingUpToAQuarterOfACell() {
    List<Vector3> sparse = scaled(block(-10, -10, 0, 10, 10, 0), 4);
    List<Vector3> house = scaled(block(0, 0, 1, 4, 4, 9), 4);

    assertThat(find(epoch(both(sparse, house), 2, BLIND), epoch(sparse, 2, OPEN)).objects())
        .hasSize(1);
    assertThat(
            find(
                    epoch(both(sparse, block(0, 0, 3, 9, 9, 10)), 0.5, BLIND),
                    epoch(sparse, 0.5, OPEN))
                .objects())
        .hasSize(1);
  }

  @Test
  void fromAboveAnObjectMustStandClearOfTheEdge() {
    assertThat(seenFromAbove(GROUND, BOX)).hasSize(1);
    assertThat(seenFromAbove(GROUND, block(0, 0, 25, 9, 0, 35))).as("in the air").isEmpty();
    assertThat(seenFromAbove(GROUND, block(20, 0, 1, 47, 4, 10))).as("at the edge").isEmpty();
  }

  @Test
  void fromAboveAnObjectMustStandInTheOpen() {
    List<Vector3> crate = block(0, 0, 1, 4, 4, 12);

    assertThat(seenFromAbove(GROUND, crate)).hasSize(1);
    assertThat(seenFromAbove(both(GROUND, block(11, -10, 1, 11, 15, 20)), crate))
        .as("beside a higher wall")
        .isEmpty();
    assertThat(find(site(crate, BLIND), topView(block(-2, -2, 0, 7, 7, 0))).objects())
        .as("amid ground that was not seen")
        .isEmpty();
  }

  @Test
  void fromAboveTheOtherEpochMustShowTheGroundUnderAnObject() {
    assertThat(
            find(site(BOX, BLIND), epoch(Lattice.groundAround(1), 0.5, fromAbove(OPEN))).objects())
        .isEmpty();
  }

  @Test
  void piecesOfOneHeightJoinUnlessFarApartOrPartedByBeams() {
    List<Vector3> near = both(BOX, block(24, 0, 1, 24, 9, 15));

    assertThat(added(near)).hasSize(1);
    assertThat(find(site(near, crossing(at -> at.x() > 1 && at.x() < 2.4)), EMPTY).objects())
        .hasSize(2);
    assertThat(added(both(BOX, block(40, 0, 1, 40, 9, 15)))).hasSize(2);
  }

  @Test
  void aLowerPieceJoinsOnlyFromNearbyAndAHigherOneNever() {
    assertThat(added(both(BOX, block(16, 0, 1, 16, 9, 9)))).hasSize(1);
    assertThat(added(both(BOX, block(24, 0, 1, 24, 9, 9)))).hasSize(2);
    assertThat(added(both(BOX, block(16, 0, 1, 17, 1, 30)))).hasSize(2);
  }

  @Test
  void aHangingPieceJoinsABodyWhosePointsAreNear() {
    List<Vector3> corner = both(block(0, 0, 1, 29, 0, 20), block(0, 1, 1, 0, 29, 20));

    assertThat(added(both(BOX, block(0, 5, 21, 9, 5, 30)))).hasSize(1);
    assertThat(added(both(corner, block(20, 25, 14, 29, 25, 20)))).hasSize(2);
  }

  @Test
  void theLongPiecesOfAJibJoinAcrossAWiderGap() {
    assertThat(added(both(block(0, 0, 30, 149, 0, 35), block(162, 0, 30, 310, 0, 35)))).hasSize(1);
  }

  @Test
  void beamsThatCrossAnObjectsOwnPointsDoNotCarveIt() {
    assertThat(find(site(BOX, OPEN), EMPTY).objects().get(0).volume().value())
        .isCloseTo(0.9 * 0.9 * 1.5, within(0.05));
  }

  @Test
  void anObjectIsCompletedUpwardsByWhatIsNewAndConnected() {
    Visibility low = crossing(at -> at.z() < 1.3 && at.x() < 0.7);
    List<Vector3> tower = block(0, 0, 1, 6, 6, 20);
    List<Vector3> ceiling = block(-5, -5, 22, 12, 12, 22);

    for (List<Vector3> other : List.of(block(0, 0, 27, 6, 6, 27), block(7, 0, 15, 20, 6, 20))) {
      ChangedObject found =
          find(site(both(tower, other), BLIND), site(List.of(), low)).objects().get(0);
      assertThat(topOf(found)).isCloseTo(2.05, within(0.02));
      assertThat(found.length()).isLessThan(0.75);
    }
    assertThat(topOf(find(site(both(tower, ceiling), BLIND), site(ceiling, low)).objects().get(0)))
        .isCloseTo(2.05, within(0.02));
  }

  @Test
  void aSupportThatTheOtherEpochDidNotSeeIsNoPartOfAnObject() {
    PreparedEpoch high = site(List.of(), crossing(at -> at.z() > 2));

    assertThat(find(site(block(0, 0, 1, 6, 6, 30), BLIND), high).objects().get(0).height())
        .isCloseTo(1, within(0.02));
  }

  private static double topOf(ChangedObject object) {
    return object.centre().z() + object.height() / 2;
  }

  private static List<ChangedObject> movedWall(int foot, int shift, Visibility own) {
    return find(
            site(block(shift, 0, foot, shift, 19, foot + 19), own),
            site(block(0, 0, foot, 0, 19, foot + 19), OPEN))
        .objects();
  }

  private static List<ChangedObject> seenFromAbove(List<Vector3> still, List<Vector3> added) {
    return find(topView(both(still, added)), topView(still)).objects();
  }

  private static List<ChangedObject> added(List<Vector3> points) {
    return find(site(points, BLIND), EMPTY).objects();
  }

  private static ObjectSearch.Found find(PreparedEpoch own, PreparedEpoch other) {
    return ObjectSearch.find(ChangedObject.Kind.APPEARED, own, other, voxel -> false, at -> true);
  }

  private static List<Vector3> scaled(List<Vector3> points, double factor) {
    return points.stream().map(at -> at.times(factor)).toList();
  }

  private static PreparedEpoch topView(List<Vector3> points) {
    return PreparedEpoch.of(storeOf(points, 0.5), Progress.NONE);
  }

  private static PreparedEpoch site(List<Vector3> onGround, Visibility beams) {
    return epoch(both(GROUND, onGround), 0.5, beams);
  }

  private static PreparedEpoch epoch(List<Vector3> points, double cell, Visibility beams) {
    return new PreparedEpoch(storeOf(points, cell), Foliage.NONE, beams);
  }
}
