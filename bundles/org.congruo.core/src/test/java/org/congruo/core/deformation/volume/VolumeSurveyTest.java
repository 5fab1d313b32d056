package org.congruo.core.deformation.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.voxel.SquareGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class VolumeSurveyTest {
  private static final int POINTS = 100_000;

  private final Random random = new Random(1);

  @Test
  void bushesAndStrayPointsAddNothing() {
    Terrain later =
        Yard.survey(
            POINTS,
            0.01,
            (x, y) -> {
              boolean bush =
                  Math.floorMod((int) (x / 3) + 2 * (int) (y / 3), 5) == 0
                      && random.nextDouble() < 0.5;
              double stray = random.nextDouble() < 0.01 ? 10 * random.nextGaussian() : 0;
              return Yard.ground(x, y)
                  + Yard.cone(x, y, 4)
                  + stray
                  + (bush ? 2 * random.nextDouble() : 0);
            },
            random);

    assertThat(fromBare(later).raw().net().value())
        .isCloseTo(Yard.volumeOfCone(4), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9})
  void aCrownIsAGapAndNoFill(double density) {
    Terrain later =
        Yard.survey(
            POINTS,
            0.01,
            (x, y) ->
                Yard.ground(x, y)
                    + (Math.hypot(x - 20, y - 20) < 4 && random.nextDouble() < density
                        ? 4 + 6 * random.nextDouble()
                        : 0),
            random);
    // The 350 cubic metres between the tree crown and the ground must not count as fill.
    assertThat(fromBare(later).raw().net().value()).isCloseTo(0, within(10.0));
  }

  @Test
  void anEdgeAcrossASlopeIsNoBias() {
    Terrain later =
        Yard.survey(
            POINTS / 10, 0.002, (x, y) -> Yard.ground(x, y) + 0.3 * Math.abs(x - 20.0), random);
    assertThat(fromBare(later).raw().net().value()).isCloseTo(600, withinPercentage(0.1));
  }

  @Test
  void rubbleIsNoVegetation() {
    DoubleBinaryOperator blocks = Yard.field(0.08, 0.15, random);
    Terrain later =
        Yard.survey(
            POINTS,
            0.003,
            (x, y) ->
                Yard.ground(x, y)
                    + Yard.cone(x, y, 4)
                    + (Yard.cone(x, y, 1) > 0 ? blocks.applyAsDouble(x, y) : 0),
            random);

    assertThat(fromBare(later).raw().net().value())
        .isCloseTo(Yard.volumeOfCone(4), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, 2, -0.3})
  void uprightSidesStayWhereTheyAre(double height) {
    Terrain later =
        Yard.survey(
            POINTS,
            0.005,
            (x, y) ->
                Yard.ground(x, y)
                    + (Math.abs(x - 20.13) < 5 && Math.abs(y - 19.71) < 4 ? height : 0),
            random);

    Estimate net = fromBare(later).raw().net();

    assertThat(net.value())
        .isCloseTo(80 * height, withinPercentage(1))
        .isCloseTo(80 * height, within(3 * net.sigma()));
  }

  @Test
  void aGapIsBridgedCountedAndPaidFor() {
    DoubleBinaryOperator pile = (x, y) -> Yard.ground(x, y) + Yard.cone(x, y, 4);
    AreaVolume whole = fromBare(Yard.survey(POINTS, 0.01, pile, random));
    AreaVolume holed =
        fromBare(
            Yard.survey(
                POINTS,
                0.01,
                (x, y) -> Math.hypot(x - 24, y - 20) < 3 ? Double.NaN : pile.applyAsDouble(x, y),
                random));

    assertThat(whole.coverage()).isCloseTo(1, within(1e-3));
    assertThat(holed.coverage()).isCloseTo(1 - 9 * Math.PI / 400, within(0.015));
    assertThat(holed.raw().net().sigma()).isGreaterThan(5 * whole.raw().net().sigma());
    assertThat(holed.raw().net().value())
        .isCloseTo(Yard.volumeOfCone(4), within(2 * holed.raw().net().sigma()));
  }

  @Test
  void noiseMakesRawCutAndFillButNoSignificantOnes() {
    AreaVolume volume = fromBare(Yard.survey(POINTS, 0.01, Yard::ground, random));

    assertThat(volume.raw().cut().value()).isPositive().isLessThan(2 * volume.raw().cut().sigma());
    assertThat(volume.significant().cut().value() + volume.significant().fill().value())
        .isLessThan(0.02 * volume.raw().cut().value());
  }

  @Test
  void threadsChangeNothing() {
    Base bare = new Base.Reference(Yard.survey(4 * POINTS, 0.01, Yard::ground, random));
    Terrain later =
        Yard.survey(4 * POINTS, 0.01, (x, y) -> Yard.ground(x, y) + Yard.cone(x, y, 4), random);

    assertThat(Yard.measure(bare, later, Judging.Stable.MAJORITY, 3))
        .isEqualTo(Yard.measure(bare, later, Judging.Stable.MAJORITY, 1));
  }

  @Test
  void polygonsCoverTheirOwnArea() {
    Geometry ring =
        Flat.GEOMETRY
            .createPoint(new Coordinate(5.3, 4.9))
            .buffer(4)
            .difference(Flat.GEOMETRY.toGeometry(new Envelope(4.1, 6.2, 3.33, 5.05)));

    assertThat(Weights.of(ring, new SquareGrid(0, 0, 0.7, 20, 20)).sum(square -> 1))
        .isCloseTo(ring.getArea(), within(1e-9));
  }

  private AreaVolume fromBare(Terrain later) {
    return Yard.measure(
        new Base.Reference(Yard.survey(POINTS, 0.01, Yard::ground, random)),
        later,
        Judging.Stable.UNKNOWN,
        2);
  }

  @ParameterizedTest
  @CsvSource({"12, 0.7", "1, 1"})
  void aWideGapThatOpensToTheEdgeIsLeftOutAndANarrowOneBridged(double width, double counted) {
    Random random = new Random(1);
    Terrain before = Yard.survey(40_000, 0.01, Yard::ground, random);
    Terrain after =
        Yard.survey(
            40_000,
            0.01,
            (x, y) -> x > 20 && Math.abs(y - 20) < width / 2 ? Double.NaN : Yard.ground(x, y) - 0.5,
            random);

    AreaVolume volume = Yard.measure(new Base.Reference(before), after, Judging.Stable.UNKNOWN, 1);

    assertThat(volume.counted()).isCloseTo(400 * counted, within(12.0));
    assertThat(volume.raw().net().value()).isCloseTo(-0.5 * volume.counted(), withinPercentage(1));
  }
}
