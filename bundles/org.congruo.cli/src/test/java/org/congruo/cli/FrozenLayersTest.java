package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.core.Fact;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.vector.Feature;
import org.congruo.io.vector.VectorFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens stored sample results, which every later release must be able to read. The samples show
 * ground that moved 0.1 m east and 0.05 m up.
 */
class FrozenLayersTest {
  @TempDir Path folder;

  @Test
  void volumesOfFormatOneOpenAndPrint() throws IOException {
    Path layer = sample("volumes-format-1").resolve("volumes.gpkg");
    List<Feature> piles = features(layer, "volumes");

    assertThat(piles).extracting(Feature::name).containsExactly("west", "east");
    assertThat(piles.get(0).geometry().getArea()).isCloseTo(32, within(1e-6));
    assertThat(piles.get(0).attributes()).extracting(Fact::value).anyMatch(v -> v.contains("1.58"));
    assertThat(new LayerLoader(null).overlay(layer).crs().epsg()).isEqualTo(25832);
    assertThat(printed(layer.getParent())).contains("west: 1.58 ± 0.31 m³ of net fill");
  }

  @Test
  void vectorsOfFormatOneOpenAndPrint() throws IOException {
    Path layer = sample("vectors-format-1").resolve("vectors.gpkg");

    assertThat(features(layer, "windows")).hasSize(16);
    assertThat(features(layer, "arrows")).isNotEmpty().allMatch(arrow -> arrow.notes().moved());
    assertThat(features(layer, "bodies")).hasSize(1);
    assertThat(new LayerLoader(null).overlay(layer).crs().epsg()).isEqualTo(25832);
    assertThat(printed(layer.getParent())).contains("99.88 ± 0.12 mm east");
  }

  /** In this sample, a box of 15 m³ moved by 3 m. */
  @Test
  void objectsOfFormatOneOpenAndPrint() throws IOException {
    Path result = sample("objects-format-1");

    assertThat(StoredResult.open(result).campaign().objects())
        .extracting(
            ChangedObject::kind, ChangedObject::partner, one -> Math.round(one.volume().value()))
        .containsExactly(
            tuple(ChangedObject.Kind.APPEARED, 2, 15L),
            tuple(ChangedObject.Kind.DISAPPEARED, 1, 15L));
    assertThat(printed(result)).contains("O1", "O2");
  }

  static Path sample(String name) throws IOException {
    try {
      return Path.of(FrozenLayersTest.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static List<Feature> features(Path file, String layer) {
    return new VectorFile(file, layer).features(MetricFrame.of(null), unused -> {});
  }

  private String printed(Path result) throws IOException {
    Path file = folder.resolve("printed.pdf");
    Run.json("export", result, "--out", file);
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
    }
  }
}
