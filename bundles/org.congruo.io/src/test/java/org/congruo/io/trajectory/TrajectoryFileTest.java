package org.congruo.io.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.georeference.Mount;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "llh_calendar.pos",
        "llh_dms_utc.pos",
        "xyz_weeksec.pos",
        "xyz_calendar.pos",
        "enu_weeksec.pos",
        "enu_calendar.pos",
        "rtklib.nmea"
      })
  void everyRtklibLayoutGivesTheSameTrackAndTimes(String name) {
    Track expected = read(RealData.file("trajectories/rtklib-variants/llh_weeksec.pos")).track();
    Track track = read(RealData.file("trajectories/rtklib-variants/" + name)).track();
    assertThat(track.week()).isEqualTo(2320);
    assertThat(track.timeline().times()).hasSize(301).containsExactly(expected.timeline().times());
    TangentFrame frame = TangentFrame.at(Ellipsoid.WGS84, expected.middle());
    for (int axis = 0; axis < 3; axis++) {
      // The tolerances allow for rounding: NMEA prints heights to 1 mm, and the layout in degrees,
      // minutes and seconds resolves 0.3 mm.
      assertThat(track.in(frame).axis(axis))
          .containsExactly(
              expected.in(frame).axis(axis), within(name.endsWith("nmea") ? 0.0011 : 0.00025));
      if (!name.endsWith("nmea")) {
        assertThat(Quantiles.median(track.sigmas(axis)))
            .isCloseTo(Quantiles.median(expected.sigmas(axis)), within(0.0002));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nagoya-drive/reference.csv, 6151, 194670, 35.16536109, true",
    "nagoya-drive/rover_1Hz_spp.pos, 550, 194670, 35.165393934, false",
    "colorado-gnss-imu/gnss_1934_sf.pos, 2197, 243258.499, 40.0966268, false",
    "colorado-gnss-imu/walk_1730.nmea, 536, 408639.75, 40.096691595, false",
    "sbet-with-cloud/sbet.out, 200, 400825.001, 37.764754, true",
    "applanix-pdal/2-points.sbet, 2, 151631.003, 32.545217, true"
  })
  void realFilesStartWhereOtherSoftwareSays(
      String name, int epochs, double start, double latitude, boolean attitude) {
    Track track = read(RealData.file("trajectories/" + name)).track();
    assertThat(track.fixes()).hasSize(epochs);
    assertThat(track.fixes().get(0).time()).isCloseTo(start, within(0.001));
    assertThat(track.fixes().get(0).geodetic().latitude()).isCloseTo(latitude, within(1e-6));
    assertThat(track.hasAttitude()).isEqualTo(attitude);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%  GPST latitude(deg) longitude(deg) height(m) Q ns\n2320 604799.0 -0.5 -70.25 10 1 9\n2321 1.0 -0.5 -70.25 11 1 9\n",
        "%  JST latitude(d'\") longitude(d'\") height(m)\n2024/06/30 08:59:41.0 -0 30 00.0 -70 15 00.0 10\n2024/06/30 08:59:43.0 -0 30 00.0 -70 15 00.0 11\n",
        "%  UTC ,latitude(deg),longitude(deg),height(m)\n2320,604781.0,-0.5,-70.25,10\n2320,604783.0,-0.5,-70.25,11\n",
        "$GPGGA,235941.00,0030.0,S,07015.0,W,4,9,1,7,M,3,M,,\n$GPGGA,235942.00,0030.0,S,07015.0,W,4,9,1,7,M,3,M,,*00\n$GPZDA,235943.00,29,06,2024,,\n$GPGGA,235943.00,0030.0,S,07015.0,W,4,9,1,8,M,3,M,,\n",
        "Time;Lon;Lat;Height\n604799,0;-70,25;-0,5;10\n1,0;-70,25;-0,5;11\n",
        "UTC,Latitude [deg],Longitude [deg],Altitude [mm]\n2024-06-29T23:59:43Z,-0.5,-70.25,11000\n2024-06-29T23:59:41Z,-0.5,-70.25,10000\n2024-06-30T01:59:41+02:00,-0.5,-70.25,5\n"
      })
  void timesRunOnOverTheEndOfAWeekInEveryForm(String text) throws IOException {
    Track track = read(Files.writeString(folder.resolve("a.txt"), text)).track();
    assertThat(track.timeline().steps()).containsExactly(2);
    assertThat(
            track.fixes().get(0).time() % GpsTime.WEEK
                + (track.fixes().get(0).time() < 0 ? GpsTime.WEEK : 0))
        .isEqualTo(604_799);
    assertThat(track.fixes())
        .extracting(Fix::geodetic)
        .containsExactly(new Geodetic(-0.5, -70.25, 10), new Geodetic(-0.5, -70.25, 11));
  }

  @Test
  void sbetTakesItsAccuracyAndWanderAngle() throws IOException {
    Path sbet =
        doubles(
            "sbet_a.out",
            100,
            0.5,
            0.2,
            30,
            0,
            0,
            0,
            0,
            0,
            Math.toRadians(95),
            Math.toRadians(5),
            0,
            0,
            0,
            0,
            0,
            0);
    doubles(
        "smrmsg_a.out", 99, 0.01, 0.02, 0.03, 0, 0, 0, 0.6, 0.6, 3, 102, 9, 9, 9, 0, 0, 0, 9, 9, 9);
    Fix fix = read(sbet).track().fixes().get(0);
    assertThat(fix.sigma()).isEqualTo(new Vector3(0.02, 0.01, 0.03));
    assertThat(fix.attitudeSigmaDeg().z()).isCloseTo(0.05, within(1e-12));
    assertThat(fix.attitude().apply(new Vector3(1, 0, 0)).y()).isCloseTo(1, within(1e-12));
    assertThatThrownBy(
            () -> read(doubles("cut.out", Arrays.copyOf(new double[] {100, 0.5, 0.2}, 20))))
        .hasMessageContaining("cut off");
  }

  @Test
  void faultsAreNamed() throws IOException {
    Path file = folder.resolve("a.pos");
    Files.writeString(
        file,
        "%  GPST latitude(deg) longitude(deg) height(m) Q ns\n2320 1.0 50 9 10 1 9\n2320 2.0 50 9 1");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.pos, line 3", "cut off");
    Files.writeString(file, "time,lat,lon,height\n1,136.9,35.1,4\n");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 2", "not degrees");
    Files.writeString(file, "a,b,c,d\n1,2,3,4\n");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("time,x,y,z");
  }

  @Test
  void inclinometerOnTheHeadGivesTheTiltOfTheBase() throws IOException {
    ProfilesFile profiles =
        ProfilesFile.read(
            Files.writeString(
                folder.resolve("p.csv"),
                "time,angle,roll,pitch\n0,0,0.1,0\n1,90,0,-0.1\n2,180,-0.1,0\n"));
    assertThat(
            profiles
                .tilt()
                .apply(Vector3.UP)
                .minus(Rotation.ofDegrees(0.1, 0, 0).apply(Vector3.UP))
                .length())
        .isLessThan(1e-8);
  }

  /** The samples are frozen: every later release must open them. */
  @Test
  void mountsAndPlacementOfFormatOneOpen() throws Exception {
    assertThat(MountFile.read(sample("static-mount-format-1.json")))
        .isEqualTo(
            new Mount.Static(
                List.of(new Vector3(0.3, 0, 0.25), new Vector3(-0.3, 0, 0.25)),
                Rotation.ofDegrees(0.01, -0.02, 0),
                0.002));
    assertThat(MountFile.read(sample("kinematic-mount-format-1.json")))
        .isEqualTo(
            new Mount.Kinematic(
                new Vector3(0.4, -0.1, -0.9),
                Rotation.ofDegrees(0.3, -0.2, 90),
                new Vector3(0.005, 0.005, 0.02),
                null));
    Placement placement = PlacementFile.read(sample("placement-format-1.json")).placement();
    assertThat(placement.placeAt(100.5)).isEqualTo(new Vector3(500_001, 5_800_000, 60));
    assertThat(placement.covarianceAt(100).get(2, 2)).isCloseTo(1e-6 + 0.02 * 0.02, within(1e-15));
  }

  @Test
  void adjustedPlacementOfFormatOneOpens() throws Exception {
    Placement placement =
        PlacementFile.read(sample("adjusted-placement-format-1.json")).placement();

    assertThat(Math.sqrt(placement.covarianceAt(300_000).get(2, 2)))
        .isCloseTo(0.00432, within(1e-5));
    assertThat(placement.platform().mount().timeOffset()).isCloseTo(-0.004998, within(1e-6));
    assertThat(placement.attitudeAt(300_000).apply(Vector3.EAST).x())
        .as("it heads east")
        .isGreaterThan(0.99);
  }

  private Path sample(String name) throws Exception {
    return Path.of(getClass().getResource(name).toURI());
  }

  private Path doubles(String name, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    return Files.write(folder.resolve(name), bytes.array());
  }

  private static TrajectoryFile read(Path file) {
    return TrajectoryFile.read(file, null, Progress.NONE);
  }
}
