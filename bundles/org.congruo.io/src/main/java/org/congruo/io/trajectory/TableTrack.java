package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Attitudes;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.io.crs.Degrees;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/** A trajectory as a table with a header. */
final class TableTrack {
  private static final String[] LATITUDE = {"lat", "latitude", "breite"};
  private static final String[] LONGITUDE = {"lon", "long", "longitude", "lng", "laenge"};
  private static final String[] HEIGHT = {
    "ellipsoidheight",
    "ellipsoidalheight",
    "hell",
    "ellh",
    "height",
    "h",
    "altitude",
    "alt",
    "elevation",
    "hoehe",
    "hmsl",
    "z",
    "up",
    "u"
  };
  private static final String[] HEADING = {"heading", "yaw", "azimuth", "trueheading"};

  private static final int SAMPLE_LINES = 60;

  /**
   * If x has fewer decimals than this, its decimals are not taken as a sign that x and y are in
   * degrees.
   */
  private static final int MIN_DECIMALS_OF_DEGREES = 7;

  /**
   * If x has this many decimals or more, it was probably printed at full floating-point precision.
   * Its decimals are then not taken as a sign that x and y are in degrees.
   */
  private static final int FULL_PRECISION_DECIMALS = 13;

  /** Maximum deviation of a quaternion's norm from 1. */
  private static final double MAX_QUATERNION_NORM_ERROR = 0.01;

  private final TableColumns columns;
  private final boolean geodetic;
  private final int[] position;
  private final int[] sigma;
  private final int[] attitude;
  private final int[] attitudeSigma;
  private final int[] quaternion;
  private final boolean poses;

  private TableTrack(TableColumns columns) {
    this.columns = columns;
    geodetic = columns.find(LATITUDE) >= 0 && columns.find(LONGITUDE) >= 0;
    int east =
        columns.find(
            "easting",
            "east",
            "rechtswert",
            "x",
            "ecefx",
            "xecef",
            "e",
            "tx",
            "px",
            "posx",
            "positionx");
    boolean earthCentred = !geodetic && east >= 0 && east == columns.find("ecefx", "xecef");
    position =
        geodetic
            ? new int[] {columns.find(LONGITUDE), columns.find(LATITUDE), columns.find(HEIGHT)}
            : new int[] {
              east,
              columns.find(
                  "northing",
                  "north",
                  "hochwert",
                  "y",
                  "ecefy",
                  "yecef",
                  "n",
                  "ty",
                  "py",
                  "posy",
                  "positiony"),
              columns.find(
                  Stream.of(
                          earthCentred ? Stream.of("ecefz", "zecef") : Stream.of("z"),
                          Stream.of(HEIGHT),
                          Stream.of("z", "ecefz", "zecef", "tz", "pz", "posz", "positionz"))
                      .flatMap(names -> names)
                      .toArray(String[]::new))
            };
    sigma =
        earthCentred && sigmaOf("xecef", "ecefx") >= 0
            ? new int[] {
              sigmaOf("xecef", "ecefx"), sigmaOf("yecef", "ecefy"), sigmaOf("zecef", "ecefz")
            }
            : new int[] {
              sigmaOf("x", "e", "east", "easting", "lon"),
              sigmaOf("y", "n", "north", "northing", "lat"),
              sigmaOf("z", "u", "up", "h", "height", "vert")
            };
    attitude =
        new int[] {
          columns.findFilled("roll"), columns.findFilled("pitch"), columns.findFilled(HEADING)
        };
    attitudeSigma =
        new int[] {
          sigmaOf("roll"), sigmaOf("pitch", "ptch"), sigmaOf("heading", "hdng", "yaw", "azimuth")
        };
    quaternion = quaternionOf(columns);
    poses = has(quaternion) && !has(attitude);
  }

  /** Returns the layout, if the columns give a time and a position. */
  private static Optional<TableTrack> of(TableColumns columns) {
    return Optional.of(columns)
        .filter(found -> found.timeColumn() >= 0)
        .map(TableTrack::new)
        .filter(found -> columns.table().width() > 0 && has(found.position));
  }

  private static Optional<TableTrack> titled(TextTable table, List<String> names) {
    return of(new TableColumns(table, table.titled(names)));
  }

  /**
   * Returns the columns of the quaternion's w, x, y and z. With the titles q0 to q3, the scalar is
   * q0.
   */
  private static int[] quaternionOf(TableColumns columns) {
    return IntStream.range(0, 4)
        .map(
            k -> {
              char part = "wxyz".charAt(k);
              return columns.findFilled(
                  "q" + part, "quat" + part, "quaternion" + part, "orientation" + part, "q" + k);
            })
        .toArray();
  }

  /**
   * Returns whether a table is clearly a trajectory. That requires a latitude column, attitude
   * columns or Inertial Explorer's column titles. A table of only time, x, y and z could also be a
   * point cloud.
   */
  static boolean recognises(Path file) {
    try (TextTable table = new TextTable(file, 3)) {
      return TumTrack.recognises(table)
          || TableColumns.of(table)
              .filter(
                  columns ->
                      (columns.find(LATITUDE) >= 0
                              || columns.find(HEADING) >= 0
                              || has(quaternionOf(columns))
                              || columns.find("corrtime", "hell") >= 0)
                          && columns.find("intensity") < 0)
              .isPresent();
    }
  }

  static TrajectoryFile read(Path file, List<String> names, FixList fixes) {
    // Latitudes and longitudes with degree signs do not parse as numbers. If the file has such
    // values, require only one number per row instead of three.
    try (TextTable table =
        new TextTable(
            file,
            String.join("", TextLines.first(file, SAMPLE_LINES)).matches(".*\\d°\\s*\\d.*")
                ? 1
                : 3)) {
      boolean tum = names.isEmpty() && TumTrack.recognises(table);
      // Titles that name a position and a quaternion take precedence over the fixed column order of
      // the TUM format.
      TableTrack layout =
          (names.isEmpty() ? TableColumns.of(table).flatMap(TableTrack::of) : titled(table, names))
              .filter(found -> !tum || found.poses)
              .or(() -> tum ? titled(table, TumTrack.COLUMNS) : Optional.empty())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          Message.of(
                              file
                                  + " is not a trajectory that Congruo reads. A table needs rows under the header time,x,y,z or time,lat,lon,height; name other columns in order, as in ",
                              Setting.COLUMNS,
                              " time,skip,lat,lon,height.")));
      TimeColumn clock = new TimeColumn(layout.columns, true);
      // RTKLIB and Inertial Explorer both give a fixed solution the quality 1.
      int quality = layout.columns.findFilled("q");
      long unfixed = 0;
      while (table.next()) {
        table.requireWhole(layout.columns.headings().size());
        unfixed += quality >= 0 && !table.text(quality).strip().matches("1([.,]0*)?") ? 1 : 0;
        fixes.add(layout.readRow(clock.read(), fixes), table.lines()::fraction);
      }
      if (layout.columns.headings().get(layout.position[2]).name().equals("hmsl")) {
        fixes.warn(
            Notice.caution(
                "its heights are above the geoid, and are used as if they were ellipsoidal."));
      }
      if (quality >= 0) {
        fixes.warnOfUnfixed(unfixed);
      }
      clock.warnings().forEach(fixes::warn);
      TrajectoryFile read =
          fixes.finish(
              tum && !layout.geodetic ? "TUM" : "table",
              layout.geodetic,
              layout.units(),
              layout.poses);
      if (!layout.geodetic
          && !layout.poses
          && layout.units().plan() == null
          && layout.looksLikeDegrees(read.track())) {
        throw new BadInputException(
            Message.of(
                file
                    + ": its x and y look like degrees. Title them lon and lat, or name them so with ",
                Setting.COLUMNS,
                " (",
                Setting.TRAJECTORY_COLUMNS,
                " in georeference). If they are metres, title them x [m] and y [m]."));
      }
      return read;
    }
  }

  /**
   * Returns whether x and y look like degrees. The evidence is a height range far larger than the
   * extent in x and y or, on level ground, many more decimals in x than in z.
   */
  private boolean looksLikeDegrees(Track track) {
    Bounds box = Bounds.of(track.fixes().stream().map(Fix::position).toList());
    int[] decimals =
        Arrays.stream(position)
            .map(
                column ->
                    columns.table().sample(column).stream()
                        .mapToInt(columns.table().dialect()::decimals)
                        .max()
                        .orElse(0))
            .toArray();
    return Degrees.explain(box)
        || (Degrees.fit(box)
            && decimals[0] >= MIN_DECIMALS_OF_DEGREES
            && decimals[0] >= decimals[2] + 3
            && decimals[0] < FULL_PRECISION_DECIMALS);
  }

  private StatedUnits units() {
    IntFunction<Boolean> stated =
        axis -> columns.headings().get(position[axis]).isIn(Unit.Kind.LENGTH);
    return new StatedUnits(
        stated.apply(0) ? Double.valueOf(1) : null, stated.apply(2) ? Double.valueOf(1) : null);
  }

  private Fix readRow(TimeColumn.Stamp stamp, FixList fixes) {
    double time =
        stamp.isDated()
            ? fixes.time(stamp.gpsStart(), stamp.seconds())
            : fixes.rollingTime(stamp.seconds(), GpsTime.WEEK);
    Vector3 place =
        geodetic
            ? FixList.degrees(
                columns.degrees(position[1]),
                columns.degrees(position[0]),
                columns.metres(position[2]),
                columns.table().lines())
            : Vector3.of(Arrays.stream(position).mapToDouble(columns::metres).toArray());
    Rotation turn =
        has(attitude)
            ? Rotation.ofDegrees(
                columns.degrees(attitude[0]),
                columns.degrees(attitude[1]),
                columns.degrees(attitude[2]))
            : poses ? Attitudes.ofPose(readPose()) : null;
    boolean valid = turn == null || Double.isFinite(turn.scalar());
    return new Fix(
        valid ? time : Double.NaN,
        place,
        sigmas(sigma, columns::metres),
        turn,
        turn == null ? null : sigmas(attitudeSigma, columns::degrees));
  }

  /**
   * Reads the attitude. An all-zero quaternion marks lost tracking, and gives a non-finite
   * rotation.
   */
  private Rotation readPose() {
    double[] parts = Arrays.stream(quaternion).mapToDouble(columns::number).toArray();
    Vector3 axis = new Vector3(parts[1], parts[2], parts[3]);
    double length = Math.hypot(parts[0], axis.length());
    if (length > 0 && Math.abs(length - 1) > MAX_QUATERNION_NORM_ERROR) {
      throw columns
          .table()
          .lines()
          .error(
              "its quaternion is not of length 1. Correct that line, or the order of the columns.");
    }
    return new Rotation(parts[0] / length, axis.times(1 / length));
  }

  private static @Nullable Vector3 sigmas(int[] places, IntToDoubleFunction value) {
    Vector3 stated =
        has(places) ? Vector3.of(Arrays.stream(places).mapToDouble(value).toArray()) : null;
    return stated != null && Double.isFinite(stated.length()) ? stated : null;
  }

  private int sigmaOf(String... axes) {
    return columns.findFilled(
        Stream.of(axes)
            .flatMap(
                axis ->
                    Stream.of(
                        "s" + axis,
                        "sd" + axis,
                        "sigma" + axis,
                        "std" + axis,
                        axis + "sigma",
                        axis + "std",
                        axis + "sd"))
            .toArray(String[]::new));
  }

  private static boolean has(int[] places) {
    return Arrays.stream(places).allMatch(column -> column >= 0);
  }
}
