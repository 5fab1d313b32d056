package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.junit.jupiter.api.Test;

class RegionsTest {
  private static List<RegionRows> extents(List<PatchResult> rows, long tested) {
    return new Regions(rows, PatchMaps.graph(rows), PatchMaps::variance, PatchMaps.tooFewPoints())
        .extents(PatchMaps.ALPHA, tested);
  }

  private static List<RegionRows> extents(String... map) {
    return extents(PatchMaps.level(map), 100);
  }

  private static List<PatchResult> strip(
      int from, int to, double z, Vector3 normal, double distance) {
    return IntStream.range(from, to)
        .mapToObj(x -> PatchMaps.row(x + 0.5, 0.5, z, normal, distance))
        .toList();
  }

  private static int count(List<PatchResult> some, List<PatchResult> others) {
    return extents(Stream.concat(some.stream(), others.stream()).toList(), 100).size();
  }

  @Test
  void aLonePatchMustBeClearAmongAllThatWereTested() {
    // A 3-sigma patch has p = 0.0027. A region is accepted if p times the number of tested patches
    // is at most 0.2 * alpha = 0.01. That holds for 3 tested patches, but not for 4.
    assertThat(extents(PatchMaps.level(".w."), 3)).hasSize(1);
    assertThat(extents(PatchMaps.level(".w."), 4)).isEmpty();
  }

  @Test
  void weakPatchesCountTogetherLessThanTheirSumSuggests() {
    // Four 3-sigma patches give the statistic (4 * 3)^2 / 4 + 3 = 39 with 4 degrees of freedom, so
    // p = 7.0e-8. Then p * tested <= 0.01 holds up to about 143,000 tested patches.
    assertThat(extents(PatchMaps.level("wwww"), 130_000)).hasSize(1);
    assertThat(extents(PatchMaps.level("wwww"), 160_000)).isEmpty();
  }

  @Test
  void oneClearPatchCarriesItsWeakNeighbours() {
    assertThat(extents(PatchMaps.level("w+"), 1_000_000_000_000_000_000L)).hasSize(1);
  }

  @Test
  void gainAndLossStayApartAndTheLargerComesFirst() {
    ChangedVolumes found = PatchMaps.volumes(PatchMaps.level("++---"), PatchMaps.tooFewPoints());

    assertThat(found.regions()).extracting(Region::patches).containsExactly(3, 2);
    assertThat(found.totals().gain().value()).isCloseTo(0.02, within(1e-12));
    assertThat(found.totals().loss().value()).isCloseTo(0.03, within(1e-12));
    assertThat(found.totals().net().value()).isCloseTo(-0.01, within(1e-12));
    assertThat(found.totals().net().sigma()).isCloseTo(0.001 * Math.sqrt(5), within(1e-9));
  }

  @Test
  void aRegionRunsOverAnEdgeButNotThroughASlab() {
    List<PatchResult> top = strip(0, 3, 0, Vector3.UP, 0.01);

    assertThat(count(top, List.of(PatchMaps.row(3, 0.5, -0.5, Vector3.EAST, 0.01)))).isEqualTo(1);
    assertThat(count(top, strip(0, 3, -0.2, Vector3.UP.times(-1), 0.01))).isEqualTo(2);
  }

  @Test
  void drawnPatchesStandAloneHoweverManyWereTested() {
    List<PatchResult> drawn =
        PatchMaps.level("ww").stream()
            .map(PatchResult::patch)
            .map(patch -> new Patch(patch.centre(), patch.normal(), patch.face(), "panel"))
            .map(patch -> PatchMaps.row(patch, 0.003, DistanceMethod.SHARED_SHAPE))
            .toList();

    assertThat(extents(drawn, 1000)).hasSize(2);
  }

  @Test
  void onlyGroundThatStoodStillPartsTwoRegions() {
    assertThat(extents("+++?++")).hasSize(1);
    assertThat(extents("+++f++")).hasSize(1);
    assertThat(extents("+++.++")).hasSize(2);
    assertThat(extents("+++?--")).hasSize(2);
  }

  @Test
  void aStillPatchIsAHoleOnlyAmongTheRegion() {
    assertThat(extents("+++", "+.+", "+++").get(0).holes()).containsExactly(4);
    assertThat(extents("+++", "+.+", "...").get(0).holes()).isEmpty();
    List<PatchResult> against = PatchMaps.level("+++", "+ +", "+++");
    against.add(PatchMaps.row(1.5, 1.5, 0, Vector3.UP, -0.003));
    assertThat(extents(against, 100).get(0).holes()).isEmpty();
  }

  @Test
  void anUntestedGapIsFilledIfItIsEnclosedAndSmallerThanTheRegion() {
    assertThat(extents("+++++", "+???+", "+???+", "+???+", "+++++").get(0).holes()).hasSize(9);
    assertThat(extents("+++++", "+???+", "+???+", "+???+", ".....").get(0).holes()).isEmpty();
    assertThat(extents("++????").get(0).holes()).isEmpty();
  }

  @Test
  void aFringeGrowsWhileItIsSignificantAndFades() {
    assertThat(extents("+fg.", "+fg.", "+fg.", "+fg.").get(0).fringe()).hasSize(8);
    assertThat(extents("+ff.", "+ff.", "+ff.", "+ff.").get(0).fringe()).hasSize(4);
    assertThat(extents("+g.", "+g.").get(0).fringe()).isEmpty();
  }

  @Test
  void aLargeChangeTakesInItsOtherPartAcrossAStep() {
    List<PatchResult> low = strip(0, 3, 0, Vector3.UP, 0.3);

    assertThat(count(low, strip(3, 6, 2, Vector3.UP, 0.2))).isEqualTo(1);
    assertThat(count(low, strip(3, 6, 4, Vector3.UP, 0.2))).as("too high").isEqualTo(2);
    assertThat(count(low, strip(4, 7, 2, Vector3.UP, 0.2))).as("too far aside").isEqualTo(2);
    assertThat(count(low, strip(3, 6, 2, Vector3.UP, 0.05))).as("small").isEqualTo(2);
    assertThat(count(low, strip(0, 3, -2, Vector3.UP.times(-1), 0.2))).as("soffit").isEqualTo(2);
    assertThat(count(low, List.of(PatchMaps.row(4.3, 0.5, 0, Vector3.UP, 0.2))))
        .as("level")
        .isEqualTo(2);
  }

  @Test
  void onlyALargeChangeTakesInScraps() {
    List<PatchResult> scrap = strip(4, 5, 2, Vector3.UP, 0.01);

    assertThat(count(strip(0, 4, 0, Vector3.UP, 0.3), scrap)).isEqualTo(1);
    assertThat(count(strip(0, 4, 0, Vector3.UP, 0.05), scrap)).isEqualTo(2);
  }

  @Test
  void theTopAndTheFaceOfAFallenCliffAreOneRegionIfTheySweptTheSameSpace() {
    List<PatchResult> face = List.of(PatchMaps.row(2.5, 0.5, -2, Vector3.EAST, -3));

    assertThat(count(strip(0, 1, 0, Vector3.UP, -4), face)).isEqualTo(1);
    assertThat(count(strip(0, 1, 0, Vector3.UP, -1.5), face)).isEqualTo(2);
  }

  @Test
  void aFringeHasAtMostFourRings() {
    List<PatchResult> rows = new ArrayList<>();
    for (int y = 0; y < 200; y++) {
      for (int x = 0; x < 7; x++) {
        rows.add(
            PatchMaps.row(
                x + 0.5, y + 0.5, 0, Vector3.UP, x == 0 ? 0.01 : 0.0019 * Math.pow(0.65, x - 1)));
      }
    }

    assertThat(extents(rows, 100).get(0).fringe()).hasSize(4 * 200);
  }

  @Test
  void aBorderThatIsMeasuredFromItsPointsBelongsToOneRegion() {
    List<PatchResult> rows = new ArrayList<>(strip(0, 2, 0, Vector3.UP, 0.3));
    rows.addAll(strip(2, 3, 0, Vector3.UP, 0));
    rows.addAll(strip(3, 4, 0, Vector3.UP, -0.3));

    assertThat(extents(rows, 100))
        .extracting(extent -> extent.border().length)
        .containsExactly(1, 0);
  }

  @Test
  void twoFacesThatMovedThroughEachOtherStayApart() {
    assertThat(count(strip(0, 1, 0, Vector3.UP, -4), strip(0, 1, -2, Vector3.UP.times(-1), -3)))
        .isEqualTo(2);
  }

  @Test
  void patchesThatMovedLessThanACellSweepNoCommonSpace() {
    List<PatchResult> face = List.of(PatchMaps.row(1, 2.9, -0.5, Vector3.EAST, -0.7));

    assertThat(count(strip(0, 1, 0, Vector3.UP, -0.8), face)).isEqualTo(2);
  }
}
