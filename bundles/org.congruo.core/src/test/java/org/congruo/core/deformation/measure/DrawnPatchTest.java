package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.both;
import static org.congruo.core.deformation.measure.OnePatch.lattice;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.lines;
import static org.congruo.core.deformation.measure.OnePatch.noisy;
import static org.congruo.core.deformation.measure.OnePatch.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.VoxelPoints;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Polygon;

/** The polygon is 6 m by 6 m, and the cell 1 m. */
class DrawnPatchTest {
  private static final double NONE = Double.NaN;
  private static final Zone ZONE =
      new Zone(
          "yard",
          new Face(
              List.of(
                  Vector3.ZERO, new Vector3(6, 0, 0), new Vector3(6, 6, 0), new Vector3(0, 6, 0))));
  private static final List<Vector3> FLAT = ground(48, (x, y) -> 0);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void meanIsByAreaHoweverThePointsAreSpread() {
    DoubleBinaryOperator bowl = (x, y) -> 0.003 * (x - 3) * (x - 3);
    List<Vector3> dense =
        ground(120, (x, y) -> Math.abs(x - 3) < 1 ? bowl.applyAsDouble(x, y) : NONE);

    assertThat(measure(FLAT, both(ground(48, bowl), dense)).distance())
        .isCloseTo(0.009, within(0.0007));
  }

  @Test
  void squaresCountByTheirAreaInsideTheOutlineIfBothEpochsSawThem() {
    PatchPoints all = reduced(lattice(40, 40, (x, y) -> x + y < 1 ? 0 : NONE));
    PatchPoints south = reduced(lattice(40, 40, (x, y) -> x + y < 1 && y < 0.5 ? 0 : NONE));
    Face triangle = new Face(List.of(Vector3.ZERO, Vector3.EAST, Vector3.NORTH));
    Polygon outline = new Flat(OnePatch.CENTRE, Vector3.EAST, Vector3.NORTH).project(triangle);

    assertThat(Columns.dot(new AreaShares(outline, all, all).of(all), all.u()))
        .isCloseTo(-1 / 6.0, within(0.01));
    assertThat(Arrays.stream(new AreaShares(outline, all, south).of(south)).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void searchReachesFourWidthsAndNoFurther() {
    assertThat(measure(FLAT, ground(48, (x, y) -> -10)).distance()).isCloseTo(-10, within(SIGMA));
    assertThat(measure(FLAT, ground(48, (x, y) -> -40)).isTested()).isFalse();
  }

  @Test
  void smallTopBeyondTheFirstReachIsNotCutOff() {
    Zone wide =
        new Zone(
            "yard",
            new Face(
                List.of(
                    Vector3.ZERO,
                    new Vector3(9, 0, 0),
                    new Vector3(9, 9, 0),
                    new Vector3(0, 9, 0))));
    UnaryOperator<Vector3> spread = at -> new Vector3(1.5 * at.x(), 1.5 * at.y(), at.z());
    List<Vector3> after =
        ground(72, (x, y) -> Math.max(Math.abs(x - 3), Math.abs(y - 3)) < 1 / 3.0 ? 3 : 0);

    PatchMeasurement found =
        new DrawnPatch(
                wide,
                OnePatch.store(noisy(1, ground(72, (x, y) -> 0).stream().map(spread).toList())),
                List.of())
            .measure(OnePatch.store(noisy(2, after.stream().map(spread).toList())), OnePatch.PLAN);

    assertThat(found.distance()).isCloseTo(3 / 81.0, withinPercentage(25));
  }

  @Test
  void partnerMustCoverHalfOfThePatchAndBeParallel() {
    assertThat(
            measure(
                    FLAT,
                    ground(
                        48, (x, y) -> Math.max(Math.abs(x - 3), Math.abs(y - 3)) < 1.5 ? 0 : NONE))
                .isTested())
        .isFalse();
    assertThat(measure(FLAT, ground(48, (x, y) -> 0.9 * (x - 3))).isTested()).isFalse();
  }

  @Test
  void stationOrElseTheNearestParallelPatchGivesTheSide() {
    List<Patch> grid =
        List.of(
            Measurements.patch(new Vector3(3, 3, 0), new Vector3(1, 0, 0.1).unit()),
            Measurements.patch(new Vector3(5, 5, 0), Vector3.UP.times(-1)));

    assertThat(new DrawnPatch(ZONE, OnePatch.store(noisy(1, FLAT)), grid).patch().normal().z())
        .isNegative();
    assertThat(
            new DrawnPatch(ZONE, OnePatch.store(noisy(1, FLAT), new Vector3(3, 3, 9)), grid)
                .patch()
                .normal()
                .z())
        .isPositive();
  }

  @Test
  void squareTakesItsOwnSurfaceOnlyIfThatIsWideLevelAndBetterSupported() {
    assertThat(ownSurface(level(10, 0.3), 0)).isEqualTo(100);
    assertThat(ownSurface(lattice(10, 10, (x, y) -> 3 * x), 0)).isZero();
    assertThat(ownSurface(lines(50, 0.3, 0.49, 0.51), 0)).isZero();
    assertThat(
            ownSurface(
                both(level(10, 0.3), lattice(6, 10, (x, y) -> 1 + random.nextDouble())), 130))
        .isEqualTo(130);
  }

  /**
   * Returns how many points are accepted as the local surface of one grid square. The first {@code
   * overall} points are declared inliers of the whole patch's surface.
   */
  private static int ownSurface(List<Vector3> points, int overall) {
    VoxelPoints all = OnePatch.store(noisy(1, points)).loadOver(ZONE.planBox(0));
    return LocalSurfaces.pointsOf(
            new LocalSurfaces(Flat.across(OnePatch.CENTRE, Vector3.UP), 1, 1, 100)
                .find(all, Ranking.range(0, points.size()), Ranking.range(0, overall)),
            square -> true)
        .length;
  }

  private static PatchMeasurement measure(List<Vector3> before, List<Vector3> after) {
    return new DrawnPatch(ZONE, OnePatch.store(noisy(1, before)), List.of())
        .measure(OnePatch.store(noisy(2, after)), OnePatch.PLAN);
  }

  private static List<Vector3> ground(int side, DoubleBinaryOperator height) {
    return lattice(side, side, (x, y) -> height.applyAsDouble(6 * x, 6 * y)).stream()
        .map(at -> new Vector3(6 * at.x(), 6 * at.y(), at.z()))
        .toList();
  }
}
