package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.io.table.Attribute;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;

/**
 * The column indices of a table of polar coordinates: range, horizontal angle and vertical angle.
 *
 * @param clockwise whether the horizontal angle runs clockwise from y, as a theodolite's does, and
 *     not counter-clockwise from x
 * @param zenith whether the vertical angle counts down from z, and not up from the horizon
 */
public record PolarColumns(
    int range, int horizontal, int vertical, boolean clockwise, boolean zenith) {
  private static final List<String> RANGE =
      List.of(
          "range",
          "slopedistance",
          "distance",
          "dist",
          "sd",
          "schraegstrecke",
          "strecke",
          "distanz",
          "r");
  private static final List<String> CLOCKWISE =
      List.of("hz", "ha", "direction", "bearing", "richtung", "horizontalwinkel");
  private static final List<String> COUNTER_CLOCKWISE =
      List.of("azimuth", "az", "horizontalangle", "horizontal", "phi");
  private static final List<String> ZENITH =
      List.of(
          "zenith",
          "zenithangle",
          "zenit",
          "zenitwinkel",
          "vz",
          "za",
          "v",
          "va",
          "verticalangle",
          "vertical",
          "vertikalwinkel",
          "theta");
  private static final List<String> ELEVATION =
      List.of("elevation", "elevationangle", "elev", "el", "hoehenwinkel");
  private static final double DEGREE = Math.PI / 180;

  static Optional<PolarColumns> locate(List<Heading> headings) {
    int range = Heading.find(headings, RANGE);
    int clockwise = Heading.find(headings, CLOCKWISE);
    int zenith = Heading.find(headings, ZENITH);
    int horizontal = clockwise >= 0 ? clockwise : Heading.find(headings, COUNTER_CLOCKWISE);
    int vertical = zenith >= 0 ? zenith : Heading.find(headings, ELEVATION);
    return range < 0 || horizontal < 0 || vertical < 0
        ? Optional.empty()
        : Optional.of(new PolarColumns(range, horizontal, vertical, clockwise >= 0, zenith >= 0));
  }

  /**
   * Converts polar to Cartesian coordinates. Angles are in radians: the azimuth counter-clockwise
   * from x, the elevation up from the horizon.
   */
  public static Vector3 toCartesian(double range, double azimuth, double elevation) {
    double level = range * Math.cos(elevation);
    return new Vector3(
        level * Math.cos(azimuth), level * Math.sin(azimuth), range * Math.sin(elevation));
  }

  /**
   * Assigns the range, horizontal angle and vertical angle columns to the attributes X, Y and Z.
   */
  void assign(Map<Attribute, Integer> columns) {
    columns.values().removeAll(List.of(range, horizontal, vertical));
    columns.putAll(Map.of(Attribute.X, range, Attribute.Y, horizontal, Attribute.Z, vertical));
  }

  /**
   * Returns the radians per unit of the horizontal and the vertical angle. Without a stated unit,
   * degrees are assumed; throws if the values make that doubtful.
   *
   * @param named whether the column titles came from the user instead of the file
   */
  double[] units(Path file, List<Heading> headings, TextTable table, boolean named) {
    double[] stated =
        Stream.of(horizontal, vertical)
            .flatMap(column -> headings.get(column).unitOf(Unit.Kind.ANGLE, file).stream())
            .mapToDouble(unit -> unit == Unit.RADIAN ? 1 : unit.size() * DEGREE)
            .toArray();
    DoubleSummaryStatistics sizes =
        Stream.of(horizontal, vertical)
            .flatMap(column -> table.sample(column).stream())
            .flatMapToDouble(field -> table.dialect().parse(field).stream())
            .filter(Double::isFinite)
            .map(Math::abs)
            .summaryStatistics();
    boolean doubtful =
        stated.length == 0 && !named && (sizes.getMax() > 360 || sizes.getMax() < 2 * Math.PI);
    if (doubtful) {
      throw new BadInputException(
          Message.of(
              file + ": the unit of its angles is not clear. Name it as deg, gon or rad, as in ",
              Setting.COLUMNS,
              " range,hz_gon,zenith_gon."));
    }
    boolean upwards =
        table.sample(vertical).stream()
            .anyMatch(field -> table.dialect().parse(field).orElse(0) < 0);
    if (zenith && upwards) {
      throw new BadInputException(
          Message.of(
              file
                  + ": its vertical angles are negative, which zenith angles never are. If they count from the horizon, say so, as in ",
              Setting.COLUMNS,
              " range,azimuth,elevation."));
    }
    return stated.length == 0
        ? new double[] {DEGREE, DEGREE}
        : new double[] {stated[0], stated[stated.length - 1]};
  }

  /**
   * Returns a warning that states the assumed unit and direction of the angles, since files seldom
   * state them.
   */
  Notice convention(double radians) {
    return Notice.caution(
            "its angles were taken as "
                + (radians == 1 ? "radians" : radians == DEGREE ? "degrees" : "gon")
                + ", "
                + (clockwise ? "clockwise from y" : "counter-clockwise from x")
                + " and "
                + (zenith ? "down from the zenith" : "up from the horizon")
                + ".")
        .withRemedy(
            "If that is wrong, name them with {}: hz or azimuth, zenith or elevation, each with _deg, _gon or _rad.",
            Setting.COLUMNS);
  }

  /**
   * Converts the first three values in place, from a range and two angles in radians to x, y and z.
   * A range of 0 means that the beam had no return, and gives NaN.
   */
  void convert(double[] values) {
    Vector3 point =
        toCartesian(
            values[0] > 0 ? values[0] : Double.NaN,
            clockwise ? Math.PI / 2 - values[1] : values[1],
            zenith ? Math.PI / 2 - values[2] : values[2]);
    values[0] = point.x();
    values[1] = point.y();
    values[2] = point.z();
  }
}
