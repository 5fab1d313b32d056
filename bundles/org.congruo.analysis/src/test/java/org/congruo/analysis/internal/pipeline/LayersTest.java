package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.deformation.Face;
import org.congruo.io.layer.PartIndex;
import org.junit.jupiter.api.Test;

class LayersTest {
  @Test
  void frozenResultInPartsOpensWholeOrAsItsOverview() throws URISyntaxException {
    Path index = Path.of(LayersTest.class.getResource("parts-format-1/" + PartIndex.FILE).toURI());
    StoredResult whole = StoredResult.open(index.getParent());

    assertThat(PartIndex.read(index)).hasSize(2);
    assertThat(whole.layer().rows()).hasSize(144);
    assertThat(whole.crs().epsg()).isEqualTo(25832);
    assertThat(whole.campaign().regions())
        .singleElement()
        .satisfies(
            pit -> {
              assertThat(pit.faces()).hasSize(2);
              assertThat(pit.faces().stream().mapToDouble(Face::area).sum())
                  .isCloseTo(pit.area(), withinPercentage(5));
            });
    assertThat(Layers.open(index, 100).campaign().regions()).isEmpty();
  }
}
