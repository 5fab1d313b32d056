package org.congruo.testkit;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * A simulated site of level ground with boxes and bushes, scanned by ray casting with 2 mm of range
 * noise. The ground lies at height 0, and extends 14 m each way from the origin.
 */
public final class RayCastSite {
  private static final double NOISE = 0.002;
  private static final double HALF_WIDTH = 14;

  /** Mean free path of a laser beam inside a bush, in metres. */
  private static final double FREE_PATH = 0.3;

  private final List<double[]> boxes =
      new ArrayList<>(
          List.of(new double[] {-HALF_WIDTH, -HALF_WIDTH, -1, HALF_WIDTH, HALF_WIDTH, 0}));
  private final List<double[]> bushes = new ArrayList<>();

  /**
   * One scanned point, with the index of its station, its time in seconds, and whether it lies on a
   * leaf.
   */
  public record Hit(double x, double y, double z, int station, double time, boolean leaf) {}

  /** Adds an axis-aligned box, given by its minimum and maximum corners in metres. */
  public RayCastSite box(double x0, double y0, double z0, double x1, double y1, double z1) {
    boxes.add(new double[] {x0, y0, z0, x1, y1, z1});
    return this;
  }

  /** Adds a spherical bush, inside which each beam stops at a random depth. */
  public RayCastSite bush(double x, double y, double z, double radius) {
    bushes.add(new double[] {x, y, z, radius});
    return this;
  }

  /**
   * Simulates a panoramic scan from each station, with an angular step in degrees. Each station is
   * given as {x, y, z}.
   */
  public List<Hit> scan(long seed, double stepDeg, double[]... stations) {
    SplittableRandom random = new SplittableRandom(seed);
    double step = Math.toRadians(stepDeg);
    List<Hit> hits = new ArrayList<>();
    for (int station = 0; station < stations.length; station++) {
      double lowest = -Math.PI / 6 + step * random.nextDouble();
      for (double azimuth = step * random.nextDouble(); azimuth < 2 * Math.PI; azimuth += step) {
        for (double elevation = lowest; elevation < Math.PI / 3; elevation += step) {
          double[] way = {
            Math.cos(elevation) * Math.cos(azimuth),
            Math.cos(elevation) * Math.sin(azimuth),
            Math.sin(elevation)
          };
          cast(stations[station], way, station, 0, random).ifPresent(hits::add);
        }
      }
    }
    return hits;
  }

  /**
   * Simulates a mobile scan from west to east at 1 m/s, so that a point's time equals the scanner's
   * x. The profiles are 0.1 m apart, at 45 degrees to the direction of travel.
   */
  public List<Hit> drive(long seed, double y, double height) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Hit> hits = new ArrayList<>();
    int beams = 700;
    double start = -HALF_WIDTH + 0.1 * random.nextDouble();
    for (int beam = 0; beam < 20 * HALF_WIDTH * beams; beam++) {
      double x = start + 0.1 * beam / beams;
      double angle = 2 * Math.PI * beam / beams;
      double level = Math.cos(angle) * Math.sqrt(0.5);
      cast(new double[] {x, y, height}, new double[] {level, level, Math.sin(angle)}, 0, x, random)
          .ifPresent(hits::add);
    }
    return hits;
  }

  /**
   * Writes the points as a CSV file with the columns x, y, z and source (the station, counted from
   * 1).
   */
  public static Path write(Path file, List<Hit> hits) throws IOException {
    StringBuilder text = new StringBuilder("x,y,z,source\n");
    for (Hit hit : hits) {
      DoubleStream.of(hit.x(), hit.y(), hit.z())
          .forEach(
              value ->
                  text.append(BigDecimal.valueOf(Math.round(1e4 * value), 4).toPlainString())
                      .append(','));
      text.append(hit.station() + 1).append('\n');
    }
    return Files.writeString(file, text);
  }

  private Optional<Hit> cast(
      double[] from, double[] way, int station, double time, SplittableRandom random) {
    double solid = Double.POSITIVE_INFINITY;
    for (double[] box : boxes) {
      solid = Math.min(solid, rangeToBox(box, from, way));
    }
    double range = solid;
    for (double[] bush : bushes) {
      range = Math.min(range, rangeToLeaf(bush, from, way, random));
    }
    double noisy = range + NOISE * random.nextGaussian();
    return Double.isInfinite(range)
        ? Optional.empty()
        : Optional.of(
            new Hit(
                from[0] + noisy * way[0],
                from[1] + noisy * way[1],
                from[2] + noisy * way[2],
                station,
                time,
                range < solid));
  }

  private static double rangeToBox(double[] box, double[] from, double[] way) {
    double near = 0;
    double far = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double first = (box[axis] - from[axis]) / way[axis];
      double second = (box[axis + 3] - from[axis]) / way[axis];
      near = Math.max(near, Math.min(first, second));
      far = Math.min(far, Math.max(first, second));
    }
    return near < far ? near : Double.POSITIVE_INFINITY;
  }

  private static double rangeToLeaf(
      double[] bush, double[] from, double[] way, SplittableRandom random) {
    double along = 0;
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      along += (bush[axis] - from[axis]) * way[axis];
      square += (bush[axis] - from[axis]) * (bush[axis] - from[axis]);
    }
    double half = Math.sqrt(bush[3] * bush[3] - square + along * along);
    if (!(along > half)) {
      return Double.POSITIVE_INFINITY;
    }
    double depth = FREE_PATH * random.nextExponential();
    return depth < 2 * half ? along - half + depth : Double.POSITIVE_INFINITY;
  }
}
