package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.congruo.render.picture.Png;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests maps printed over basemap tiles from a local server. The tiles are blue west of the site's
 * centre, and green east of it.
 */
class BasemapTest {
  /** The Web Mercator easting of the site's centre, in metres, as computed by PROJ. */
  private static final double MIDDLE = 1001908.10;

  private static final double WORLD = 2 * Math.PI * 6378137;
  private static final int BLUE = 0x2040FF;
  private static final int GREEN = 0x20C040;

  @TempDir static Path folder;
  private static SharedSite site;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String address;

  @BeforeAll
  static void compare() throws IOException {
    site = SharedSite.in(folder);
  }

  @BeforeEach
  void serve(@TempDir Path cache) throws IOException {
    System.setProperty("congruo.tiles", cache.toString());
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String asked = exchange.getRequestURI().toString();
          requests.add(asked);
          byte[] body =
              asked.contains("broken")
                  ? "<html>No</html>".getBytes(StandardCharsets.UTF_8)
                  : tileFor(asked);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    System.clearProperty("congruo.tiles");
  }

  private static byte[] tileFor(String asked) {
    String[] parts =
        asked.contains("bbox=")
            ? asked.replaceFirst(".*bbox=([^&]*).*", "$1").split(",", -1)
            : asked.split("[/.]", -1);
    double width =
        asked.contains("bbox=")
            ? Double.parseDouble(parts[2]) - Double.parseDouble(parts[0])
            : WORLD / (1 << Integer.parseInt(parts[1]));
    double west =
        asked.contains("bbox=")
            ? Double.parseDouble(parts[0])
            : Integer.parseInt(parts[2]) * width - WORLD / 2;
    BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 256 * 256)
        .forEach(
            at ->
                tile.setRGB(
                    at % 256,
                    at / 256,
                    west + (at % 256 + 0.5) * width / 256 < MIDDLE ? BLUE : GREEN));
    return Png.of(tile);
  }

  /**
   * Returns how far east of the site's centre the blue and green tiles meet, as a share of the
   * map's width.
   */
  private static double seamOf(Path picture) throws IOException {
    BufferedImage map = ImageIO.read(picture.toFile());
    IntSummaryStatistics[] sides =
        Stream.of(BLUE, GREEN)
            .map(
                rgb ->
                    IntStream.range(0, map.getWidth())
                        .filter(
                            x ->
                                IntStream.range(0, map.getHeight())
                                    .anyMatch(y -> (map.getRGB(x, y) & 0xFFFFFF) == rgb))
                        .summaryStatistics())
            .toArray(IntSummaryStatistics[]::new);
    assertThat(sides).allMatch(side -> side.getCount() > 100);
    return (double) (sides[0].getCount() - sides[1].getCount())
        / (sides[1].getMax() - sides[0].getMin())
        / 2;
  }

  @ParameterizedTest
  @ValueSource(strings = {"/{z}/{x}/{y}.png", "/wms?LAYERS=ortho"})
  void tilesLieInTheirPlaceAndAreAskedForOnce(String path) throws IOException {
    Object[] options = {"--basemap", address + path, "--extent", "499990,5799990,500050,5800050"};

    assertThat(seamOf(site.export("compare", "map.png", options))).isCloseTo(0, within(0.005));
    assertThat(requests).isNotEmpty().doesNotHaveDuplicates();
    requests.clear();
    assertThat(seamOf(site.export("compare", "again.png", options))).isCloseTo(0, within(0.005));
    assertThat(requests).isEmpty();
  }

  @Test
  void mbtilesFromGdalLieInTheirPlace() throws IOException, InterruptedException {
    Path picture =
        Files.write(
            folder.resolve("tile.png"),
            tileFor("bbox=" + (MIDDLE - 100) + ",0," + (MIDDLE + 100) + ",0"));
    Path tiles = folder.resolve("ortho.mbtiles");
    Tools.run(
        "gdal_translate",
        "-a_srs",
        SharedSite.CRS,
        "-a_ullr",
        "499970",
        "5800070",
        "500070",
        "5799970",
        picture.toString(),
        tiles.toString());

    assertThat(
            seamOf(
                site.export(
                    "compare",
                    "local.png",
                    "--backdrop",
                    tiles,
                    "--extent",
                    "499990,5799990,500050,5800050")))
        .isCloseTo(0, within(0.005));
  }

  @Test
  void aStoredServerOfFormat1GivesItsAttribution() throws IOException {
    Path stored =
        Files.writeString(
            folder.resolve("old.basemap.json"),
            SharedSite.resource("format-1.basemap.json")
                .replace("PORT", "" + server.getAddress().getPort()));
    site.export("compare", "project.qgz", "--backdrop", stored);
    assertThat(requests).isEmpty();

    try (PDDocument pdf =
        Loader.loadPDF(site.export("compare", "map.pdf", "--backdrop", stored).toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("Tiles of format 1");
    }
  }

  @Test
  void aServerThatSendsNoPicturesIsNamedAndABadAddressRefused() {
    Function<String, Run> over =
        tiles ->
            Run.of(
                "export",
                folder.resolve("compare"),
                "--out",
                folder.resolve("bare.pdf"),
                "--basemap",
                tiles);

    assertThat(over.apply(address + "/broken/{z}/{x}/{y}").err())
        .contains("127.0.0.1: tiles are missing");
    assertThat(over.apply("file:///tiles/{z}/{x}/{y}.png").err())
        .contains("does not start with http");
  }
}
