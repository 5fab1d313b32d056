package org.congruo.core.deformation.patching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class PatchLayoutTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Vector3> points = new ArrayList<>();

  /** Scatters points over a parallelogram, with a millimetre of noise. */
  private void add(int count, Vector3 corner, Vector3 side, Vector3 other) {
    for (int i = 0; i < count; i++) {
      points.add(
          corner
              .plus(side.times(random.nextDouble()))
              .plus(other.times(random.nextDouble()))
              .plus(side.cross(other).unit().times(0.001 * random.nextGaussian())));
    }
  }

  private void level(int count, double x, double z, double length, double width) {
    add(count, new Vector3(x, 0, z), Vector3.EAST.times(length), Vector3.NORTH.times(width));
  }

  private void leaves(int count, double from, double to) {
    for (int i = 0; i < count; i++) {
      points.add(
          new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble(from, to)));
    }
  }

  private VoxelStore store(Vector3... stations) {
    return new VoxelStore(
        StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of(stations))),
        1,
        Progress.NONE);
  }

  private PatchLayout layout(Vector3... stations) {
    return PatchLayout.of(store(stations), new Workers(1), Progress.NONE);
  }

  private static double area(PatchLayout layout) {
    return layout.patches().stream().mapToDouble(patch -> patch.face().area()).sum();
  }

  /**
   * Finds the candidate points of the lowest horizontal patch, and returns their signed distances
   * from its plane.
   */
  private double[] candidates(PatchLayout layout, boolean sided, Vector3... stations) {
    Prism prism =
        layout.prisms().stream()
            .filter(one -> one.column().axis() == Axis.Z)
            .min(Comparator.comparingDouble(one -> one.centre().z()))
            .orElseThrow();
    return layout
        .facets()
        .candidates(prism, store(stations).load(List.of(prism.box(3))), 3, sided)
        .heights();
  }

  @Test
  void patchesCoverAPlaneToItsEdgeWithItsNormal() {
    add(3000, new Vector3(0, 0, 0.1), new Vector3(3.5, 0, 1.4), Vector3.NORTH.times(3));
    Vector3 normal = new Vector3(-0.4, 0, 1).unit();

    PatchLayout layout = layout();

    assertThat(layout.prisms()).hasSize(12).allMatch(prism -> prism.normal().dot(normal) > 0.9999);
    assertThat(area(layout)).isCloseTo(3 * Math.hypot(3.5, 1.4), withinPercentage(2));
    assertThat(layout.rowsOfThree(patch -> true, 1)).extracting(List::size).containsExactly(6, 4);
  }

  @Test
  void sparsePointsKeepWholeSquares() {
    level(240, 0, 0.5, 4, 4);

    assertThat(area(layout())).isCloseTo(16, withinPercentage(0.5));
  }

  @Test
  void aSquareThatIsShortOfPointsByChanceStaysWhole() {
    level(2000, 0, 0.5, 10, 10);

    assertThat(area(layout())).isCloseTo(100, within(0.05));
  }

  @Test
  void aFewPointsBeyondABorderGetNoPatch() {
    level(600, 0, 0.5, 2, 1);
    level(4, 2, 0.5, 0.01, 1);
    points.add(new Vector3(9, 9, 9));

    assertThat(layout().prisms()).hasSize(2);
  }

  @Test
  void aSceneOfOneStrayPointStillHasAPatch() {
    points.add(new Vector3(0.5, 0.5, 0.5));

    assertThat(layout().prisms()).extracting(Prism::kind).containsExactly(Prism.Kind.LINE);
  }

  @Test
  void aCanopyOverTheGroundGetsNoPatch() {
    level(300, 0, 0.5, 0.4, 1);
    leaves(600, 4, 6);

    assertThat(layout().prisms()).extracting(Prism::kind).containsExactly(Prism.Kind.SMOOTH);
  }

  @Test
  void aFewLeavesDoNotMakeTheirFloorRough() {
    level(500, 0, 0.1, 1, 1);
    leaves(20, 0.3, 0.9);

    assertThat(layout().facets().in(new Voxel(0, 0, 0)))
        .extracting(Facet::kind)
        .containsExactly(Prism.Kind.SMOOTH);
  }

  @Test
  void aSlopeOfFortyFiveDegreesIsCoveredOnce() {
    add(4000, new Vector3(0, 0, 0.5), new Vector3(4, 0, 4), Vector3.NORTH.times(2));

    assertThat(area(layout())).isCloseTo(8 * Math.sqrt(2), withinPercentage(5));
  }

  @Test
  void patchesFaceTheirStation() {
    level(400, 0, 0.5, 2, 2);

    PatchLayout layout = layout(new Vector3(1, 1, -3));

    assertThat(layout.sides()).isEqualTo(Sides.STATION);
    assertThat(layout.prisms()).hasSize(4).allMatch(prism -> prism.normal().z() < -0.99);
  }

  private PatchLayout tube(Vector3 axis, Vector3 across) {
    for (int i = 0; i < 5000; i++) {
      points.add(
          Rotation.about(axis, random.nextDouble(2 * Math.PI))
              .apply(across.times(3.3 + 0.001 * random.nextGaussian()))
              .plus(axis.times(random.nextDouble(3))));
    }
    return layout();
  }

  @Test
  void aTunnelFacesInwards() {
    PatchLayout layout = tube(Vector3.NORTH, Vector3.EAST);

    assertThat(layout.sides()).isEqualTo(Sides.INSIDE);
    assertThat(layout.prisms()).allMatch(prism -> prism.normal().dot(prism.centre()) < -3);
    assertThat(area(layout)).isCloseTo(2 * Math.PI * 3.3 * 3, withinPercentage(5));
  }

  @Test
  void aTowerFacesOutwards() {
    PatchLayout layout = tube(Vector3.UP, Vector3.EAST);

    assertThat(layout.sides()).isEqualTo(Sides.OUTSIDE);
    assertThat(layout.prisms()).allMatch(prism -> prism.normal().dot(prism.centre()) > 3);
  }

  @Test
  void aLoneWallFacesAlongItsAxis() {
    add(600, new Vector3(0.5, 0, 0), Vector3.NORTH.times(3), Vector3.UP.times(2));

    assertThat(layout().sides()).isEqualTo(Sides.AXIS);
  }

  @Test
  void aWallFacesTheFloorBeforeItAndGivesItNoPoints() {
    level(900, 0, 0.2, 0.9, 1);
    add(700, new Vector3(0.9, 0, 0.2), Vector3.NORTH, Vector3.UP.times(0.8));

    PatchLayout layout = layout();

    assertThat(layout.prisms())
        .hasSize(2)
        .allMatch(prism -> prism.heightOf(new Vector3(0.4, 0.5, 0.7)) > 0.4);
    assertThat(Span.of(candidates(layout, false)).to()).isLessThan(0.01);
  }

  @Test
  void aCeilingHidesWhatLiesBeyondItEvenIfItMovedALittle() {
    level(200, 0, 0.5, 1, 1);
    level(200, 0, 1.5, 1, 1);
    PatchLayout layout = layout();
    points.clear();
    level(200, 0, 0.7, 1, 1);
    level(100, 0, 2.5, 1, 1);
    assertThat(candidates(layout, false)).as("with the ceiling gone").hasSize(300);

    level(200, 0, 1.45, 1, 1);

    assertThat(candidates(layout, false)).hasSize(200);
  }

  @Test
  void pointsSeenFromBehindAreNoCandidates() {
    level(200, 0, 0.5, 1, 1);
    PatchLayout layout = layout();

    assertThat(candidates(layout, true, new Vector3(0, 0, -5))).isEmpty();
    assertThat(candidates(layout, true, new Vector3(20, 0, 0))).as("edge on").hasSize(200);
  }

  @Test
  void aPlaneThatHoldsItsBeamsIsNotSmooth() {
    level(200, 0, 0.5, 1, 1);

    assertThat(PlaneSegmentation.of(store(new Vector3(20, 0, 1.5)).load(0)))
        .isNotEmpty()
        .noneMatch(Facet::isSmooth);
    assertThat(PlaneSegmentation.of(store(new Vector3(20, 0, 3.5)).load(0)))
        .anyMatch(Facet::isSmooth);
  }

  @Test
  void aLoneScanLineIsMeasuredAlongItsRangeNoise() {
    add(300, new Vector3(0, 0.5, 0.5), Vector3.EAST.times(3), Vector3.NORTH.times(0.03));

    assertThat(layout().prisms())
        .hasSize(3)
        .allMatch(
            prism -> prism.kind() == Prism.Kind.SCAN_LINE && Math.abs(prism.normal().y()) > 0.99);
  }

  @Test
  void scanLinesTwoCellsApartGiveEachOtherTheirNormal() {
    add(300, new Vector3(0, 0.5, 0.5), Vector3.EAST.times(3), Vector3.NORTH.times(0.03));
    add(300, new Vector3(0, 2.5, 0.5), Vector3.EAST.times(3), Vector3.NORTH.times(0.03));

    assertThat(layout().prisms())
        .hasSize(6)
        .allMatch(prism -> prism.kind() == Prism.Kind.ROUGH && prism.normal().z() > 0.99);
  }

  @Test
  void aWireThatHangsDownIsLaidOutUpright() {
    IntStream.range(0, 90).forEach(i -> points.add(new Vector3(0.5, 0.5, i / 30.0)));

    assertThat(layout().prisms()).hasSize(3).allMatch(prism -> prism.kind() == Prism.Kind.LINE);
  }

  @Test
  void aSteepBitOfASlopeIsMeasuredAlongTheAxisOfItsSurroundings() {
    level(1200, -1, 0.1, 1, 3);
    add(200, new Vector3(0, 1, 0.1), new Vector3(0.6, 0, 0.8), Vector3.NORTH);

    assertThat(layout().facets().in(new Voxel(0, 1, 0)))
        .extracting(Facet::axis)
        .containsExactly(Axis.Z);
  }

  @Test
  void aPlaneSeenAtAGrazingAngleIsSmoothIfItsSurroundingsConfirmIt() {
    level(1800, 0, 0.5, 9, 1);
    Voxel grazed = new Voxel(6, 0, 0);
    Vector3 station = new Vector3(0, 0.5, 1.03);

    assertThat(layout(station).facets().in(grazed))
        .extracting(Facet::kind)
        .containsExactly(Prism.Kind.SMOOTH);
  }

  @Test
  void aGrazingPlaneAcrossItsSurroundingsTakesTheirNormal() {
    level(400, -1, 0.5, 1, 1);
    add(200, new Vector3(0, 0, 0.2), new Vector3(1, 0, 0.5), Vector3.NORTH);

    assertThat(layout(new Vector3(10, 0.5, 5.2)).facets().in(new Voxel(0, 0, 0)))
        .isNotEmpty()
        .allMatch(facet -> !facet.isSmooth() && Math.abs(facet.normal().z()) > 0.999);
  }

  @Test
  void aSmallPlaneGivesLeavesNoNormal() {
    level(100, -0.4, 0.5, 0.3, 0.3);
    leaves(300, 0, 1);

    assertThat(layout().facets().in(new Voxel(0, 0, 0)))
        .extracting(Facet::kind)
        .containsExactly(Prism.Kind.SHAPELESS);
  }

  @Test
  void aFewPointsGoWithThePlaneThatTheyLieOnAndNotTheLargerWall() {
    level(200, -1, 0.5, 1, 1);
    add(900, new Vector3(1.5, -1, 0), Vector3.NORTH.times(3), Vector3.UP);
    level(4, 0, 0.5, 0.6, 1);

    assertThat(layout().facets().in(new Voxel(0, 0, 0)))
        .extracting(Facet::axis)
        .containsExactly(Axis.Z);
  }

  @Test
  void roughGroundKeepsItsPointsBesideAWall() {
    leaves(400, 0.1, 0.5);
    level(400, -1, 0.3, 1, 1);
    add(300, new Vector3(0, 0.99, 0.6), Vector3.EAST, Vector3.UP.times(0.4));

    assertThat(layout().prisms())
        .filteredOn(prism -> prism.column().equals(new Column(Axis.Z, 0, 0)))
        .singleElement()
        .extracting(Prism::size)
        .matches(size -> size > 380);
  }

  @Test
  void aLowStepWithinASquareIsRough() {
    level(350, 0, 0.4, 0.7, 1);
    level(150, 0.7, 0.5, 0.3, 1);

    assertThat(layout().prisms()).extracting(Prism::kind).containsExactly(Prism.Kind.ROUGH);
  }

  @Test
  void aBushOverASmoothFloorGetsNoPatchEvenIfTheFloorGivesItANormal() {
    level(500, 0, 0.1, 1, 1);
    leaves(200, 1.3, 1.7);

    assertThat(layout().prisms()).extracting(Prism::kind).containsExactly(Prism.Kind.SMOOTH);
  }

  @Test
  void aScanLineThatSpillsOverABorderGetsNoPatch() {
    level(1000, 0, 0.5, 1, 1);
    level(15, 1, 0.5, 0.01, 1);

    assertThat(layout().prisms()).hasSize(1);
  }

  @Test
  void aNarrowGapAtTheEdgeIsNotTrimmed() {
    level(500, 0, 0.5, 0.9, 1);

    assertThat(area(layout())).isCloseTo(1, within(0.001));
  }

  @Test
  void aFewPointsAtTheEdgeOfADenseScanDoNotPassForAWholeSquare() {
    level(300, 0, 0.5, 1, 3);
    add(5, new Vector3(1, 1, 0.5), Vector3.EAST.times(0.2), Vector3.NORTH);
    points.removeIf(at -> at.x() < 1 && random.nextInt(3) > 0);

    assertThat(area(layout())).isBetween(3.05, 3.4);
  }

  @Test
  void aPatchOfFewPointsTakesTheReliefOfItsSurroundings() {
    for (int i = 0; i < 25; i++) {
      int line = i / 5;
      add(8, new Vector3(i % 5, line, 0.4 + 0.2 * (i % 2)), Vector3.EAST, Vector3.NORTH);
    }

    assertThat(layout().prisms())
        .filteredOn(prism -> prism.column().equals(new Column(Axis.Z, 2, 2)))
        .singleElement()
        .satisfies(prism -> assertThat(prism.unseenRelief()).isCloseTo(0.1, within(0.01)));
  }

  @Test
  void aWallThatMovedALittleGivesTheFloorNoPointsEvenAtItsFoot() {
    level(900, 0, 0.2, 0.9, 1);
    add(700, new Vector3(0.9, 0, 0.2), Vector3.NORTH, Vector3.UP.times(0.8));
    PatchLayout layout = layout();
    points.clear();
    add(700, new Vector3(0.892, 0, 0.2), Vector3.NORTH, Vector3.UP.times(0.8));

    assertThat(candidates(layout, false)).isEmpty();
  }

  @Test
  void aFewPointsOfACeilingHideNothing() {
    level(200, 0, 0.5, 1, 1);
    level(200, 0, 1.5, 1, 1);
    PatchLayout layout = layout();
    points.clear();
    level(10, 0, 1.5, 1, 1);
    level(200, 0, 2.5, 1, 1);

    assertThat(candidates(layout, false)).hasSize(200);
  }

  @Test
  void aRowOfThreeDoesNotRunOverAStep() {
    level(400, 0, 0.2, 2, 1);
    level(400, 2, 0.6, 3, 1);

    assertThat(layout().rowsOfThree(patch -> true, 1).get(0)).containsExactly(new int[] {2, 3, 4});
  }

  @Test
  void aFewPointsAreAPlaneOnlyIfTheyAreMostOfTheirCube() {
    level(10, 0, 0.5, 1, 1);
    assertThat(PlaneSegmentation.of(store().load(0))).anyMatch(Facet::isSmooth);

    leaves(7, 0, 1);
    assertThat(PlaneSegmentation.of(store().load(0))).noneMatch(Facet::isSmooth);
  }

  @Test
  void aPatchSeenEdgeOnFacesAsItsNeighboursDo() {
    level(200, 0, 0.5, 1, 1);
    add(200, new Vector3(1, 0, 0.5), new Vector3(1, 0, -0.35), Vector3.NORTH);

    assertThat(layout(new Vector3(-4, 0.5, 1.55)).prisms())
        .hasSize(2)
        .allMatch(prism -> prism.normal().z() > 0.9);
  }

  @Test
  void aSlopeEndsWhereItRunsOnIntoAPatchOfAnotherAxis() {
    add(1100, new Vector3(-0.7, 0, 0.04), new Vector3(1.6, 0, 0.96), Vector3.NORTH);
    add(300, new Vector3(0.9, 0, 1), new Vector3(0.03, 0, 0.6), Vector3.NORTH);

    assertThat(layout().prisms())
        .filteredOn(prism -> prism.column().equals(new Column(Axis.Z, 0, 0)))
        .singleElement()
        .satisfies(prism -> assertThat(prism.footprint().area()).isCloseTo(0.9, within(0.005)));
  }

  @Test
  void aLoneLevelPatchIsGround() {
    level(100, 0, 0.5, 1, 1);

    assertThat(layout().sides()).isEqualTo(Sides.GROUND);
  }
}
