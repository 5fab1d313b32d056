package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Foliage;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class ObstructionsTest {
  private static final PreparedEpoch BARE =
      new PreparedEpoch(Planes.FLOOR.store(), Foliage.NONE, Visibility.NONE);

  /** A bush fills the cube from 5 to 6 in x and y, on the floor. */
  private static final PreparedEpoch WITH_BUSH =
      new PreparedEpoch(Planes.FLOOR.store(), bush(), Visibility.NONE);

  @Test
  void loneDistanceNearVegetationStandsOnlyIfItIsSmall() {
    assertThat(kept(WITH_BUSH, 0.1, patch -> Planes.isIn(patch, 3, 4, 5, 6))).isZero();
    assertThat(kept(WITH_BUSH, 0.01, patch -> Planes.isIn(patch, 3, 4, 5, 6))).isEqualTo(1);
    assertThat(kept(BARE, 0.1, patch -> Planes.isIn(patch, 3, 4, 5, 6))).isEqualTo(1);
  }

  @Test
  void bareNeighboursBearEachOtherOutButNotOneInTheBush() {
    assertThat(kept(WITH_BUSH, 0.1, patch -> Planes.isIn(patch, 2, 6, 5, 6))).isEqualTo(3);
  }

  @Test
  void fuzzyPointsNearVegetationAreLeaves() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> grass =
        Planes.floor(12, 0).map(at -> at.plus(Vector3.UP.times(random.nextDouble()))).toList();
    PreparedEpoch later =
        new PreparedEpoch(
            new VoxelStore(Planes.scan(PointCloud.of(grass)), 1, Progress.NONE),
            bush(),
            Visibility.NONE);

    assertThat(kept(later, 0.1, patch -> Planes.isIn(patch, 2, 4, 4, 6))).isZero();
  }

  @Test
  void patchAmongMoreLeafyNeighboursThanBareOnesIsRejected() {
    PreparedEpoch hedged =
        new PreparedEpoch(
            Planes.FLOOR.store(),
            bushAt(Stream.of(4.5, 5.5, 6.5).map(y -> new Vector3(5.5, y, 0.7)).toList()),
            Visibility.NONE);

    assertThat(
            kept(
                hedged,
                0.1,
                patch -> Planes.isIn(patch, 5, 6, 4, 7) || Planes.isIn(patch, 3, 5, 5, 6)))
        .isEqualTo(1);
  }

  @Test
  void untestedPatchIsToldWhatHidIt() {
    PreparedEpoch occluded =
        new PreparedEpoch(
            Planes.FLOOR.store(),
            Foliage.NONE,
            Planes.beams(Visibility.Basis.STATIONS, Sight.NOT_PASSED, true));

    assertThat(reason(BARE, false)).isEqualTo(Reason.NO_PARTNER);
    assertThat(reason(BARE, true)).isEqualTo(Reason.HIDDEN);
    assertThat(reason(occluded, false)).isEqualTo(Reason.HIDDEN);
    assertThat(reason(WITH_BUSH, false)).isEqualTo(Reason.VEGETATION);
  }

  @Test
  void leavesConfirmNoDistantPartnerOfTheirNeighbour() {
    assertThat(settled(2, 5.7, Foliage.NONE)).isEqualTo(2);
    assertThat(settled(2, 5.7, bushAt(List.of(new Vector3(3.5, 5.5, 2.5))))).isZero();
  }

  @Test
  void falsePartnerBearsOutNoNeighbourNearVegetation() {
    assertThat(settled(0.03, 9, Foliage.NONE)).isEqualTo(1);
    assertThat(settled(0.03, 9, bush())).isZero();
  }

  /** Lifts two adjacent patches, and counts the changes that pass all checks. */
  private static long settled(double east, double west, Foliage foliage) {
    Stream<Vector3> lifted =
        Planes.floor(12, 0.5)
            .map(
                at ->
                    at.plus(
                        Vector3.UP.times(
                            (int) at.y() != 5
                                ? 0
                                : (int) at.x() == 3 ? east : (int) at.x() == 2 ? west : 0)));
    PreparedEpoch later = new PreparedEpoch(Planes.of(lifted).store(), foliage, Visibility.NONE);
    return new SceneMeasurement(
            Planes.FLOOR.layout(),
            BARE,
            later,
            NoisePlan.white(Planes.FLOOR.all(), Double.POSITIVE_INFINITY),
            Workers.ONE,
            Progress.NONE)
        .settled(List.of(), new int[0]).stream().filter(one -> one.distance() > 0.01).count();
  }

  private static Reason reason(PreparedEpoch later, boolean covered) {
    return new Obstructions(Planes.FLOOR.layout(), BARE, later)
        .explained(Planes.FLOOR.nearest(5.5, 5.5, 0.5), PatchMeasurement.SKIPPED, place -> covered)
        .reason();
  }

  private static long kept(PreparedEpoch later, double distance, Predicate<Patch> moved) {
    return new Obstructions(Planes.FLOOR.layout(), BARE, later)
            .withoutLeaves(
                Planes.FLOOR.measured(patch -> Measurements.of(moved.test(patch) ? distance : 0)))
            .stream()
            .filter(one -> one.distance() > 0)
            .count();
  }

  private static Foliage bush() {
    return bushAt(List.of(new Vector3(5.5, 5.5, 0.7)));
  }

  private static Foliage bushAt(List<Vector3> places) {
    List<Vector3> leaves =
        places.stream().flatMap(at -> Collections.nCopies(200, at).stream()).toList();
    // 254 is the class value with which Clutter marks vegetation.
    byte[] marks = new byte[leaves.size()];
    Arrays.fill(marks, (byte) 254);
    return Foliage.of(Planes.scan(PointCloud.of(leaves).withClasses(marks)), 1, Progress.NONE);
  }
}
