package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Tally;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.simulation.ScanPattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositiveSideTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 75, 180, 225})
  void fallUnderAnOverhangIsALossWhicheverWayTheCliffLooks(double degrees) {
    Rotation turn = Rotation.about(Vector3.UP, Math.toRadians(degrees));
    DoubleUnaryOperator face = z -> -1.2 * Math.tanh((z - 4) / 1.5) + 0.1 * z;
    BiFunction<Long, Double, Epoch> coast =
        (seed, depth) ->
            new Survey(seed, 0.005)
                .surface(
                    12_000,
                    (a, b) -> {
                      double scar = 1 - (Math.pow(12 * a - 6, 2) + Math.pow(8 * b - 4, 2)) / 4;
                      double y = face.applyAsDouble(8 * b) + depth * Math.max(0, scar);
                      return turn.apply(new Vector3(12 * a, y, 8 * b));
                    })
                .surface(
                    6000,
                    (a, b) -> turn.apply(new Vector3(12 * a, face.applyAsDouble(0) - 4 * b, 0)))
                .surface(
                    6000,
                    (a, b) -> turn.apply(new Vector3(12 * a, face.applyAsDouble(8) + 4 * b, 8)))
                .toEpoch();

    assertThat(Scenes.onlyVolume(Scenes.compare(coast.apply(1L, 0.0), coast.apply(2L, 0.4))))
        .isCloseTo(-0.4 * Math.PI * 2, withinPercentage(3));
  }

  @Test
  void tunnelThatClosesGainsAllRound() {
    Rotation turn = Rotation.about(Vector3.UP, Math.toRadians(30));
    BiFunction<Long, Double, Epoch> tunnel =
        (seed, radius) ->
            new Survey(seed)
                .surface(
                    30_000,
                    (a, b) ->
                        turn.apply(
                            new Vector3(
                                20 * a,
                                radius * Math.cos(2 * Math.PI * b),
                                radius * Math.sin(2 * Math.PI * b))))
                .toEpoch();

    assertThat(Scenes.onlyVolume(Scenes.compare(tunnel.apply(1L, 3.0), tunnel.apply(2L, 2.99))))
        .isCloseTo(Math.PI * (9 - 2.99 * 2.99) * 20, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"false, -1", "true, 1"})
  void shaftHasNoSeamsAndFacesOutwardsUnlessAStationIsInside(boolean station, int sign) {
    BiFunction<Long, Double, Survey> shaft =
        (seed, radius) ->
            new Survey(seed)
                .surface(
                    40_000,
                    (a, b) ->
                        ScanPattern.direction(2 * Math.PI * a, 0)
                            .times(radius)
                            .plus(new Vector3(0, 0, -8 * b)));
    Vector3[] stations = station ? new Vector3[] {Vector3.ZERO} : new Vector3[0];

    EpochOutcome outcome =
        Scenes.compare(
            shaft.apply(1L, 2.5).toEpoch(stations), shaft.apply(2L, 2.49).toEpoch(stations), 0.8);

    assertThat(Tally.answeredShare(outcome.rows())).isGreaterThan(0.99);
    assertThat(Scenes.onlyVolume(outcome))
        .isCloseTo(sign * Math.PI * (2.5 * 2.5 - 2.49 * 2.49) * 8, withinPercentage(2));
  }
}
