package org.congruo.io.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.trajectory.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverLogsTest {
  private static final String PLACE = "5223.0000000,N,00943.0000000,E";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024/03/04 15:00:18.000   52.383333333   -9.716666667   100.0000   1  14   0.0100   0.0100   0.0200   0.0000   0.0000   0.0000   0.20  999.9",
        "Project: Dam~~  GPSTime     Latitude       Longitude     H-Ell Q~    (sec)  (+/-D M S)     (+/-D M S)       (ft)~140418.00  52 23 00.00000  -9 43 00.00000  328.0840 1",
        "TIME, DISTANCE, LATITUDE, LONGITUDE, ELLIPSOID HEIGHT~~(time in Sec, distance in Meters, position in Meters, lat, long in Degrees)~~140418.000 0.000 52.383333333 -9.716666667 100.000",
        " Mapping frame datum: WGS84  ; Mapping frame projection : TM;~ central meridian = -9.000000 deg;~ Lever arm values: lx =        0.0000 m, ly =        0.0000 m, lz =        0.0000 m. ~"
            + " TIME, DISTANCE, EASTING, NORTHING, ELLIPSOID HEIGHT, LATITUDE, LONGITUDE, ELLIPSOID HEIGHT, ROLL, PITCH, HEADING, EAST VELOCITY, NORTH VELOCITY, UP VELOCITY, EAST SD, NORTH SD, HEIGHT SD, ROLL SD, PITCH SD, HEADING SD~~"
            + "  (time in Sec, distance in Meters, position in Meters, lat, long in Degrees, orientation angles and SD in Degrees, velocity in Meter/Sec, position SD in Meters)  ~~"
            + "140418.000 0.000 451218.1 5803917.2 100.000 52.383333333 -9.716666667 100.000 0.1 0.2 90.0 1.0 0.0 0.0 0.01 0.01 0.02 0.005 0.005 0.02",
        "Week UTCTime Latitude Longitude H-Ell~2304 140400.0 52.383333333 -9.716666667 100",
        "time,lat,ns,lon,ew,height~140418,52.383333333,N,9.716666667,W,100",
        "time,lat,lon,height~140418,52°23'00.0\"N,9°43'00.0\"W,100",
        "time;lat;lon;height;sx;sy;sz~140418;52°23'00.0\"N;9°43'00.0\"W;100;1;1;1",
        "time,lat,lon,height~ms,rad,rad,cm~140418000,0.91426164,-0.16958782,10000"
      })
  void exportsGiveTheSameEpoch(String text) throws IOException {
    Fix fix = read(text.replace('~', '\n') + "\n").track().fixes().get(0);

    assertThat(fix.time()).isCloseTo(140_418, within(1e-6));
    assertThat(new double[] {fix.position().x(), fix.position().y(), fix.position().z() / 100})
        .containsExactly(new double[] {-9.7166667, 52.3833333, 1}, within(1e-5));
  }

  /** Second 400000 of week 2305 was 2024-03-14 15:06:22 UTC. */
  @ParameterizedTest
  @CsvSource({
    "CorrTime, (sec), 400000.00,",
    "UTCTime, (sec), 399982.00,",
    "UTCTime Week, (sec) (weeks), 1710428782.00 2305.00000, 2305",
    "UTCTime Week, (sec) (weeks), 399982.00 2305.00000, 2305",
    "GPSTime Week, (sec) (weeks), 1394464000.00 2305.00000, 2305",
    "UTCDate UTCTime, (MDY) (HMS), 3/14/2024 15:06:22.00, 2305",
    "UTCDate UTCTime, (DMY) (HMS), 14/03/2024 15:06:22.00, 2305",
    "UTCDate UTCTime, (YMD) (HMS), 24/03/14 15:06:22.00, 2305",
    "UTCDate UTCTime, (MDY) (sec), 3/14/2024 54382.00, 2305",
    "Date GPSTime, (MDY) (HMS), 3/14/2024 15:06:40.00, 2305",
    "CorrTime Date, (sec) (MDY), 400000.00 3/14/2024, 2305"
  })
  void everyClockOfInertialExplorerGivesGpsTime(
      String titles, String units, String values, Integer week) throws IOException {
    TrajectoryFile read =
        read(
            String.format(
                Locale.ROOT,
                "Program: Inertial Explorer%n%n%s Latitude Longitude H-Ell Heading HdngSD Pitch PitchSD Roll RollSD%n"
                    + "%s (+/-D M S) (+/-D M S) (m) (Deg) (Deg) (Deg) (Deg) (Deg) (Deg)%n"
                    + "%s 52 23 00.0 9 43 00.0 100.0 50.0 0.03 1.0 0.02 2.0 0.01%n",
                titles,
                units,
                values));

    assertThat(read.track().timeline().times()).containsExactly(400_000);
    assertThat(read.track().week()).isEqualTo(week);
    assertThat(read.track().fixes().get(0).attitudeSigmaDeg())
        .isEqualTo(new Vector3(0.01, 0.02, 0.03));
    assertThat(read.warnings()).hasSize(titles.equals("UTCTime") ? 1 : 0);
    assertThat(TrajectoryFile.recognises(folder.resolve("log.txt"))).isTrue();
  }

  @Test
  void utcSecondsLagBehindTheirGpsWeek() throws IOException {
    TrajectoryFile read =
        read(
            "Week,UTCTime,lat,lon,height\n2305,604781,52,9,1\n2306,604783,52,9,1\n2306,1,52,9,1\n");

    assertThat(read.track().timeline().times()).containsExactly(604_799, 604_801, 604_819);
  }

  @ParameterizedTest
  @CsvSource({
    "1710428782125, milliseconds",
    "1710428782125000, microseconds",
    "1710428782125000000, nanoseconds"
  })
  void fractionsOfUnixSecondsAreFoundInEveryKindOfFile(String time, String unit)
      throws IOException {
    TrajectoryFile table = read("timestamp,lat,lon,height\n" + time + ",52,9,100\n");
    TrajectoryFile tum = read(time + " 1 2 3 0 0 0 1\n");
    TimesFile list = TimesFile.read(Files.writeString(folder.resolve("at.txt"), time + "\n"));
    ProfilesFile head =
        ProfilesFile.read(
            Files.writeString(folder.resolve("p.csv"), "time,angle\n" + time + ",5\n"));

    assertThat(
            List.of(
                table.track().timeline().times(),
                tum.track().timeline().times(),
                list.times(),
                head.times()))
        .allSatisfy(times -> assertThat(times[0]).isCloseTo(1_710_428_782.125, within(5e-7)));
    assertThat(List.of(table.warnings(), tum.warnings(), list.warnings(), head.warnings()))
        .allSatisfy(notes -> assertThat(notes).singleElement().asString().contains(unit));
  }

  @ParameterizedTest
  @CsvSource({
    "time lat lon height qx qy qz qw, 9, 52, true",
    "time northing easting z qx qy qz qw, 9, 52, false",
    "# timestamp tx ty tz qx qy qz qw, 52, 9, false",
    "# stamp a b c qx qy qz qw, 52, 9, false"
  })
  void titlesOutrankTheOrderOfTum(String titles, double x, double y, boolean geodetic)
      throws IOException {
    TrajectoryFile read = read(titles + "\n1.5 52 9 100 0 0 0 1\n");

    assertThat(read.track().fixes().get(0).position()).isEqualTo(new Vector3(x, y, 100));
    assertThat(read.track().geodetic()).isEqualTo(geodetic);
    assertThat(read.poses()).isTrue();
  }

  @Test
  void oneWildTimeIsNamed() {
    assertThatThrownBy(() -> read("time,lat,lon,height\n1,52,9,1\n1e300,52,9,1\n3,52,9,1\n"))
        .hasMessageContainingAll("line 3", "too large");
    assertThatThrownBy(() -> read("week,time,lat,lon,height\n1000,1710428782,52,9,1\n"))
        .hasMessageContainingAll("line 2", "week 1000");
  }

  @Test
  void columnsNameAnyOtherTable() throws IOException {
    Path file =
        Files.writeString(folder.resolve("log.txt"), "7 100 9.5 52.5 10\n8 100 9.5 52.5 11\n");

    Fix fix =
        TrajectoryFile.read(
                file, null, List.of("skip", "height_ft", "lon", "lat", "time"), Progress.NONE)
            .track()
            .fixes()
            .get(1);

    assertThat(fix.time()).isEqualTo(11);
    assertThat(fix.position().minus(new Vector3(9.5, 52.5, 30.48)).length()).isLessThan(1e-9);
  }

  @Test
  void serialDatesAreDays() throws IOException {
    TrajectoryFile read =
        read("time,lat,lon,height\n45355.625,52,9,100\n45355.6250115741,52,9,100\n");

    assertThat(read.track().timeline().times()).containsExactly(140_418, 140_419);
    assertThat(read.warnings().toString()).contains("serial dates");
  }

  @Test
  void tumPoseThatLooksNorthHasNoHeading() throws IOException {
    Fix fix =
        read("# timestamp tx ty tz qx qy qz qw\n1.5 1 2 3 0 0 0.70710678 0.70710678\n")
            .track()
            .fixes()
            .get(0);

    assertThat(fix.position()).isEqualTo(new Vector3(1, 2, 3));
    assertThat(fix.attitude().vector().length()).isLessThan(1e-6);
  }

  @Test
  void nmeaAmongFramesKeepsItsDaysAndItsSigmas() throws IOException {
    String log =
        Stream.of(
                "GPRMC,235947.00,V,,,,,,,050180,,,N",
                "GNGGA,150000.00," + PLACE + ",4,12,0.8,56.5,M,43.5,M",
                "GNRMC,150000.00,A,5223.0,N,00943.0,E,0.0,0.0,040324,,,R",
                "GNGST,150000.00,0.5,0.02,0.01,0.0,0.011,0.022,0.033",
                "GNGGA,150001.00," + PLACE + ",4,12,0.8,56.5,M,43.5,M",
                "GNGNS,150001.00," + PLACE + ",RR,12,0.8,56.5,43.5,1.0,0000",
                "GNGNS,090000.00," + PLACE + ",FF,12,0.8,56.5,43.5,1.0,0000",
                "GNRMC,090000.00,A,5223.0,N,00943.0,E,0.0,0.0,050324,,,R")
            .map(
                body ->
                    "µb\1\7\0\0\2\3$"
                        + body
                        + String.format(
                            Locale.ROOT, "*%02X\r\n", body.chars().reduce(0, (a, b) -> a ^ b)))
            .collect(Collectors.joining());

    TrajectoryFile read = read(log);

    assertThat(read.track().timeline().times()).containsExactly(140_418, 140_419, 205_218);
    assertThat(read.track().fixes().stream().map(fix -> fix.sigma().z()))
        .containsExactly(0.033, 0.033, 0.4);
    assertThat(read.warnings()).singleElement().asString().contains("1 epochs are not fixed");
  }

  private TrajectoryFile read(String text) throws IOException {
    return TrajectoryFile.read(
        Files.writeString(folder.resolve("log.txt"), text), null, Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "time (UTC+1), 2024-03-02 23:59:40, zone",
    "time (CET), 2024-03-02 23:59:40, zone",
    "UTC, 225940.00, hhmmss",
    "timestamp, 52709423980000, time_ns",
    "UTCTime, 22:59:40.00, no date"
  })
  void timesThatWouldBeMisreadAreRefused(String title, String time, String word) {
    assertThatThrownBy(() -> read(title + ",lat,lon,height\n" + time + ",48.1,11.5,500.0\n"))
        .hasMessageContaining(word);
  }
}
