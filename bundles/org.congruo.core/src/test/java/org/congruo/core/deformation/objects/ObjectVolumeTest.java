package org.congruo.core.deformation.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.deformation.objects.Lattice.OPEN;
import static org.congruo.core.deformation.objects.Lattice.beams;
import static org.congruo.core.deformation.objects.Lattice.block;
import static org.congruo.core.deformation.objects.Lattice.both;
import static org.congruo.core.deformation.objects.Lattice.crossing;
import static org.congruo.core.deformation.objects.Lattice.fromAbove;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Visibility;
import org.junit.jupiter.api.Test;

class ObjectVolumeTest {
  /** A box of 4 by 2 by 2 m, whose least corner is at 0.05 m on each axis. */
  private static final List<Vector3> BOX = block(0, 0, 0, 40, 20, 20);

  private static final Predicate<Vector3> OUTSIDE =
      at -> Math.abs(at.x() - 2.05) > 2 || Math.abs(at.y() - 1.05) > 1 || at.z() > 2.05;
  private static final Visibility AROUND = crossing(OUTSIDE);
  private static final List<Vector3> LEVEL = block(-1, -1, 0, 1, -1, 0);

  @Test
  void aStrayPointDoesNotEnlargeTheBox() {
    List<Vector3> plate = both(block(0, 0, 0, 40, 0, 20), List.of(new Vector3(6, 0.05, 4)));
    ChangedObject found = measured(plate, AROUND, OPEN);

    assertThat(found.length()).isCloseTo(4, within(0.02));
    assertThat(found.height()).isCloseTo(2, within(0.02));
  }

  @Test
  void fromAboveAnObjectStartsOnASupportOfOverHalfAMetre() {
    assertThat(measured(BOX, AROUND, fromAbove(over(1.05))).height()).isCloseTo(1, within(0.06));
    assertThat(measured(BOX, AROUND, fromAbove(over(0.35))).height())
        .as("on weeds")
        .isCloseTo(2, within(0.02));
    assertThat(measured(BOX, AROUND, fromAbove(over(5))).height())
        .as("under a tree")
        .isCloseTo(2, within(0.02));
    assertThat(measured(BOX, AROUND, over(1.05)).height())
        .as("in a station's shadow")
        .isCloseTo(2, within(0.02));
  }

  @Test
  void onlyARoofReachesBeyondItsLastPoints() {
    Function<List<Vector3>, ChangedObject> sparse =
        points -> measured(points.stream().map(at -> at.times(5)).toList(), AROUND, OPEN);

    // Eight points 0.5 m apart span 3.5 m, but sample a roof that is 4 m long.
    assertThat(sparse.apply(block(0, 0, 4, 7, 3, 4)).length()).isBetween(3.6, 4.0);
    assertThat(sparse.apply(block(0, 0, 0, 7, 3, 4)).length()).isCloseTo(3.5, within(0.02));
  }

  @Test
  void theBaseIsNoHigherThanTheLowestPoints() {
    Footing ramp = new Footing(true, block(-1, -1, 8, 1, -1, 8));

    assertThat(
            ObjectVolume.of(
                    ChangedObject.Kind.APPEARED, PointCloud.of(BOX), ramp, AROUND, OPEN, at -> true)
                .height())
        .isCloseTo(2, within(0.06));
  }

  @Test
  void theLeastVolumeBehindTwoFacesIsTheirHull() {
    List<Vector3> corner = both(block(0, 0, 0, 40, 0, 20), block(0, 1, 0, 0, 20, 20));

    assertThat(measured(corner, AROUND, OPEN).leastVolume()).isCloseTo(8, within(0.8));
  }

  @Test
  void whatBeamsLeftOfALatticeMayBeAirToo() {
    ChangedObject lattice = measured(BOX, crossing(OUTSIDE.or(at -> at.z() > 0.45)), OPEN);

    assertThat(lattice.volume().value()).isCloseTo(3.2, within(0.1));
    assertThat(lattice.leastVolume()).isLessThan(1.6);
  }

  @Test
  void ifBeamsLeaveNothingTheBoxIsTheUpperBound() {
    assertThat(measured(BOX, OPEN, OPEN).greatestVolume()).isCloseTo(16, within(0.2));
  }

  @Test
  void oneFaceMayHideAsMuchDepthAsItHasWidth() {
    assertThat(
            measured(block(0, 0, 0, 20, 0, 20), crossing(at -> at.y() < 0), OPEN).greatestVolume())
        .as("a side")
        .isGreaterThan(7.5);
    assertThat(
            measured(block(0, 0, 0, 20, 20, 0), crossing(at -> at.z() < 0), OPEN).greatestVolume())
        .as("an underside")
        .isGreaterThan(7.5);
  }

  @Test
  void theUpperBoundTakesInUnseenSpaceUpToTheOtherEpochsSurface() {
    Visibility front = crossing(OUTSIDE.and(at -> at.y() < 2.05));
    Visibility toWall = crossing(at -> at.y() < 2.05);
    Visibility twoStations = new Visibility(Visibility.Basis.STATIONS, List.of(toWall, OPEN));

    assertThat(measured(BOX, front, OPEN).greatestVolume()).isGreaterThan(20);
    assertThat(measured(BOX, front, twoStations).greatestVolume()).isGreaterThan(20);
    assertThat(measured(BOX, front, toWall).greatestVolume()).isLessThan(17);
  }

  @Test
  void theSigmaCoversEdgesBetweenBeamsAndACentimetreOfWidth() {
    Visibility coarse = beams(0.5, AROUND::at);

    assertThat(measured(BOX, AROUND, OPEN).volume().sigma()).isGreaterThan(4 * 2 * 0.01);
    assertThat(measured(BOX, coarse, OPEN).volume().sigma())
        .isGreaterThan(2 * measured(BOX, AROUND, OPEN).volume().sigma());
  }

  private static Visibility over(double height) {
    return crossing(at -> at.z() > height);
  }

  private static ChangedObject measured(List<Vector3> points, Beams own, Visibility other) {
    return ObjectVolume.of(
        ChangedObject.Kind.APPEARED,
        PointCloud.of(points),
        new Footing(true, LEVEL),
        own,
        other,
        at -> true);
  }
}
