package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.rectangle;

import java.util.List;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.vector.NamedFace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
  /** Three boxes in a row eastwards from the origin. Each is two grid squares (16 m) wide. */
  private static final List<PlanBox> BOXES =
      List.of(new PlanBox(0, 0, 2, 2), new PlanBox(2, 0, 4, 2), new PlanBox(4, 0, 6, 2));

  private static Survey drawn(NamedFace... patches) {
    return Surveys.of(new Places(List.of(), List.of(), List.of(patches), null));
  }

  private static List<Boolean> needed(Survey survey) {
    return Plot.of(BOXES, survey).stream().map(plot -> plot.isNeeded(survey)).toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "15.99, 0", "16, 1", "31.99, 1", "32, 2"})
  void gridPatchBelongsToThePlotThatHoldsItsCentre(double x, int owner) {
    Survey survey = drawn();

    assertThat(Plot.of(BOXES, survey))
        .filteredOn(plot -> plot.owns(survey).test(patchAt(x, 5)))
        .extracting(Plot::number)
        .containsExactly(owner);
  }

  @Test
  void drawnPatchBelongsToTheNearestPlotAlone() {
    Survey survey =
        drawn(
            rectangle("across", 10, 1, 30, 3),
            rectangle("outside", 60, 1, 62, 3),
            rectangle("within", 20, 5, 22, 7));
    List<Plot> plots = Plot.of(BOXES, survey);

    assertThat(plots).extracting(Plot::drawn).containsExactly(List.of(), List.of(0, 2), List.of(1));
    assertThat(plots.get(1).scope(survey).drawn())
        .extracting(Zone::name)
        .containsExactly("across", "within");
    assertThat(plots.get(2).owns(survey))
        .accepts(new Patch(at(61, 2), Vector3.UP, patchAt(61, 2).face(), "outside"));
    assertThat(needed(survey)).containsExactly(false, true, true);
  }

  @Test
  void extentCoversTheDrawnPatches() {
    Survey survey = drawn(rectangle("across", 10, 1, 30, 20));

    assertThat(Plot.of(BOXES, survey).get(1).extent(survey)).isEqualTo(new PlanBox(1, 0, 4, 3));
  }

  @Test
  void plotMeasuresAMarginOfItsNeighbours() {
    Survey survey = drawn();

    assertThat(Plot.of(BOXES, survey).get(1).scope(survey).within())
        .accepts(at(11.5, 5), at(36.5, 5))
        .rejects(at(10.5, 5), at(37.5, 5));
  }

  @Test
  void plotIsNeededForTheAreaOrForStableGround() {
    List<NamedFace> area = List.of(rectangle("area", 1, 1, 5, 5));

    assertThat(needed(Surveys.of(new Places(area, List.of(), List.of(), null))))
        .containsExactly(true, false, false);
    assertThat(
            needed(
                Surveys.of(
                    new Places(
                        area,
                        List.of(),
                        List.of(),
                        Surveys.stableIn(rectangle("rock", 40, 1, 45, 5))))))
        .containsExactly(true, false, true);
  }
}
