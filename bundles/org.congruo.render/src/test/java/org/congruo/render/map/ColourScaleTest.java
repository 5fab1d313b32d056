package org.congruo.render.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  private static Scene spreadUpToEightMillimetres() {
    Scene scene = new Scene(1);
    for (int i = -80; i <= 80; i++) {
      scene.floor(i, 0, 0, 1, 1, i / 10_000.0);
    }
    return scene;
  }

  @Test
  void everyRowMatchesExactlyOneEntry() {
    DeformationLayer layer =
        spreadUpToEightMillimetres()
            .floor(0, 1, 0, 1, 1, Double.NaN)
            .floor(0, 2, 0, 1, 1, -90)
            .layer();
    List<LegendEntry> entries = ColourScale.of(layer).entries();
    for (PatchResult row : layer.rows()) {
      assertThat(entries).filteredOn(entry -> entry.matches(row)).hasSize(1);
    }
  }

  @Test
  void limitsAreRoundAndIgnoreAnOutlier() {
    DeformationLayer layer = spreadUpToEightMillimetres().floor(0, 1, 0, 1, 1, 25).layer();
    assertThat(ColourScale.of(layer).entries())
        .extracting(LegendEntry::label)
        .startsWith("beyond +6 mm", "+4 to +6 mm", "+2 to +4 mm", "0 to +2 mm", "0 to −2 mm");
  }

  @Test
  void aLongTailSpreadsOverAllClasses() {
    Scene scene = new Scene(1);
    for (int i = 1; i <= 400; i++) {
      scene.floor(i, 0, 0, 1, 1, 10.0 / i);
    }
    ColourScale scale = ColourScale.of(scene.layer());
    int[] counts = new int[scale.entries().size()];
    scene.layer().rows().forEach(row -> counts[scale.indexOf(row)]++);
    assertThat(Arrays.stream(counts, 0, 4)).allMatch(count -> count >= 10 && count <= 240);
  }

  @Test
  void negativeIsRedAndPositiveIsBlue() {
    for (LegendEntry entry : ColourScale.of(spreadUpToEightMillimetres().layer()).entries()) {
      Color colour = new Color(entry.rgb());
      assertThat(colour.getBlue() > colour.getRed()).isEqualTo(entry.verdict() == Verdict.POSITIVE);
      assertThat(colour.getRed() > colour.getGreen() + 50)
          .isEqualTo(entry.verdict() == Verdict.NEGATIVE);
    }
  }
}
