package org.congruo.analysis.simulate;

import java.nio.file.Path;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Keyword;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.PointOrder;
import org.congruo.core.simulation.WallSetup;
import org.congruo.io.sensor.ProfileFile;
import org.jspecify.annotations.Nullable;

/**
 * A simulated square wall and the scanner that sees it. The wall stands at x = 5 m and is divided
 * into patches of 0.25 m. Start from {@link #DEFAULT}.
 *
 * @param points the number of points per patch at the middle of the wall
 * @param patches the number of patches along each side
 * @param range the distance from the station to the middle of the wall, in metres
 * @param rough whether the wall is curved, with 2 mm of relief. A rough wall is scanned in the
 *     later epoch from a direction that differs by 30 degrees.
 * @param sensor the file with the scanner's true noise profile; null for a typical scanner
 */
public record SimulatedWall(
    int points,
    int patches,
    double range,
    double incidenceDeg,
    boolean rough,
    Order order,
    @Nullable Path sensor) {
  /** The wall that the command line simulates unless told otherwise. */
  public static final SimulatedWall DEFAULT =
      new SimulatedWall(300, 8, 5, 0, false, Order.TIMES, null);

  /**
   * How the scanning order can be recovered from the simulated file: from time stamps, from the
   * file order, or not at all.
   */
  public enum Order implements Keyword {
    TIMES,
    FILE,
    SHUFFLED
  }

  WallSetup setup() {
    Require.that(
        points >= 4 && points <= 100_000,
        "--points must lie between 4 and 100000, but is " + points + ".");
    Require.that(
        patches >= 1 && patches <= 200,
        "--patches must lie between 1 and 200, but is " + patches + ".");
    Require.that(
        range >= 1 && range <= 1000,
        "--range must lie between 1 and 1000 metres, but is " + range + ".");
    Require.that(
        incidenceDeg >= 0 && incidenceDeg <= 80,
        "--incidence must lie between 0 and 80 degrees, but is " + incidenceDeg + ".");
    return new WallSetup(points, patches, range, incidenceDeg, rough);
  }

  SensorProfile truth() {
    return sensor == null ? SensorProfile.TYPICAL : ProfileFile.read(sensor);
  }

  PointOrder pointOrder() {
    return PointOrder.valueOf(order.name());
  }
}
