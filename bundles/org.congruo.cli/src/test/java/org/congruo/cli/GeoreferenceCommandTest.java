package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.testkit.RealData;
import org.congruo.testkit.Tools;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests geo-referencing against true positions that are computed with plain rotation matrices, and
 * projected by PROJ.
 */
class GeoreferenceCommandTest {
  private static final double LATITUDE = 52;
  private static final double LONGITUDE = 11.6;
  private static final Vector3 ORIGIN =
      Ellipsoid.WGS84.toCartesian(new Geodetic(LATITUDE, LONGITUDE, 80));

  @TempDir Path folder;

  @Test
  void kinematicPointsLandWithinAMillimetreWhileTheHeadingCrossesNorth() throws Exception {
    DoubleFunction<Vector3> platform =
        t ->
            ORIGIN.plus(
                times(
                    nedToEarth(ORIGIN),
                    new Vector3(12 * t, 0.06 * (t - 15) * (t - 15), 0.2 * Math.sin(t / 3))));
    DoubleFunction<Vector3> attitude =
        t -> new Vector3(2 * Math.sin(t / 4), 1 + 0.05 * t, 0.6 * (t - 15));
    List<String> track = new ArrayList<>(List.of("week,time,lat,lon,height,roll,pitch,heading"));
    for (int k = 0; k <= 600; k++) {
      double t = k / 20.0;
      Geodetic place = Ellipsoid.WGS84.toGeodetic(platform.apply(t));
      Vector3 angles = attitude.apply(t);
      if (t <= 20 || t >= 23) {
        track.add(
            line(
                2320,
                116_400 + t,
                place.latitude(),
                place.longitude(),
                place.height(),
                angles.x(),
                angles.y(),
                (angles.z() + 360) % 360));
      }
    }
    SplittableRandom random = new SplittableRandom(2);
    List<String> scan = new ArrayList<>(List.of("x,y,z,time,intensity,red,green,blue"));
    List<Vector3> truth = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      double t = random.nextInt(-2000, 32_000) / 1000.0;
      Vector3 point =
          new Vector3(
              random.nextDouble(-50, 50), random.nextDouble(-50, 50), random.nextDouble(-5, 20));
      scan.add(line(point.x(), point.y(), point.z(), 403_252_400 + t, i, 255, 0, 1));
      if (t >= 0 && t <= 30 && (t <= 20 || t >= 23)) {
        Vector3 body =
            new Vector3(0.4, -0.1, -0.9).plus(times(euler(new Vector3(0.3, -0.2, 90)), point));
        truth.add(
            platform
                .apply(t)
                .plus(times(nedToEarth(platform.apply(t)).mult(euler(attitude.apply(t))), body)));
      }
    }
    Path mount =
        write(
            "mount.json",
            List.of(
                "{\"format\": 1, \"kind\": \"kinematic\", \"leverArm\": [0.4, -0.1, -0.9], \"boresightDeg\": {\"roll\": 0.3, \"pitch\": -0.2, \"yaw\": 90}}"));
    Path out = folder.resolve("out.las");

    JsonNode summary =
        Run.json(
            "georeference",
            write("scan.csv", scan),
            "--trajectory",
            write("track.csv", track),
            "--mount",
            mount,
            "--crs",
            "EPSG:32632",
            "--out",
            out);

    assertThat(summary.get("points").asInt()).isEqualTo(truth.size());
    assertThat(summary.get("inGaps").asInt())
        .isGreaterThan(20)
        .isEqualTo(400 - truth.size() - summary.get("outside").asInt());
    assertThat(summary.get("clock").asText()).contains("adjusted standard");
    assertOnMap(out, truth);
    assertThat(Files.readAllBytes(out)).as("the colour, in 16 bits").endsWith(-1, -1, 0, 0, 1, 1);
  }

  @Test
  void staticScanGetsItsStationAndTrueAzimuthFromItsOwnPoints() throws Exception {
    SimpleMatrix toEarth = nedToEarth(ORIGIN).mult(euler(new Vector3(180, 0, 123.4)));
    List<String> track = new ArrayList<>(List.of("time,x,y,z"));
    List<String> scan = new ArrayList<>(List.of("time,x,y,z"));
    List<Vector3> truth = new ArrayList<>();
    for (int t = 0; t <= 720; t++) {
      SimpleMatrix head = euler(new Vector3(0, 0, t));
      Vector3 antenna = ORIGIN.plus(times(toEarth.mult(head), new Vector3(0.3, 0.1, 0.25)));
      Vector3 point = times(head, new Vector3(40, 0, t % 7));
      track.add(line(t, antenna.x(), antenna.y(), antenna.z()));
      scan.add(line(t, point.x(), point.y(), point.z()));
      truth.add(ORIGIN.plus(times(toEarth, point)));
    }
    Path mount =
        write(
            "mount.json",
            List.of("{\"format\": 1, \"kind\": \"static\", \"antenna\": [0.3, 0.1, 0.25]}"));
    Path out = folder.resolve("out.las");
    List<Object> command =
        List.of(
            "georeference",
            write("scan.csv", scan),
            "--trajectory",
            write("track.csv", track),
            "--mount",
            mount,
            "--crs",
            "EPSG:32632",
            "--out",
            out);

    JsonNode summary = Run.json(command.toArray());

    assertThat(summary.get("azimuthDeg").asDouble()).isCloseTo(123.4, within(1e-4));
    assertThat(summary.at("/station/2").asDouble()).isCloseTo(80, within(1e-4));
    assertOnMap(out, truth);
    Path clockwise =
        write(
            "profiles.csv",
            Stream.concat(
                    Stream.of("time,angle"),
                    IntStream.rangeClosed(0, 720).mapToObj(t -> line(t, -t)))
                .toList());
    Run.of(Stream.concat(command.stream(), Stream.of("--profiles", clockwise)).toArray())
        .assertRefused("counter-clockwise");
  }

  @Test
  void realSbetCarriesALasFileWithAllItsAttributes() throws IOException {
    Path mount = write("mount.json", List.of("{\"kind\": \"kinematic\", \"leverArm\": [0, 0, 0]}"));
    Path raw = RealData.file("trajectories/sbet-with-cloud/points.las");
    byte[] bytes = Files.readAllBytes(raw);
    // Set the LAS header's scale factors to nearly 0 and its offsets to 0, so that every point lies
    // at the scanner's origin.
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .position(131)
        .asDoubleBuffer()
        .put(new double[] {1e-15, 1e-15, 1e-15, 0, 0, 0});
    Path out = folder.resolve("out.las");
    Run.json(
        "georeference",
        Files.write(folder.resolve("raw.las"), bytes),
        "--trajectory",
        RealData.file("trajectories/sbet-with-cloud/sbet.out"),
        "--mount",
        mount,
        "--out",
        out);
    JsonNode info = Run.json("info", out);
    assertThat(info.get("crs").asText()).isEqualTo("EPSG:32611");
    assertThat(info.at("/min/2").asDouble()).isCloseTo(6991.65, within(0.1));
    assertThat(List.of("points", "time", "intensity", "classes"))
        .allSatisfy(key -> assertThat(info.get(key)).isEqualTo(Run.json("info", raw).get(key)));
  }

  private void assertOnMap(Path cloud, List<Vector3> earthCentred) throws Exception {
    Path listed =
        write(
            "truth.txt",
            earthCentred.stream()
                .map(point -> line(point.x(), point.y(), point.z()).replace(',', ' '))
                .toList());
    List<String> expected =
        Tools.runWithInput(
                listed,
                "gdaltransform",
                "-s_srs",
                "EPSG:4978",
                "-t_srs",
                "+proj=utm +zone=32 +datum=WGS84 +vunits=m")
            .lines()
            .toList();
    CloudCollector points = new CloudCollector();
    CloudReader.read(cloud, ReadOptions.DEFAULT, points, Progress.NONE);
    PointCloud placed = points.toCloud();
    assertThat(placed.size()).isEqualTo(expected.size());
    for (int i = 0; i < placed.size(); i++) {
      assertThat(
              placed
                  .point(i)
                  .minus(
                      Vector3.of(
                          Arrays.stream(expected.get(i).split(" "))
                              .mapToDouble(Double::parseDouble)
                              .toArray()))
                  .length())
          .isLessThan(0.001);
    }
  }

  private static SimpleMatrix nedToEarth(Vector3 point) {
    Geodetic place = Ellipsoid.WGS84.toGeodetic(point);
    return euler(new Vector3(0, -90 - place.latitude(), place.longitude()));
  }

  private static SimpleMatrix euler(Vector3 degrees) {
    SimpleMatrix product = SimpleMatrix.identity(3);
    for (int axis = 0; axis < 3; axis++) {
      double angle = Math.toRadians(degrees.get(axis));
      int first = (axis + 1) % 3;
      int second = (axis + 2) % 3;
      SimpleMatrix turn = SimpleMatrix.identity(3);
      turn.set(first, first, Math.cos(angle));
      turn.set(second, second, Math.cos(angle));
      turn.set(second, first, Math.sin(angle));
      turn.set(first, second, -Math.sin(angle));
      product = turn.mult(product);
    }
    return product;
  }

  private static Vector3 times(SimpleMatrix matrix, Vector3 vector) {
    return Vector3.of(
        matrix
            .mult(new SimpleMatrix(new double[] {vector.x(), vector.y(), vector.z()}))
            .getDDRM()
            .getData());
  }

  private static String line(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
        .collect(Collectors.joining(","));
  }

  private Path write(String name, List<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines);
  }
}
