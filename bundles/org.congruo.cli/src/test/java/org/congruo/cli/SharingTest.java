package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.Verdict;
import org.congruo.render.map.ColourScale;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what export writes in QGIS, Chromium and GDAL. */
class SharingTest {
  private static final String TITLE = "Pit </script> & <b>%s";

  @TempDir static Path folder;
  private static SharedSite site;

  @BeforeAll
  static void compare() throws IOException {
    site = SharedSite.in(Files.createDirectory(folder.resolve("site")));
  }

  /** The layers that QGIS finds in a file, and its rendering of the site at 20 pixels per metre. */
  private record InQgis(String layers, BufferedImage picture) {
    static InQgis of(Path file) throws IOException, InterruptedException {
      Path script =
          Files.writeString(folder.resolve("render.py"), SharedSite.resource("render-project.py"));
      Path picture = folder.resolve("qgis.png");

      String said =
          Tools.runPython(
              "qgis",
              script.toString(),
              file.toString(),
              picture.toString(),
              "500000",
              "5800000",
              "500040",
              "5800040");
      return new InQgis(said, ImageIO.read(picture.toFile()));
    }

    void showsARedPitInGreyGround() {
      Color pit = new Color(picture.getRGB(445, 445));
      assertThat(pit.getRed()).isGreaterThan(pit.getBlue() + 40);
      assertThat(picture.getRGB(105, 705) & 0xFFFFFF).isEqualTo(ColourScale.GREY);
      assertThat(layers).doesNotContain("BROKEN");
    }
  }

  @Test
  void aQgisProjectShowsOurColoursAndUnitsAfterItsFolderHasMoved()
      throws IOException, InterruptedException {
    site.export("compare", "site.qgz", "--title", TITLE);
    Path moved = Files.move(site.folder(), folder.resolve("moved"));
    try {
      InQgis qgis = InQgis.of(moved.resolve("site.qgz"));

      qgis.showsARedPitInGreyGround();
      assertThat(qgis.layers())
          .contains("Regions valid EPSG:25832", "Down, ", "distance (m)", "volume (m");
    } finally {
      Files.move(moved, site.folder());
    }
  }

  @Test
  void aBackdropIsNeverOverwritten() throws IOException {
    Path photo =
        Files.copy(site.folder().resolve("compare/deformation.tif"), folder.resolve("photo.tif"));

    assertThat(
            Run.error(
                "export", site.folder().resolve("compare"), "--backdrop", photo, "--out", photo))
        .contains("is an input");
    assertThat(
            Run.error(
                "export",
                site.folder().resolve("compare"),
                "--logo",
                photo,
                "--out",
                folder.resolve("logo.pdf")))
        .contains("is no picture");
  }

  @Test
  void rastersOpenInQgisWithTheirLegends() throws IOException, InterruptedException {
    InQgis.of(site.folder().resolve("compare/deformation.tif")).showsARedPitInGreyGround();
    InQgis.of(site.export("compare", "strict.tif", "--alpha", 0.001)).showsARedPitInGreyGround();
    InQgis.of(site.export("compare", "strict.qgz", "--alpha", 0.001)).showsARedPitInGreyGround();
    InQgis volume = InQgis.of(site.run("volume").resolve("differences.tif"));

    volume.showsARedPitInGreyGround();
    assertThat(volume.layers()).contains("Cut ", "Fill ");
    InQgis.of(site.export("volume", "volume.qgz")).showsARedPitInGreyGround();
  }

  @Test
  void aClientTurnsZoomsAndClicksThePageWithoutANetwork() throws IOException, InterruptedException {
    String html = Files.readString(site.export("compare", "site.html", "--title", TITLE));
    Path used =
        Files.writeString(
            folder.resolve("used.html"),
            html + "<script>" + SharedSite.resource("use-page.js") + "</script>");

    String said =
        Tools.run(
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=" + folder.resolve("browser"),
            "--window-size=1200,800",
            "--virtual-time-budget=20000",
            "--dump-dom",
            used.toUri().toString());

    assertThat(html).doesNotContain("http:", "https:", folder.toString());
    assertThat(said)
        .contains(
            "turn: changed",
            "zoom: changed",
            "epoch: changed",
            "|clipped: |",
            "title: Pit &lt;/script&gt; &amp; &lt;b&gt;%s|")
        .containsPattern(
            "after: Down, [^|]*Distance: [\\d.]+ m down; Level of detection: [^|]*At 5000(19|20)\\.\\d+, 58000(19|20)\\.");
    ToDoubleFunction<String> height =
        epoch ->
            Double.parseDouble(
                said.replaceFirst("(?s).*\\|" + epoch + ": [^|]*, (-?[\\d.]+)\\|.*", "$1"));
    assertThat(height.applyAsDouble("before") - height.applyAsDouble("after"))
        .isCloseTo(1, within(0.2));
  }

  @Test
  void aKmzLiesWhereProjSaysTheSiteIs() throws IOException, InterruptedException {
    Path back = folder.resolve("back.geojson");
    Tools.run(
        "ogr2ogr",
        "-t_srs",
        SharedSite.CRS,
        back.toString(),
        site.export("compare", "site.kmz", "--title", TITLE).toString(),
        "Regions");

    assertThat(extentOf(back.toString()))
        .containsExactly(
            extentOf(site.folder().resolve("compare/deformation.gpkg").toString(), "regions"),
            within(0.005));
  }

  @Test
  void aDxfHasEveryPatchInItsPlace() throws IOException, InterruptedException {
    String drawing = site.export("compare", "site.dxf").toString();
    String layer = site.folder().resolve("compare/deformation.gpkg").toString();

    assertThat(extentOf(drawing, "-where", "Layer <> 'REGIONS'"))
        .containsExactly(extentOf(layer, "patches"), within(1e-4));
    assertThat(Tools.run("ogrinfo", "-al", "-so", drawing, "-where", "Layer LIKE 'DOWN%'"))
        .contains(
            "Feature Count: "
                + Tally.of(StoredResult.open(Path.of(layer)).layer().rows()).count(Verdict.NEGATIVE)
                + "\n");
  }

  @Test
  void aSectionHoldsTheShapeOfThePit() throws IOException, InterruptedException {
    String line = "500001,5800020.1/500039,5800020.1";
    List<String[]> rows =
        Files.readAllLines(site.export("compare", "cut.csv", "--section", line)).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .toList();

    assertThat(rows)
        .hasSizeGreaterThan(15)
        .allSatisfy(
            row -> {
              Vector3 place =
                  new Vector3(Double.parseDouble(row[1]), Double.parseDouble(row[2]), 0)
                      .minus(SharedSite.CORNER);
              assertThat(Double.parseDouble(row[4]))
                  .isCloseTo(
                      Hills.withPit(place.x(), place.y()) - Hills.height(place.x(), place.y()),
                      within(0.12));
            });
    assertThat(
            Tools.run(
                "ogrinfo", "-al", site.export("compare", "cut.dxf", "--section", line).toString()))
        .contains("POINTS_B_LAS", "MOVEMENT_X", "Largest: ");
    assertThat(
            Run.of(
                    "export",
                    site.folder().resolve("compare"),
                    "--section",
                    "0,0/5,5",
                    "--out",
                    folder.resolve("none.csv"))
                .err())
        .contains("--section crosses no tested patch");
  }

  private static double[] extentOf(String... source) throws IOException, InterruptedException {
    String said =
        Tools.run(
            Stream.concat(Stream.of("ogrinfo", "-al", "-so"), Stream.of(source))
                .toArray(String[]::new));
    return Pattern.compile("[\\d.]+")
        .matcher(said.lines().filter(row -> row.startsWith("Extent")).findFirst().orElseThrow())
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group()))
        .toArray();
  }
}
