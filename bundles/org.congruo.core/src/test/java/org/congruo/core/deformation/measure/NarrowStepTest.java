package org.congruo.core.deformation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.core.deformation.measure.Measurements.SIGMA;
import static org.congruo.core.deformation.measure.OnePatch.both;
import static org.congruo.core.deformation.measure.OnePatch.lattice;
import static org.congruo.core.deformation.measure.OnePatch.level;
import static org.congruo.core.deformation.measure.OnePatch.lines;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.patching.Prism;
import org.junit.jupiter.api.Test;

class NarrowStepTest {
  private static final List<Vector3> FLAT = scan(6, 15, (x, y) -> 0);
  private static final DoubleBinaryOperator TRENCH = (x, y) -> Math.abs(x - 0.5) < 0.1 ? -0.45 : 0;

  @Test
  void trenchGivesTheMeanByArea() {
    assertThat(step(scan(6, 15, TRENCH)).orElseThrow().fit().distance())
        .isCloseTo(-0.15, within(SIGMA));
  }

  @Test
  void roughAndDensePatchesAreLeftToTheSquares() {
    assertThat(NarrowStep.in(OnePatch.of(Prism.Kind.ROUGH, FLAT, scan(6, 15, TRENCH)).column()))
        .isEmpty();
    assertThat(NarrowStep.in(OnePatch.of(scan(6, 30, (x, y) -> 0), scan(6, 30, TRENCH)).column()))
        .isEmpty();
  }

  @Test
  void secondLevelThatWasThereBeforeIsNoStep() {
    assertThat(
            NarrowStep.in(
                OnePatch.of(Prism.Kind.SMOOTH, FLAT, lines(10, -0.45, 0.5), scan(6, 15, TRENCH))
                    .column()))
        .isEmpty();
  }

  @Test
  void stepIsLargeWideAndLevel() {
    assertThat(step(scan(6, 15, (x, y) -> y < 0.2 ? TRENCH.applyAsDouble(x, y) : 0))).isEmpty();
    assertThat(step(scan(6, 15, (x, y) -> x < 0.1 ? -0.45 : 0))).isEmpty();
    assertThat(step(scan(6, 15, (x, y) -> (0.1 + y) * TRENCH.applyAsDouble(x, y)))).isEmpty();
  }

  @Test
  void newlyVisibleSurfaceReplacedNothing() {
    List<Vector3> holed =
        scan(6, 15, (x, y) -> Math.abs(x - 0.42) < 0.05 && y < 0.2 ? Double.NaN : 0);
    List<Vector3> below =
        level(5, -0.45).stream()
            .map(at -> new Vector3(0.32 + 0.2 * at.x(), 0.15 * at.y(), at.z()))
            .toList();

    assertThat(step(both(holed, below))).isEmpty();
  }

  @Test
  void clutterThatIsOnlyPartlyClusteredIsNoStep() {
    assertThat(
            step(
                scan(
                    6,
                    15,
                    (x, y) -> {
                      int row = (int) (15 * y);
                      boolean single = Math.abs(x - 0.5) > 0.4 && row % 2 == 0 && row > 2;
                      return single ? -0.45 : row < 9 ? TRENCH.applyAsDouble(x, y) : 0;
                    })))
        .isEmpty();
  }

  @Test
  void eightPointsMayClusterByChance() {
    assertThat(
            NarrowStep.in(
                OnePatch.of(scan(2, 4, (x, y) -> 0), scan(2, 4, (x, y) -> y < 0.5 ? -0.45 : 0))
                    .column()))
        .isEmpty();
  }

  @Test
  void trenchAcrossTheBordersOfSquaresIsMeasuredFromItsPoints() {
    assertThat(OnePatch.of(scan(8, 12, (x, y) -> 0), scan(8, 12, TRENCH)).measure().distance())
        .isCloseTo(-0.45 / 4, within(SIGMA));
  }

  @Test
  void trenchThatFillsItsSquaresIsMeasuredByAreaHoweverDenseItIs() {
    List<Vector3> after =
        both(
            scan(8, 12, (x, y) -> x < 0.25 ? -0.45 : 0),
            scan(4, 8, (x, y) -> x < 0.25 ? -0.45 : Double.NaN));

    assertThat(OnePatch.of(scan(8, 12, (x, y) -> 0), after).measure().distance())
        .isCloseTo(-0.45 / 4, within(SIGMA));
  }

  private static Optional<NarrowStep> step(List<Vector3> after) {
    return NarrowStep.in(OnePatch.of(FLAT, after).column());
  }

  /**
   * Returns a grid of points whose row spacing grows with y. The preceding row is therefore always
   * nearer than the following row.
   */
  private static List<Vector3> scan(int columns, int rows, DoubleBinaryOperator height) {
    return lattice(columns, rows, height).stream()
        .map(at -> new Vector3(at.x(), Math.pow(at.y(), 1.1), at.z()))
        .toList();
  }
}
