package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.trajectory.PlacementFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A level scanner drives along the grid's y axis at 2 m/s, 2.2 degrees off true north, and sees a
 * point 10 m ahead, 30 m to its left and 5 m up.
 */
class AttitudeCommandTest {
  private static final Vector3 SEEN = new Vector3(689_970, 5_760_012.5, 105);
  private static final String ZERO = "\"leverArm\": [0, 0, 0]";

  /**
   * Tolerance in metres. It allows for the UTM scale factor, which differs from 1 by 4e-5 at the
   * test site.
   */
  private static final double SCALE = 0.002;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'\"leverArm\": [0, 0, 0]'; 0; 0; only zeros",
        "'\"leverArm\": [0, 1, 2]'; 61; -12; upside down",
        "'\"leverArm\": [0, 0, 0], \"boresightDeg\": {\"roll\": 90}'; 25; -35; names no axes",
        "'\"axes\": \"flu\", \"leverArm\": [0, 1, 2]'; -1; 2; grid",
        "'\"leverArm\": [0, 1, 2], \"boresightDeg\": {\"roll\": 180}'; 1; -2; names no axes",
        "'\"axes\": \"flu\", \"leverArm\": [0, 1, 2], \"boresightDeg\": {\"roll\": 180}'; 59; -8; grid",
        "'\"axes\": \"frd\", \"leverArm\": [0, 1, 2]'; 61; -12; grid"
      })
  void posesAreInTheirGridAndTheMountInTheAxesThatAreSaid(
      String mount, double east, double up, String said) throws IOException {
    Run run = place(poses(), mount, "--crs", "EPSG:25832");

    assertThat(placed().point(0).minus(SEEN.plus(new Vector3(east, 0, up))).length())
        .isLessThan(SCALE);
    assertThat(run.err()).contains(said);
    assertThat(run.err().contains("to confirm")).isEqualTo(!mount.contains("axes"));
  }

  @Test
  void northCanBeStatedForPosesAndHeadings() throws IOException {
    place(poses(), ZERO, "--crs", "EPSG:25832", "--attitude-north", "true");
    Vector3 fromTrueNorth = placed().point(0);
    // East of the central meridian, true north lies to the left of grid north.
    assertThat(fromTrueNorth.y() - SEEN.y()).isCloseTo(-1.15, within(0.02));

    Path headings =
        table(
            "time,x,y,z,roll,pitch,heading", i -> text("%f,690000,%f,100,0,0,0", at(i), north(i)));
    String upright = "\"axes\": \"flu\", " + ZERO;
    assertThat(place(headings, upright, "--crs", "EPSG:25832").err()).contains("--attitude-north");
    assertThat(placed().point(0).minus(fromTrueNorth).length()).isLessThan(2e-4);
    place(headings, upright, "--crs", "EPSG:25832", "--attitude-north", "grid");
    assertThat(placed().point(0).minus(SEEN).length()).isLessThan(SCALE);
  }

  @Test
  void gridIsThatOfTheTrajectoryAndNotOfTheOutput() throws IOException {
    Path poses = poses();
    place(poses, ZERO, "--trajectory-crs", "EPSG:25832", "--crs", "EPSG:25833");
    Vector3 turned = placed().point(0);
    Path seen =
        table("time,x,y,z,roll,pitch,heading", i -> text("%f,689970,5760012.5,105,0,0,0", at(i)));
    place(
        seen,
        "\"axes\": \"flu\", \"leverArm\": [-10, -30, -5]",
        "--trajectory-crs",
        "EPSG:25832",
        "--crs",
        "EPSG:25833");

    assertThat(placed().point(0).minus(turned).length()).isLessThan(SCALE);
  }

  @Test
  void earthCentredPosesTurnIntoEarthCentredAxes() throws IOException {
    Vector3 at = Ellipsoid.WGS84.toCartesian(new Geodetic(30, 0, 100));
    place(
        table("time,x,y,z,qw,qx,qy,qz", i -> text("%f,%f,0,%f,1,0,0,0", at(i), at.x(), at.z())),
        ZERO);

    assertThat(placed().point(0).z())
        .isCloseTo(100 + 10 * Math.sqrt(0.75) + 5 * 0.5, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tum", "table", "upright table", "sbet"})
  void writtenTrajectoryServesAsItsSourceDoes(String kind) throws IOException {
    Path source =
        switch (kind) {
          case "tum" ->
              table(
                  "# a roll",
                  i ->
                      text(
                          "%f 690000 %f 100 %f 0 0 %f",
                          at(i), north(i), Math.sin(i / 9.0), Math.cos(i / 9.0)));
          case "sbet" -> sbet();
          default ->
              table(
                  "time,x,y,z,roll,pitch,heading",
                  i ->
                      text(
                          "%f,690000,%f,100,%d,%d,%d",
                          at(i),
                          north(i),
                          3 * i,
                          kind.equals("table") ? -i : 90,
                          (335 + 2 * i) % 360));
        };
    String mount = "\"leverArm\": [0.4, -0.1, -0.9], \"boresightDeg\": {\"yaw\": 90}";
    place(source, mount, "--crs", "EPSG:25832");
    Vector3 direct = placed().point(0);
    Path written = folder.resolve("written.csv");

    Run.json("trajectory", source, "--rate", 30, "--out", written);
    place(written, mount, "--crs", "EPSG:25832");

    assertThat(placed().point(0).minus(direct).length()).isLessThan(2e-4);
    assertThat(Files.readAllLines(written).get(0))
        .endsWith(kind.equals("tum") ? "qx,qy,qz,qw" : "heading");
  }

  @Test
  void attitudeSigmasFollowTime() throws IOException {
    Path sbet = sbet();
    place(sbet, ZERO, "--crs", "EPSG:25832");
    Placement placement = PlacementFile.read(folder.resolve("out.georef.json")).placement();
    double start = placement.timeline().span().from();

    assertThat(Math.toDegrees(Math.sqrt(placement.covarianceAt(start).get(5, 5))))
        .isCloseTo(1, within(1e-9));
    assertThat(Math.toDegrees(Math.sqrt(placement.covarianceAt(start + 2).get(5, 5))))
        .isCloseTo(0.02, within(1e-9));
    assertThat(Math.toDegrees(Math.sqrt(placement.common()[5][5]))).isBetween(0.5, 0.7);
  }

  @ParameterizedTest
  @CsvSource({"time, 1710428783250000000, nanoseconds", "time (UTC), 399983.25, 18 s"})
  void scanOnAnotherClockLandsInTheSamePlace(String title, String time, String said)
      throws IOException {
    Path poses = poses();
    Files.writeString(folder.resolve("scan.csv"), "x,y,z," + title + "\n10,30,5," + time + "\n");

    assertThat(place(poses, ZERO).err()).contains(said);
    assertThat(placed().point(0).minus(SEEN).length()).isLessThan(2e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e300", "-1e18", "5e13"})
  void absurdScanTimesAreRefused(String time) throws IOException {
    Files.writeString(folder.resolve("scan.csv"), "x,y,z,time\n10,30,5," + time + "\n");

    place(poses(), ZERO).assertRefused("scan.csv", "time_ns");
  }

  private static double at(int epoch) {
    return 400_000 + epoch / 10.0;
  }

  private static double north(int epoch) {
    return 5_760_000 + epoch / 5.0;
  }

  private Path poses() throws IOException {
    return table(
        "# timestamp tx ty tz qx qy qz qw",
        i -> text("%f 690000 %f 100 0 0 0.70710678 0.70710678", at(i), north(i)));
  }

  /**
   * Writes an SBET trajectory and its accuracy file. The heading's sigma is 1 degree in the first
   * two seconds, then 0.02 degrees.
   */
  private Path sbet() throws IOException {
    ByteBuffer records = ByteBuffer.allocate(100 * 17 * 8).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer accuracy = ByteBuffer.allocate(100 * 10 * 8).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 100; i++) {
      records
          .asDoubleBuffer()
          .put(
              17 * i,
              new double[] {
                at(i), 0.9 + 3e-8 * i, 0.2, 100, 0, 0, 0, 0.01 * i, 0.1, 0.02 * i - 0.25
              });
      accuracy
          .asDoubleBuffer()
          .put(
              10 * i, new double[] {at(i), 0.02, 0.02, 0.03, 0, 0, 0, 0.3, 0.3, i < 20 ? 60 : 1.2});
    }
    Files.write(folder.resolve("a.smrmsg"), accuracy.array());
    return Files.write(folder.resolve("a.sbet"), records.array());
  }

  private Path table(String header, IntFunction<String> row) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "track", ".txt"),
        Stream.concat(Stream.of(header), IntStream.range(0, 40).mapToObj(row)).toList());
  }

  private Run place(Path track, String mount, Object... options) throws IOException {
    Path scan = folder.resolve("scan.csv");
    if (!Files.exists(scan)) {
      Files.write(scan, List.of("x,y,z,time", "10,30,5,400001.25", "10,30,5,400003.25"));
    }
    Path file =
        Files.writeString(folder.resolve("mount.json"), "{\"kind\": \"kinematic\", " + mount + "}");
    Files.deleteIfExists(folder.resolve("out.las"));
    return Run.of(
        Stream.concat(
                Stream.of(
                    "georeference",
                    scan,
                    "--trajectory",
                    track,
                    "--mount",
                    file,
                    "--out",
                    folder.resolve("out.las")),
                Stream.of(options))
            .toArray());
  }

  private PointCloud placed() {
    CloudCollector points = new CloudCollector();
    CloudReader.read(folder.resolve("out.las"), ReadOptions.DEFAULT, points, Progress.NONE);
    return points.toCloud();
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
