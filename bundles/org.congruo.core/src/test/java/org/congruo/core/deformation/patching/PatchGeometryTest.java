package org.congruo.core.deformation.patching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.junit.jupiter.api.Test;

/** Outlines, neighbours, flaws and sizes of patches. */
class PatchGeometryTest {
  private static final Footprint SQUARE = Footprint.square(new Column(Axis.Z, 0, 0), 1);
  private final SplittableRandom random = new SplittableRandom(1);

  private PointCloud slab(int count, double length, double width, double noise) {
    return PointCloud.of(
        Stream.generate(
                () ->
                    new Vector3(
                        random.nextDouble(length),
                        random.nextDouble(width),
                        noise * random.nextGaussian()))
            .limit(count)
            .toList());
  }

  private static int[] all(PointCloud cloud) {
    return Ranking.range(0, cloud.size());
  }

  @Test
  void aCutLeavesATriangleButNoSliver() {
    Footprint part = SQUARE.where((u, v) -> u + v - 0.6);
    PointCloud cloud = slab(200, 1, 1, 0);

    assertThat(part.area()).isCloseTo(0.18, within(1e-12));
    assertThat(part.centreOn(Vector3.ZERO, Vector3.UP).minus(new Vector3(0.2, 0.2, 0)).length())
        .isLessThan(1e-12);
    assertThat(part.clip(cloud, all(cloud)))
        .containsExactly(cloud.filter(all(cloud), at -> at.x() + at.y() < 0.6));
    assertThat(SQUARE.where((u, v) -> u + v - 0.01).area()).isEqualTo(1);
  }

  @Test
  void onlyAWideGapIsTrimmedWithAMargin() {
    assertThat(trimmedTo(slab(3000, 0.5, 1, 0))).isCloseTo(0.52, within(0.002));
    assertThat(trimmedTo(slab(3000, 0.9, 1, 0))).isEqualTo(1);
  }

  private static double trimmedTo(PointCloud cloud) {
    return SQUARE.trimmedTo(cloud, all(cloud), Vector3.NORTH, 6000, 0.15).area();
  }

  @Test
  void patchesTouchAtSidesAndCornersAndOverLowSteps() {
    List<Patch> patches = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      Footprint square = Footprint.square(new Column(Axis.Z, i % 5, i / 5), 1);
      Vector3 centre = square.centreOn(Vector3.UP.times(random.nextDouble()), Vector3.UP);
      patches.add(new Patch(centre, Vector3.UP, square.cornersOn(centre, Vector3.UP)));
    }

    PatchGraph graph = PatchGraph.of(patches, 1);

    for (int i = 0; i < 25; i++) {
      int own = i;
      assertThat(graph.neighbours(own))
          .containsExactlyInAnyOrder(
              IntStream.range(0, 25)
                  .filter(
                      other -> {
                        Vector3 apart =
                            patches.get(own).centre().minus(patches.get(other).centre());
                        return other != own
                            && Math.hypot(apart.x(), apart.y()) < 1.5
                            && Math.abs(apart.z()) <= 0.5;
                      })
                  .toArray());
    }
  }

  @Test
  void eachFlawOfASurfaceIsNamed() {
    PointCloud line = slab(50, 1, 0.02, 0.001);
    line.set(0, new Vector3(0.5, 0.6, 0));

    assertThat(surface(slab(50, 1, 1, 0.05)).flaw()).isNull();
    assertThat(surface(slab(5, 1, 1, 0.001)).flaw()).isEqualTo(Reason.TOO_FEW_POINTS);
    assertThat(surface(line).flaw()).isEqualTo(Reason.SINGLE_LINE);
    assertThat(surface(slab(50, 1, 1, 0.15)).flaw()).isEqualTo(Reason.NOT_PLANAR);
  }

  private static ColumnSurface surface(PointCloud cloud) {
    return ColumnSurface.of(cloud, all(cloud), 0.1);
  }

  @Test
  void aSurfaceIsWholeUnderClutterButNotBesideAStep() {
    PointCloud cloud = slab(600, 1, 1, 0);

    assertThat(Coverage.isWhole(cloud, Axis.Z, Ranking.range(0, 200), all(cloud))).isTrue();
    assertThat(
            Coverage.isWhole(
                cloud, Axis.Z, cloud.filter(all(cloud), at -> at.x() < 0.6), all(cloud)))
        .isFalse();
  }

  @Test
  void withoutAStationOnlyALineThatIsFlatInItselfIsACone() {
    assertThat(isCone(arc(0))).isTrue();
    assertThat(isCone(arc(0.002))).isFalse();
    assertThat(isCone(slab(100, 1, 1, 0))).isFalse();
  }

  private PointCloud arc(double noise) {
    return PointCloud.of(
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    new Vector3(
                        i / 100.0,
                        0.3 * Math.sin(i / 30.0) + 0.003 * random.nextGaussian(),
                        noise * random.nextGaussian()))
            .toList());
  }

  private static boolean isCone(PointCloud cloud) {
    return ScanCone.isCone(
        new Epoch("scan", cloud, 0, List.of()), all(cloud), PrincipalAxes.of(cloud, all(cloud)));
  }

  @Test
  void theCellHoldsTheWantedPointsUnlessNoiseIsTooThickForIt() {
    // Without noise, a 0.09 m cell holds the 16 points wanted. With 0.015 m of noise, the cell must
    // grow to 0.35 m to bring the points' thickness-to-width ratio down to 0.15. Thickness and
    // width are standard deviations.
    assertThat(DefaultCell.of(PointStore.of(slab(2000, 1, 1, 0.0001)))).isBetween(0.08, 0.1);
    assertThat(DefaultCell.forPoints(slab(2000, 1, 1, 0.015), 16)).isBetween(0.3, 0.5);
    assertThat(DefaultCell.forPoints(slab(2000, 1, 1, 0.025), 16)).isBetween(0.3, 0.7);
  }

  @Test
  void reliefThatIsRoughAtEverySizeDoesNotEnlargeTheCell() {
    PointCloud rough =
        slab(2000, 1, 1, 0)
            .moved(
                at ->
                    at.plus(
                        Vector3.UP.times(
                            IntStream.range(0, 7)
                                .mapToDouble(
                                    k ->
                                        0.14
                                            / (1 << k)
                                            * Math.sin(
                                                (4 << k)
                                                    * (at.x() * Math.cos(2 * k)
                                                        + at.y() * Math.sin(2 * k))))
                                .sum())));

    assertThat(DefaultCell.forPoints(rough, 16)).isBetween(0.06, 0.1);
  }

  @Test
  void onNoisyRoughGroundTheNoiseAloneSetsTheCell() {
    PointCloud ground =
        slab(20_000, 4, 4, 0.015)
            .moved(
                at ->
                    at.plus(
                        Vector3.UP.times(
                            IntStream.range(0, 6).mapToDouble(k -> octave(at, k)).sum())));

    // With 0.015 m of noise, thickness / width (as standard deviations) falls to the target of 0.15
    // at a cell of 0.35 m.
    assertThat(DefaultCell.of(PointStore.of(ground))).isBetween(0.25, 0.5);
  }

  /** Returns two crossed waves with a slope of 0.2; each octave has half the wavelength. */
  private static double octave(Vector3 at, int k) {
    double frequency = 2 << k;
    return 0.2
        / frequency
        * (Math.sin(frequency * (at.x() * Math.cos(k) + at.y() * Math.sin(k)))
            + Math.sin(frequency * (at.y() * Math.cos(k) - at.x() * Math.sin(k))));
  }

  @Test
  void aCloudOfLeavesDoesNotEnlargeTheCell() {
    // The points fill a volume. Any 16 neighbours have about the same standard deviation as points
    // on a 0.2 m square, so the cell should be near 0.2 m.
    PointCloud leaves =
        slab(2000, 1, 1, 0).moved(at -> at.plus(Vector3.UP.times(random.nextDouble())));

    assertThat(DefaultCell.forPoints(leaves, 16)).isBetween(0.15, 0.3);
  }

  @Test
  void theCellSpansScanLines() {
    PointCloud lines =
        slab(3000, 1, 0.004, 0.0001)
            .moved(at -> at.plus(Vector3.NORTH.times(0.1 * random.nextInt(10))));

    assertThat(DefaultCell.forPoints(lines, 16)).isBetween(0.1, 0.3);
  }

  @Test
  void leavesBetweenTwoSurfacesDoNotTieTheirSides() {
    List<Prism> prisms =
        List.of(
            prism(0, Prism.Kind.SMOOTH),
            prism(1, Prism.Kind.SHAPELESS),
            prism(2, Prism.Kind.SMOOTH),
            prism(3, Prism.Kind.ROUGH).reversed());

    SideSpreading spreading =
        new SideSpreading(prisms, PatchGraph.of(prisms.stream().map(Prism::toPatch).toList(), 1));

    assertThat(spreading.surfaces())
        .containsExactly(new int[] {0}, new int[] {1}, new int[] {2, 3});
    assertThat(spreading.isReversed(3)).isNotEqualTo(spreading.isReversed(2));
  }

  @Test
  void aBorderThatHardlyAgreesLeavesTwoSurfaces() {
    List<Prism> prisms =
        List.of(
            prism(0, Prism.Kind.SMOOTH), prism(1, Prism.Kind.ROUGH, new Vector3(0, 5, 1).unit()));

    assertThat(
            new SideSpreading(
                    prisms, PatchGraph.of(prisms.stream().map(Prism::toPatch).toList(), 1))
                .surfaces())
        .hasSize(2);
  }

  private static Prism prism(int u, Prism.Kind kind) {
    return prism(u, kind, Vector3.UP);
  }

  private static Prism prism(int u, Prism.Kind kind, Vector3 normal) {
    Column column = new Column(Axis.Z, u, 0);
    Span flat = new Span(0, 0);
    return new Prism(
        column,
        0,
        0,
        Footprint.square(column, 1),
        new Vector3(u + 0.5, 0.5, 0),
        normal,
        flat,
        flat,
        0,
        50,
        kind,
        List.of());
  }
}
