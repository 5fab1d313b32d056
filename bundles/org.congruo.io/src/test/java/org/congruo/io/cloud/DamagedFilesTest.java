package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.network.NetworkFile;
import org.congruo.io.network.NetworkOptions;
import org.congruo.io.picture.GeoTiff;
import org.congruo.io.sensor.ProfileFile;
import org.congruo.io.table.MatrixFile;
import org.congruo.io.table.NamedPoints;
import org.congruo.io.table.SeriesFile;
import org.congruo.io.trajectory.MountFile;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.io.trajectory.TrajectoryFile;
import org.congruo.io.vector.VectorFile;
import org.congruo.testkit.Damage;
import org.congruo.testkit.RealData;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests that reading a truncated or altered file either succeeds, or fails with an error that names
 * the file.
 */
class DamagedFilesTest {
  private static final int TRIALS = 200;
  private static final Consumer<Path> CLOUD =
      file -> CloudReader.read(file, ReadOptions.DEFAULT, chunk -> {}, Progress.NONE);
  private static final Consumer<Path> TRACK =
      file -> TrajectoryFile.read(file, null, Progress.NONE);
  private static final Consumer<Path> NETWORK =
      file -> NetworkFile.read(file, new NetworkOptions(Map.of(), false, 0.001, null));
  private static final Consumer<Path> POLYGONS =
      file -> VectorFile.of(file).polygons(MetricFrame.of(null), unused -> {});
  private static final String SITE =
      "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"properties\": {\"name\": \"a\"}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[1000, 1000], [1010, 1000], [1010, 1010], [1000, 1000]]]}}]}";
  private static final String PLY =
      " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nend_header\n";

  private static final String PCD =
      "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ";

  @TempDir Path folder;

  static Stream<Arguments> clouds() {
    return Stream.of(
        sample("a.ptx", CLOUD, ScannerFormatsTest.PTX),
        sample("a.pts", CLOUD, ScannerFormatsTest.PTS),
        sample(
            "a.asc",
            CLOUD,
            "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 0.5\nNODATA_value -9999\n1 2 3\n4 -9999 6\n"),
        sample("a.obj", CLOUD, "v 0 0 1\nv 5 0 1\nv 5 5 2\nv 0 5 2\nf 1/1 2/1 3/1 -1\n"),
        sample(
            "a.stl",
            CLOUD,
            "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 1\nvertex 5 0 1\nvertex 5 5 2\nendloop\nendfacet\nendsolid a\n"),
        sample(
            "binary.stl",
            CLOUD,
            " ".repeat(80)
                + "\1\0\0\0"
                + "ABCD".repeat(3)
                + "ABCDBBCDCBCDABCDACCDAACDABCDBBBDCCCD\0\0"),
        sample(
            "mesh.ply",
            CLOUD,
            "ply\nformat ascii"
                + PLY.replace(
                    "end_", "element face 1\nproperty list uchar int vertex_indices\nend_")
                + "1 2 3\n4 5 6\n7 9 9\n3 0 1 2\n"),
        sample(
            "design.xml",
            CLOUD,
            "<LandXML><Units><Metric linearUnit='meter'/></Units><Surfaces><Surface name='a'><Definition><Pnts><P id='1'>0 0 1</P><P id='2'>0 5 1</P><P id='3'>5 5 2</P></Pnts><Faces><F>1 2 3</F></Faces></Definition></Surface></Surfaces></LandXML>"),
        sample(
            "a.csv", CLOUD, "id;Easting [m];Northing;Z;time\nA;1,5;2,5;3,5;1\nB;4,5;5,5;6,5;2\n"),
        sample("polar.csv", CLOUD, "range,hz_gon,zenith_gon\n2.5,10,90\n4.5,20,45\n"),
        sample("a.ply", CLOUD, "ply\nformat ascii" + PLY + "1 2 3\n4 5 6\n7 8 9\n"),
        sample("binary.ply", CLOUD, "ply\nformat binary_big_endian" + PLY + "ABCD".repeat(9)),
        sample("a.pcd", CLOUD, PCD + "ascii\n1 2 3\n4 5 6\n"),
        sample("binary.pcd", CLOUD, PCD + "binary\n" + "ABCD".repeat(6)),
        sample(
            "packed.pcd",
            CLOUD,
            PCD + "binary_compressed\n\31\0\0\0\30\0\0\0\27" + "ABCD".repeat(6)));
  }

  static Stream<Arguments> otherTexts() {
    return Stream.of(
        sample(
            "track.csv",
            TRACK,
            "time,lat,lon,height,roll,pitch,heading\n2024-03-01T10:00:00,52.1,9.1,50,0,0,90\n2024-03-01T10:00:01,52.1,9.1001,50,0,0,90\n2024-03-01T10:00:02,52.1,9.1002,50,0,0,90\n"),
        sample(
            "a.pos",
            TRACK,
            "%  GPST latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m)\n2320 116400.000 52.1 9.1 50.0 1 9 0.01 0.01 0.02\n2320 116401.000 52.1 9.1 50.0 1 9 0.01 0.01 0.02\n2320 116402.000 52.1 9.1 50.0 1 9 0.01 0.01 0.02\n"),
        sample(
            "a.nmea",
            TRACK,
            Stream.of(
                    "GPRMC,100000.00,A,5206.0,N,00906.0,E,0,0,010324,,,R",
                    "GPGGA,100000.00,5206.0,N,00906.0,E,4,09,1.0,10.0,M,40.0,M,,",
                    "GPGST,100000.00,0.1,0.1,0.1,0,0.01,0.01,0.02",
                    "GPGGA,100001.00,5206.0,N,00906.0,E,4,09,1.0,10.0,M,40.0,M,,")
                .map(sentence -> "$" + sentence + "\n")
                .collect(Collectors.joining())),
        sample(
            "network.csv",
            NETWORK,
            "from,to,dh,sigma\nA,B,1.0,0.001\nB,C,1.0,0.001\nA,C,2.001,0.001\n"),
        sample(
            "a.gkf",
            NETWORK,
            "<gama-local><network><parameters sigma-apr=\"1\"/><points-observations><point id=\"A\" z=\"1\" fix=\"z\"/><point id=\"B\" adj=\"z\"/><height-differences><dh from=\"A\" to=\"B\" val=\"1.0\"/><dh from=\"B\" to=\"A\" val=\"-1.0\"/><cov-mat dim=\"2\" band=\"1\">2 1 2</cov-mat></height-differences></points-observations></network></gama-local>"),
        sample("matrix.csv", file -> MatrixFile.read(file, 100), "1,0,0\n0,1,0.5\n0,0.5,1\n"),
        sample("targets.csv", NamedPoints::read, "id,x,y,z\nT1,1.5,2.5,3.5\nT2,4.5,5.5,6.5\n"),
        sample(
            "series.csv",
            file -> SeriesFile.read(file, List.of(), 1000),
            IntStream.range(10, 30)
                .mapToObj(day -> "2024-03-" + day + ",1." + day * 7 % 10 + "\n")
                .collect(Collectors.joining("", "date,x\n", ""))),
        sample(
            "mount.json",
            MountFile::read,
            "{\"format\": 1, \"kind\": \"kinematic\", \"leverArm\": [0.4, -0.1, -0.9], \"boresightDeg\": {\"roll\": 0.3, \"pitch\": -0.2, \"yaw\": 90}}"),
        sample(
            "sensor.json",
            ProfileFile::read,
            "{\"format\": 1, \"sampleRateHz\": 50000, \"range\": {\"sigma\": 0.0015, \"hurst\": 0.83, \"correlatedShare\": 0.7}, \"angle\": {\"sigmaDeg\": 0.005, \"flickerShare\": 0.6}}"),
        sample("a.geojson", POLYGONS, SITE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"clouds", "otherTexts"})
  void text(String name, Consumer<Path> reader, String text) throws IOException {
    survives(name, reader, text.getBytes(StandardCharsets.UTF_8), UnaryOperator.identity());
  }

  @Test
  void e57EvenWithItsChecksumsMended() throws IOException {
    survives("a.e57", CLOUD, E57Sample.twoScans(), E57Sample::sealed);
  }

  @Test
  void las() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(
        file,
        PointCloud.of(List.of(Vector3.EAST, Vector3.UP)),
        MapProjection.named("EPSG:25832").reference());
    survives("a.las", CLOUD, Files.readAllBytes(file), UnaryOperator.identity());
  }

  @Test
  void sbet() throws IOException {
    ByteBuffer records = ByteBuffer.allocate(3 * 136).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 3)
        .forEach(
            i ->
                records
                    .position(136 * i)
                    .putDouble(1000 + i)
                    .putDouble(0.9)
                    .putDouble(0.1)
                    .putDouble(50));
    survives("a.sbet", TRACK, records.array(), UnaryOperator.identity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"simple.laz", "1_4_w_evlr.laz"})
  void laz(String name) throws IOException {
    survives(
        name,
        CLOUD,
        Files.readAllBytes(RealData.file("formats/las-laspy/" + name)),
        UnaryOperator.identity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.shp", "a.dbf", "a.gpkg"})
  void vectorLayer(String name) throws Exception {
    Path layer = folder.resolve(name.replace("dbf", "shp"));
    Tools.run(
        "ogr2ogr",
        "-a_srs",
        "EPSG:25832",
        layer.toString(),
        Files.writeString(folder.resolve("site.json"), SITE).toString());
    survives(
        name,
        file -> POLYGONS.accept(layer),
        Files.readAllBytes(folder.resolve(name)),
        UnaryOperator.identity());
  }

  @Test
  void geoTiff() throws Exception {
    Path file = folder.resolve("a.tif");
    Tools.run(
        Stream.concat(
                Stream.of(
                    "gdal_create -outsize 8 8 -bands 3 -burn 9 -a_srs EPSG:25832 -a_ullr 500000 5800008 500008 5800000"
                        .split(" ", -1)),
                Stream.of(file.toString()))
            .toArray(String[]::new));
    survives(
        "a.tif",
        changed -> GeoTiff.read(changed, null, unused -> {}),
        Files.readAllBytes(file),
        UnaryOperator.identity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"NONE", "DEFLATE"})
  void terrainModel(String compression) throws Exception {
    Path file = folder.resolve("a.tif");
    Tools.run(
        Stream.concat(
                Stream.of(
                    ("gdal_create -outsize 8 8 -ot Float32 -burn 9 -a_nodata -1 -a_srs EPSG:25832 -a_ullr 500000 5800008 500008 5800000 -co COMPRESS="
                            + compression)
                        .split(" ", -1)),
                Stream.of(file.toString()))
            .toArray(String[]::new));
    survives("a.tif", CLOUD, Files.readAllBytes(file), UnaryOperator.identity());
  }

  @Test
  void whatCongruoStored() throws Exception {
    survives(
        "a.georef.json",
        PlacementFile::read,
        resource("trajectory/placement-format-1.json"),
        UnaryOperator.identity());
    survives(
        "a.gpkg",
        LayerGeoPackage::read,
        resource("layer/layer-format-1.gpkg"),
        UnaryOperator.identity());
  }

  private byte[] resource(String name) throws Exception {
    return Files.readAllBytes(Path.of(getClass().getResource("/org/congruo/io/" + name).toURI()));
  }

  private void survives(
      String name, Consumer<Path> reader, byte[] whole, UnaryOperator<byte[]> mend)
      throws IOException {
    Path file = Files.write(folder.resolve(name), whole);
    reader.accept(file);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Files.write(file, mend.apply(Damage.of(whole, random)));
      Throwable thrown = catchThrowable(() -> reader.accept(file));
      if (thrown != null) {
        assertThat(thrown)
            .as("trial " + trial)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining(name.replace("dbf", ""));
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static Arguments sample(String name, Consumer<Path> reader, String text) {
    return Arguments.of(name, reader, text);
  }
}
