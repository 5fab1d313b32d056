package org.congruo.core.simulation;

import java.util.SplittableRandom;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;

/**
 * A square wall that studies and tests scan twice. Its patches are {@link #CELL} wide.
 *
 * @param pointsPerPatch the number of points in a patch at the middle of the wall
 * @param patchesPerSide the number of patches along each edge
 * @param incidenceDeg the angle of incidence at the middle of the wall
 * @param rough whether the wall is curved, has 2 mm of relief, and is scanned from another station
 *     the second time
 */
public record WallSetup(
    int pointsPerPatch, int patchesPerSide, double range, double incidenceDeg, boolean rough) {
  public static final double CELL = 0.25;
  public static final double WALL_X = 5;

  private static final int WAVES = 40;
  private static final double RELIEF = 0.002;
  private static final double SECOND_STATION_DEG = -30;

  /** Returns the wall, whose relief is the same on every call. */
  public Wall wall() {
    if (!rough) {
      return Wall.flat(WALL_X, side(), side());
    }
    SplittableRandom random = new SplittableRandom(5);
    double[][] waves = new double[WAVES][];
    for (int i = 0; i < WAVES; i++) {
      double length = 0.04 * Math.pow(10, random.nextDouble());
      double direction = random.nextDouble(Math.PI);
      waves[i] =
          new double[] {
            Math.cos(direction) / length, Math.sin(direction) / length, random.nextDouble()
          };
    }
    return new Wall(
        WALL_X,
        side(),
        side(),
        (y, z) -> {
          double relief = 0;
          for (double[] wave : waves) {
            relief += Math.sin(2 * Math.PI * (wave[0] * y + wave[1] * z + wave[2]));
          }
          return relief * RELIEF * Math.sqrt(2.0 / WAVES)
              - 0.2 * Math.pow(y - side() / 2, 2) / side();
        });
  }

  /** Returns the scan pattern of the reference (0) or the later epoch (1). */
  public ScanPattern pattern(int epoch) {
    double incidence = Math.toRadians(incidenceDeg + (rough ? epoch * SECOND_STATION_DEG : 0));
    Vector3 station =
        new Vector3(WALL_X, side() / 2, side() / 2)
            .plus(ScanPattern.direction(incidence, 0).times(range));
    double step = CELL / range * Math.sqrt(Math.cos(incidence) / pointsPerPatch);
    Bounds box =
        new Bounds(
            new Vector3(WALL_X - (rough ? 0.05 * side() : 0), 0, 0),
            new Vector3(WALL_X, side(), side()));
    return ScanPattern.covering(station, box, step);
  }

  private double side() {
    return CELL * patchesPerSide;
  }
}
