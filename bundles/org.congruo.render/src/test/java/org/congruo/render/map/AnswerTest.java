package org.congruo.render.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.render.report.Answer;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.PlainAnswer;
import org.junit.jupiter.api.Test;

class AnswerTest {
  private static Region regionOf(PatchResult most, double volume) {
    return new Region(
        1,
        1,
        100,
        100,
        new Estimate(volume / 100, 1e-4),
        new Estimate(most.distance(), 2e-4),
        new Estimate(volume, 0.01),
        most.patch().centre(),
        List.of(most.patch().face()));
  }

  private static Answer answerOf(DeformationLayer layer, double volume) {
    Estimate none = new Estimate(0, 0);
    Estimate size = new Estimate(Math.abs(volume), 0.01);
    return new PlainAnswer(layer, 1)
        .beside(
            List.of(regionOf(layer.rows().get(0), volume)),
            new VolumeTotals(
                volume > 0 ? size : none, volume > 0 ? none : size, new Estimate(volume, 0.01)),
            List.of())
        .with(List.of());
  }

  @Test
  void aSaggingDeckComesDownAndGainsNothing() {
    Answer answer =
        answerOf(
            new Scene(1)
                .surface(Vector3.UP, Vector3.UP.times(-1), 10, 10, 0.006)
                .floor(0, 0, -5, 20, 20, 0)
                .layer(),
            0.6);

    assertThat(answer.sentence())
        .isEqualTo("20% of the tested surface moved; 100% of the scene was tested.");
    assertThat(answer.figures())
        .contains(new Fact("Volume", "0.600 ± 0.010 m³ came down"))
        .noneMatch(fact -> fact.value().contains("gain"));
  }

  @Test
  void risingPatchesInNoRegionAreNotAGainOfZero() {
    Answer answer =
        answerOf(
            new Scene(1).floor(0, 0, 0, 10, 10, -0.01).floor(0, 20, 0, 40, 1, 0.001).layer(), -1);

    assertThat(answer.figures())
        .contains(
            new Fact(
                "Volume",
                "1.000 ± 0.010 m³ loss; 40 scattered patches moved the other way, in no region"));
  }

  @Test
  void aLonePatchDoesNotHideTheLargestRegion() {
    Answer answer =
        answerOf(
            new Scene(1).floor(0, 0, 0, 10, 10, -0.006).floor(0, 20, 0, 1, 1, 0.05).layer(), -0.6);

    assertThat(answer.figures())
        .extracting(fact -> fact.name() + ": " + fact.value().split(",", -1)[0])
        .contains(
            "Largest region: up to 6.00 ± 0.20 mm down (loss)",
            "Largest lone patch: 50.00 ± 0.20 mm up");
  }

  @Test
  void aRegionsMeanNeverExceedsItsExtreme() {
    Region region = regionOf(new Scene(1).floor(0, 0, 0, 1, 1, -0.01).layer().rows().get(0), -3);

    assertThat(region.extreme()).isEqualTo(region.mean());
  }

  @Test
  void aHeadingWithNothingUnderItIsLeftOut() {
    HtmlPage page = new HtmlPage("Title");
    page.heading("Empty");
    page.facts(List.of());
    page.heading("Full");
    page.paragraph("Words");

    assertThat(page.finish(new byte[0], List.of())).contains("Full").doesNotContain("Empty");
  }
}
