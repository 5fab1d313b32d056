package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.Verdict;
import org.junit.jupiter.api.Test;

/**
 * Checks that faces narrower than a cell get separate patches, and that stray points are not
 * reported as movement.
 */
class NarrowFacesTest {
  private static final double CELL = 0.8;

  @Test
  void theSoffitsOfGirdersShowTheirSagAndTheWebsNone() {
    List<PatchResult> rows = Scenes.compare(girders(1, 0), girders(2, 0.006), CELL).rows();

    List<PatchResult> soffits =
        rows.stream()
            .filter(
                row ->
                    Math.abs(row.patch().centre().z() - 105.1) < 0.02
                        && row.patch().normal().z() < -0.9)
            .toList();
    assertThat(soffits.stream().mapToDouble(row -> row.patch().face().area()).sum())
        .isCloseTo(2 * 8 * 0.3, withinPercentage(15));
    assertThat(soffits)
        .allSatisfy(row -> assertThat(row.distance()).isCloseTo(0.006, within(0.001)));
    assertThat(rows)
        .filteredOn(row -> row.measurement() != null && Math.abs(row.patch().normal().z()) < 0.1)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.distance()).isCloseTo(0, within(0.002)));
  }

  @Test
  void aFewMixedPixelsBehindAnUnseenWallAreNoMovement() {
    Epoch before = new Survey(1).floor(20_000, 0, 4).wall(8000, 4, 4).toEpoch();
    Epoch after =
        new Survey(2)
            .floor(20_000, 0, 4)
            .clutter(3, new Vector3(4.3, 2, 2), new Vector3(0.2, 0.2, 0.2))
            .toEpoch();

    List<PatchResult> rows = Scenes.compare(before, after, CELL).rows();

    assertThat(rows)
        .filteredOn(row -> row.patch().centre().z() > 101)
        .isNotEmpty()
        .allMatch(row -> row.verdict() == Verdict.UNTESTABLE);
    assertThat(Tally.answeredShare(rows)).isBetween(0.45, 0.62);
  }

  @Test
  void theLastScanLineOfAWallMayLieAroundItsCorner() {
    Survey before = new Survey(1).floor(20_000, 0, 4);
    line(before, 6.1, 2.1);
    line(before, 6.5, 2.1);
    Survey after = new Survey(2).floor(20_000, 0, 4);
    line(after, 6.05, 2.14);

    assertThat(Scenes.compare(before.toEpoch(), after.toEpoch(), CELL).rows())
        .filteredOn(row -> row.patch().centre().x() > Survey.SITE.x() + 5)
        .isNotEmpty()
        .allMatch(row -> row.verdict() == Verdict.UNTESTABLE);
  }

  @Test
  void aRoundColumnThatOtherScanLinesHitDidNotMove() {
    List<PatchResult> rows = Scenes.compare(column(1, 0), column(2, 0.5), 0.6).rows();

    List<PatchResult> shaft =
        rows.stream().filter(row -> row.patch().centre().z() > 100.6).toList();
    assertThat(Tally.answeredShare(shaft)).isGreaterThan(0.6);
    assertThat(shaft)
        .filteredOn(row -> row.verdict().isSignificant())
        .noneMatch(row -> Math.abs(row.distance()) > 0.01);
  }

  private static void line(Survey survey, double x, double y) {
    survey.rectangle(40, new Vector3(x, y, 0), Vector3.ZERO, new Vector3(0, 0, 4));
  }

  /**
   * Returns a floor and 24 vertical scan lines around a column 1 m in diameter. The lines are
   * rotated by {@code turn} times their angular spacing.
   */
  private static Epoch column(long seed, double turn) {
    Survey survey = new Survey(seed).floor(20_000, 0, 4);
    for (int i = 0; i < 24; i++) {
      double angle = 2 * Math.PI * (i + turn) / 24;
      line(survey, 2.1 + 0.5 * Math.cos(angle), 1.93 + 0.5 * Math.sin(angle));
    }
    return survey.toEpoch();
  }

  /** A deck seen from below, with two girders of 0.3 m by 0.9 m that sank with it. */
  private static Epoch girders(long seed, double sag) {
    Vector3 along = new Vector3(8, 0, 0);
    Survey survey = new Survey(seed);
    for (double y : new double[] {0, 2.1, 4.2}) {
      survey.rectangle(8000, new Vector3(0, y, 6 - sag), along, new Vector3(0, 1.8, 0));
    }
    for (double y : new double[] {1.8, 3.9}) {
      survey.rectangle(2500, new Vector3(0, y, 5.1 - sag), along, new Vector3(0, 0.3, 0));
      survey.rectangle(4000, new Vector3(0, y, 5.1 - sag), along, new Vector3(0, 0, 0.9));
    }
    return survey.toEpoch(new Vector3(4, -3, 0));
  }
}
