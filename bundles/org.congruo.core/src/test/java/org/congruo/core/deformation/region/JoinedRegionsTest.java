package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class JoinedRegionsTest {
  /**
   * Splits a scene into two parts at x = 4, finds the regions of each part, and joins them. Every
   * region that crosses x = 4 is given the volume {@code whole}.
   */
  private static JoinedRegions joined(List<PatchResult> rows, Optional<Estimate> whole) {
    List<RegionPieces> parts =
        Stream.of(true, false)
            .map(
                west ->
                    new RegionPieces.Part(
                        patch -> (patch.centre().x() < 4) == west,
                        place -> Math.abs(place.x() - 4) < 2,
                        rows.size()))
            .map(
                part ->
                    RegionPieces.of(
                        rows.stream()
                            .filter(
                                row ->
                                    part.isOwn().test(row.patch())
                                        || part.isShared().test(row.patch().centre()))
                            .toList(),
                        PatchMaps::variance,
                        PatchMaps.tooFewPoints(),
                        part,
                        PatchMaps.ALPHA,
                        new Workers(1),
                        Progress.NONE))
            .toList();
    return JoinedRegions.of(parts, seams -> Collections.nCopies(seams.size(), whole));
  }

  private static List<PatchResult> strip(Vector3 normal, double distance) {
    return IntStream.range(0, 8)
        .mapToObj(x -> PatchMaps.row(x + 0.5, 0.5, 0.5, normal, distance))
        .toList();
  }

  @Test
  void twoPartsGiveTheRegionsOfTheWhole() {
    List<PatchResult> rows =
        PatchMaps.level("+++++++.", "........", "--....+.", "........", "...---..");
    List<Region> whole = PatchMaps.regions(rows);

    List<Region> found = joined(rows, Optional.empty()).regions();

    assertThat(found).extracting(Region::patches).containsExactly(7, 3, 2, 1);
    for (int i = 0; i < found.size(); i++) {
      assertThat(found.get(i).volume().value())
          .isCloseTo(whole.get(i).volume().value(), within(1e-12));
    }
    assertThat(found.get(0).volume().sigma()).isCloseTo(0.001 * (2 + Math.sqrt(3)), within(1e-9));
  }

  @Test
  void theTwoFacesOfAWallAreNotLinked() {
    List<PatchResult> rows = new ArrayList<>(strip(Vector3.NORTH, 0.01));
    rows.addAll(strip(Vector3.NORTH.times(-1), 0.01));

    assertThat(joined(rows, Optional.empty()).regions())
        .extracting(Region::patches)
        .containsExactly(8, 8);
  }

  @Test
  void onlyASteepRegionThatMovedFarIsMeasuredAgain() {
    Optional<Estimate> whole = Optional.of(new Estimate(-11, 0.1));
    JoinedRegions cliff = joined(strip(Vector3.NORTH, -2), whole);

    assertThat(cliff.regions().get(0).volume()).isEqualTo(whole.get());
    assertThat(cliff.totals().loss().value()).isCloseTo(11, within(1e-9));
    assertThat(cliff.totals().loss().sigma()).isGreaterThan(0.15 * 16);
    assertThat(cliff.doubtful()).isEmpty();
    assertThat(joined(strip(Vector3.UP, -2), whole).totals().net().value())
        .isCloseTo(-16, within(1e-9));
    assertThat(joined(strip(Vector3.NORTH, -0.5), whole).totals().net().value())
        .isCloseTo(-4, within(1e-9));
    assertThat(joined(strip(Vector3.NORTH, -2).subList(0, 2), whole).totals().net().value())
        .as("in one piece")
        .isCloseTo(-4, within(1e-9));
  }

  @Test
  void aSteepRegionIsDoubtfulIfItsWholeHasTheOtherSign() {
    JoinedRegions cliff = joined(strip(Vector3.NORTH, -2), Optional.of(new Estimate(3, 0.1)));

    assertThat(cliff.doubtful()).containsExactly(1);
    assertThat(cliff.regions().get(0).volume().value()).isCloseTo(-16, within(1e-9));
    assertThat(cliff.regions().get(0).volume().sigma()).isCloseTo((0.15 + 0.5) * 16, within(0.01));
  }

  @Test
  void aRegionThatEndsAtTheCutKeepsItsFringeBeyondIt() {
    List<Region> found =
        joined(PatchMaps.level("  ++f...", "  ++f..."), Optional.empty()).regions();

    assertThat(found).hasSize(1);
    assertThat(found.get(0).volume().value()).isCloseTo(0.0436, within(1e-12));
  }

  @Test
  void aGainAndALossInTheSameCubesAreNotLinked() {
    List<PatchResult> rows = new ArrayList<>(strip(Vector3.UP, 0.01));
    IntStream.range(0, 8)
        .forEach(x -> rows.add(PatchMaps.row(x + 0.5, 0.5, 0.1, Vector3.UP, -0.01)));

    assertThat(joined(rows, Optional.empty()).regions())
        .extracting(Region::patches)
        .containsExactly(8, 8);
  }
}
