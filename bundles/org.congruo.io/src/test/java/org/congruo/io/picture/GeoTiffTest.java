package org.congruo.io.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.crs.MetricFrame;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeoTiffTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-bands 3 -co COMPRESS=LZW",
        "-bands 3 -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR -co TILED=YES",
        "-bands 4 -burn 255 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co PHOTOMETRIC=RGB -co ALPHA=YES",
        "-bands 3 -mo AREA_OR_POINT=Point"
      })
  void orthophotoLandsWhereProjPutsIt(String options) throws Exception {
    Path file = folder.resolve("a.tif");
    Tools.run(
        ("gdal_create -outsize 64 48 -burn 200 -burn 100 -burn 20 -a_srs EPSG:25833 -a_ullr 300000 5800480 300640 5800000 "
                + options
                + " "
                + file)
            .split(" ", -1));
    GeoTiff read =
        GeoTiff.read(
            file, MetricFrame.of(MapProjection.named("EPSG:25832").reference()), unused -> {});
    String[] corner =
        Tools.runWithInput(
                Files.writeString(folder.resolve("in"), "300640 5800000\n"),
                "gdaltransform",
                "-s_srs",
                "EPSG:25833",
                "-t_srs",
                "EPSG:25832")
            .split(" ", -1);
    assertThat(read.mesh().get(read.mesh().size() - 1).x())
        .isCloseTo(Double.parseDouble(corner[0]), within(0.02));
    assertThat(read.mesh().get(read.mesh().size() - 1).y())
        .isCloseTo(Double.parseDouble(corner[1]), within(0.02));
    assertThat((read.picture().getRGB(20, 20) >> 16) & 0xFF).isCloseTo(200, within(4));
    assertThat(read.picture().getRGB(20, 20) & 0xFF).isCloseTo(20, within(4));
  }
}
