package org.congruo.io.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.io.crs.MapProjection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayerFilesTest {
  private static final DeformationLayer LAYER =
      new DeformationLayer(
          List.of("before'); DROP TABLE patches; --", "größer.las"),
          2,
          TestRule.DEFAULT,
          List.of(
              new PatchResult(
                  1,
                  square(500_001),
                  30,
                  40,
                  Verdict.NEGATIVE,
                  new Measurement(-0.0005, 1e-4, 2e-4, 25.5, 1.2e-9, 2.4e-9),
                  null),
              new PatchResult(
                  1, square(500_003), 30, 2, Verdict.UNTESTABLE, null, Reason.TOO_FEW_POINTS)));

  @TempDir Path folder;

  @Test
  void geoPackageOpensAsItWasWritten() throws IOException {
    Path file = Files.createDirectory(folder.resolve("odd ?name #1 100%")).resolve("a.gpkg");
    LayerGeoPackage.Content content =
        new LayerGeoPackage.Content(LAYER, MapProjection.named("EPSG:25832").reference());
    LayerGeoPackage.write(
        file, content, new LayerGeoPackage.Legends(List.of(), List.of(), List.of()), Progress.NONE);
    assertThat(LayerGeoPackage.read(file)).isEqualTo(content);
  }

  /** The sample is frozen: every later release must open it. */
  @Test
  void layerOfFormatOneOpens() throws Exception {
    LayerGeoPackage.Content content =
        LayerGeoPackage.read(Path.of(getClass().getResource("layer-format-1.gpkg").toURI()));
    assertThat(content.layer()).isEqualTo(LAYER);
    assertThat(content.crs().epsg()).isEqualTo(25832);
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a.gpkg"), "not a database");
    assertThatThrownBy(() -> LayerGeoPackage.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.gpkg");
  }

  @Test
  void tableHasThePromisedColumnsAndEmptyFields() throws IOException {
    LayerCsv.write(folder.resolve("a.csv"), LAYER, Progress.NONE);
    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .containsExactly(
            "epoch,x,y,z,nx,ny,nz,n_reference,n_epoch,distance,sigma,lod,statistic,p_value,q_value,verdict,reason,detectable,dof,name,area,method,tolerance,chainage,offset",
            "1,500001.0,5800001.0,7.0,0.0,0.0,1.0,30,40,-0.0005,0.0001,0.0002,25.5,1.2E-9,2.4E-9,negative,,,,,4.0,shared_shape,,,",
            "1,500003.0,5800001.0,7.0,0.0,0.0,1.0,30,2,,,,,,,untestable,too_few_points,,,,4.0,,,,");
  }

  private static Patch square(double x) {
    Vector3 centre = new Vector3(x, 5_800_001, 7);
    return new Patch(
        centre,
        Vector3.UP,
        Stream.of(
                new Vector3(-1, -1, 0),
                new Vector3(1, -1, 0),
                new Vector3(1, 1, 0),
                new Vector3(-1, 1, 0))
            .map(centre::plus)
            .toList());
  }
}
