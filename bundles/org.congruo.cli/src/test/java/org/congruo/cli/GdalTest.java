package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the GeoPackage and GeoTIFF files that Congruo writes by reading them with GDAL. */
class GdalTest {
  private static final String CUSTOM =
      "PROJCS[\"Site\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],"
          + "UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"central_meridian\",10.5],"
          + "PARAMETER[\"latitude_of_origin\",0],PARAMETER[\"scale_factor\",1],PARAMETER[\"false_easting\",500000],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1]]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "EPSG:25832, UTM zone 32N, 0.05",
    "EPSG:2903, New Mexico Central, 0.01524",
    "custom, 10.5, 0.05",
    "none, , 0.05"
  })
  void stepIsReadInTheRightPlace(String crs, String systemText, double step) throws Exception {
    Path out = folder.resolve("out");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "compare",
                ground("a.xyz", 0),
                ground("b.xyz", 0.05),
                "--cell",
                200 * step,
                "--out",
                out));
    if (!crs.equals("none")) {
      arguments.addAll(List.of("--crs", crs.equals("custom") ? CUSTOM : crs));
    }
    Run.json(arguments.toArray());
    String layer = out.resolve("deformation.gpkg").toString();
    String raster = out.resolve("deformation.tif").toString();

    assertThat(valueAt(raster, "500065", "1500025")).isCloseTo(step, within(0.001));
    assertThat(valueAt(raster, "500025", "1500065")).isCloseTo(0, within(0.001));
    assertThat(
            Tools.run(
                "ogrinfo", "-ro", layer, "patches", "-spat", "500064", "1500024", "500066",
                "1500026"))
        .contains("Geometry: 3D Polygon", "Feature Count: 1\n", "verdict (String) = positive");
    if (systemText != null) {
      assertThat(Tools.run("gdalsrsinfo", "-o", "wkt1", layer)).contains(systemText);
      assertThat(Tools.run("gdalsrsinfo", "-o", "wkt1", raster)).contains(systemText);
    }
    assertThat(
            Tools.run("ogrinfo", "-ro", layer, "-sql", "SELECT HasSpatialIndex('patches', 'geom')"))
        .contains("= 1");
    assertThat(Tools.geoPackageFaults(layer)).isEmpty();
  }

  private static double valueAt(String raster, String x, String y) throws Exception {
    return Double.parseDouble(
        Tools.run("gdallocationinfo", "-valonly", "-b", "1", "-geoloc", raster, x, y));
  }

  /**
   * Writes a square of ground whose eastern half is raised. Its side is 80 in the unit of the
   * coordinate system.
   */
  private Path ground(String name, double raised) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 6400; i++) {
      double east = 80 * random.nextDouble();
      lines.add(
          (500_000 + east)
              + " "
              + (1_500_000 + 80 * random.nextDouble())
              + " "
              + ((east > 40 ? raised : 0) + 0.001 * random.nextGaussian()));
    }
    return Files.write(folder.resolve(name), lines);
  }
}
