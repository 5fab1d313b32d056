package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.numeric.Ranking;
import org.junit.jupiter.api.Test;

class RegionVolumesTest {
  private static Estimate volume(List<PatchResult> rows) {
    return PatchMaps.regions(rows).get(0).volume();
  }

  private static void assertEstimate(Estimate found, double value, double variance) {
    assertThat(found.value()).isCloseTo(value, within(1e-9));
    assertThat(found.sigma()).isCloseTo(Math.sqrt(variance), within(1e-9));
  }

  @Test
  void anUntestedHoleMovesAsItsNeighboursAndIsHalfInDoubt() {
    assertEstimate(volume(PatchMaps.level("+++", "+?+", "+++")), 0.09, 8e-6 + 0.005 * 0.005);
  }

  @Test
  void untestedPatchesOnTheBorderAddNoVolumeAndErrAlike() {
    assertEstimate(volume(PatchMaps.level("+?.", "+?.")), 0.02, 2e-6 + 0.02 * 0.02);
  }

  @Test
  void aFaintBorderAddsToTheErrorOnlyOnTheSideOfTheChange() {
    assertEstimate(volume(PatchMaps.level("++g.")), 0.02, 2e-6 + 0.0011 * 0.0011);
    assertEstimate(volume(PatchMaps.level("--g.")), -0.02, 2e-6);
  }

  @Test
  void aPatchAtAStepOrWithAnotherShapeIsLessCertain() {
    Patch patch = PatchMaps.level("+").get(0).patch();
    List<PatchResult> step = new ArrayList<>(PatchMaps.level(" .."));
    step.add(PatchMaps.row(patch, 0.05, DistanceMethod.SHARED_SHAPE));

    assertEstimate(
        volume(List.of(PatchMaps.row(patch, 0.05, DistanceMethod.MEAN_HEIGHTS))), 0.05, 1e-6);
    assertEstimate(volume(step), 0.05, 1e-6 + 0.0075 * 0.0075);
    assertEstimate(
        volume(List.of(PatchMaps.row(patch, 1, DistanceMethod.SHARED_SHAPE))),
        1,
        1e-6 + 0.15 * 0.15);
    assertEstimate(
        volume(List.of(PatchMaps.row(patch, 1, DistanceMethod.MEAN_HEIGHTS))),
        1,
        1e-6 + 0.15 * 0.15 + 0.3 * 0.3);
  }

  @Test
  void aRegionOverAnEdgeHasTheErrorOfFlatPatches() {
    List<PatchResult> rows =
        List.of(
            PatchMaps.row(0.5, 0.5, 0, Vector3.UP, 0.05),
            PatchMaps.row(1, 0.5, -0.5, Vector3.EAST, 0.05));

    assertEstimate(volume(rows), 0.1, 2e-6 + 0.001 * 0.001 / 2);
  }

  /**
   * Scans 9 m by 9 m of ground. The square pit in its middle is {@code pit} metres wide and 0.4 m
   * deep.
   */
  private static List<Vector3> ground(long seed, int count, double pit, double noise) {
    return ground(9, seed, count, pit, noise);
  }

  private static List<Vector3> ground(int side, long seed, int count, double pit, double noise) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(side);
      double y = random.nextDouble(side);
      boolean dug = 2 * Math.max(Math.abs(x - side / 2.0), Math.abs(y - side / 2.0)) < pit;
      points.add(new Vector3(x, y, (dug ? 0.1 : 0.5) + noise * random.nextGaussian()));
    }
    return points;
  }

  /** Measures a pit of 3 by 3 patches, whose volumes sum to 9 * -0.4 = -3.6 cubic metres. */
  private static Region pit(List<Vector3> before, List<Vector3> after) {
    return pit(9, 3, before, after);
  }

  private static Region pit(int side, int dug, List<Vector3> before, List<Vector3> after) {
    List<PatchResult> rows = new ArrayList<>();
    for (int i = 0; i < side * side; i++) {
      int x = i % side;
      int y = i / side;
      rows.add(
          PatchMaps.row(
              x + 0.5,
              y + 0.5,
              0.5,
              Vector3.UP,
              2 * Math.max(Math.abs(x - side / 2), Math.abs(y - side / 2)) < dug ? -0.4 : 0));
    }
    return PatchMaps.volumes(rows, PatchMaps.surfaces(before, after)).regions().get(0);
  }

  @Test
  void thePointsGiveTheVolumeOfAPitWhoseRimThePatchesMiss() {
    Region pit = pit(ground(1, 8000, 0, 0.001), ground(2, 8000, 3.8, 0.001));

    assertThat(pit.volume().value()).isCloseTo(-0.4 * 3.8 * 3.8, withinPercentage(3));
    assertThat(pit.patches()).isBetween(21, 25);
  }

  @Test
  void aRimThatHoldsNoVolumeStaysOutside() {
    assertThat(pit(ground(1, 3000, 0, 0.001), ground(2, 3000, 3, 0.001)).patches()).isEqualTo(9);
    assertThat(pit(ground(1, 972, 0, 0.001), ground(2, 972, 3, 0.3)).patches())
        .as("in heavy noise")
        .isEqualTo(9);
  }

  @Test
  void thePatchesStandIfThePointsContradictThemOrAreSparse() {
    assertThat(pit(ground(1, 3000, 3.8, 0.001), ground(2, 3000, 0, 0.001)).volume().value())
        .isCloseTo(-3.6, within(1e-9));
    assertThat(pit(ground(1, 350, 0, 0.001), ground(2, 350, 3.8, 0.001)).volume().value())
        .isCloseTo(-3.6, within(1e-9));
  }

  @Test
  void thePatchesStandIfThePointsAreFarLessCertain() {
    List<Vector3> shadowed =
        wideGround(2, 12, 17, 0.001).stream()
            .filter(at -> Math.max(Math.abs(at.x() - 12.5), Math.abs(at.y() - 12.5)) > 6)
            .toList();

    assertThat(widePit(wideGround(1, 12, 0, 0.001), shadowed).sigma()).isLessThan(0.05 * 115.6);
  }

  @Test
  void manySparsePointsAreUsedOnlyIfTheyAreFarMoreCertain() {
    List<Vector3> before = wideGround(1, 4, 0, 0.001);

    assertThat(widePit(before, wideGround(2, 4, 17.8, 0.001)).value())
        .isCloseTo(-0.4 * 17.8 * 17.8, withinPercentage(2.5));
    assertThat(widePit(before, wideGround(2, 4, 17, 0.2)).value()).isCloseTo(-115.6, within(1e-9));
  }

  /**
   * Scans 25 m by 25 m of ground. The square pit in its middle is {@code pit} metres wide and 0.4 m
   * deep.
   */
  private static List<Vector3> wideGround(long seed, int density, double pit, double noise) {
    return ground(25, seed, 625 * density, pit, noise);
  }

  /** Measures a pit of 17 by 17 patches, whose volumes sum to 289 * -0.4 = -115.6 cubic metres. */
  private static Estimate widePit(List<Vector3> before, List<Vector3> after) {
    return pit(25, 17, before, after).volume();
  }

  @Test
  void aFringePatchThatDidNotMoveAddsNoArea() {
    assertThat(PatchMaps.regions(PatchMaps.level("+f.", "+f.", "+f.", "+..")).get(0).area())
        .isCloseTo(7, within(1e-9));
  }

  @Test
  void aDrawnPatchDoesNotEndAtAStepForLackOfNeighbours() {
    Patch patch = PatchMaps.level("+").get(0).patch();
    Patch drawn = new Patch(patch.centre(), patch.normal(), patch.face(), "panel");

    assertEstimate(volume(List.of(PatchMaps.row(drawn, 1, DistanceMethod.SHARED_SHAPE))), 1, 1e-6);
  }

  @Test
  void aRegionThatFoldsHasNoView() {
    assertThat(hasView(Vector3.EAST, Vector3.NORTH)).isTrue();
    assertThat(hasView(Vector3.EAST, Vector3.NORTH, Vector3.EAST.times(-1))).isFalse();
    assertThat(hasView(new Vector3(2, 0, 1), new Vector3(-2, 0, 1))).as("a steep heap").isTrue();
    assertThat(hasView(Vector3.EAST, Vector3.UP, Vector3.EAST.times(-1))).as("a box").isFalse();
  }

  private static boolean hasView(Vector3... normals) {
    List<PatchResult> rows =
        Stream.of(normals).map(normal -> PatchMaps.row(0, 0, 0, normal.unit(), 1)).toList();
    int[] none = {};
    RegionRows extent = new RegionRows(Ranking.range(0, rows.size()), none, none, none);
    return RegionView.of(rows, PatchMaps.graph(rows), extent, PatchMaps.tooFewPoints()).isPresent();
  }
}
