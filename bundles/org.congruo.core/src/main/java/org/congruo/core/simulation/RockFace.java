package org.congruo.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;

/**
 * A simulated cliff that faces -x and extends from y = 0 and z = 0. It consists of tilted blocks
 * with steps between them, overlaid with fractal relief. Lengths are in metres.
 */
public final class RockFace implements Scene {
  private static final double BLOCK_SIZE = 2;
  private static final double STEP_SIGMA = 0.3;
  private static final double TILT_SIGMA = 0.2;

  /** The standard deviation of the relief, nearly all of it in its longest waves. */
  private static final double RELIEF = 0.15;

  private static final int WAVES = 32;
  private static final Span WAVELENGTHS = new Span(0.12, 6);
  private static final double GRID_SPACING = 0.02;

  /** All of the unbroken face lies within this distance of x = 0. */
  private static final double DEPTH = 3;

  /** A rockfall: a bowl-shaped scar in the face, centred at (y, z). */
  public record Fall(double y, double z, double radius, double depth) {
    /** Returns the volume lost, as a negative number. */
    public double volume() {
      return -Math.PI * radius * radius * depth / 2;
    }

    double retreatAt(double atY, double atZ) {
      double squared = (atY - y) * (atY - y) + (atZ - z) * (atZ - z);
      return depth * Math.max(0, 1 - squared / (radius * radius));
    }
  }

  private record Block(double y, double z, double x, double alongY, double alongZ) {}

  private record Wave(double perY, double perZ, double phase, double size) {}

  private final double width;
  private final double height;

  /** The face's x coordinate at each grid node, indexed [y][z]. */
  private final float[][] nodes;

  private final List<Fall> falls;

  private RockFace(double width, double height, float[][] nodes, List<Fall> falls) {
    this.width = width;
    this.height = height;
    this.nodes = nodes;
    this.falls = falls;
  }

  public static RockFace random(double width, double height, SplittableRandom random) {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < width * height / (BLOCK_SIZE * BLOCK_SIZE); i++) {
      blocks.add(
          new Block(
              width * random.nextDouble(),
              height * random.nextDouble(),
              STEP_SIGMA * random.nextGaussian(),
              TILT_SIGMA * random.nextGaussian(),
              TILT_SIGMA * random.nextGaussian()));
    }
    List<Wave> waves = new ArrayList<>();
    for (int i = 0; i < WAVES; i++) {
      double shrink = Math.pow(WAVELENGTHS.from() / WAVELENGTHS.to(), i / (WAVES - 1.0));
      double number = 2 * Math.PI / (WAVELENGTHS.to() * shrink);
      double way = 2 * Math.PI * random.nextDouble();
      waves.add(
          new Wave(
              number * Math.cos(way),
              number * Math.sin(way),
              2 * Math.PI * random.nextDouble(),
              0.65 * RELIEF * Math.pow(shrink, 1.1)));
    }
    float[][] nodes =
        new float[(int) (width / GRID_SPACING) + 2][(int) (height / GRID_SPACING) + 2];
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes[i].length; j++) {
        nodes[i][j] = (float) faceAt(i * GRID_SPACING, j * GRID_SPACING, blocks, waves);
      }
    }
    return new RockFace(width, height, nodes, List.of());
  }

  public RockFace after(List<Fall> fallen) {
    return new RockFace(width, height, nodes, fallen);
  }

  /**
   * Simulates a scan of the rock face, with white range noise.
   *
   * @param spacing the distance between neighbouring beams at the plane x = 0, in metres
   */
  public PointCloud scan(Vector3 station, double spacing, double sigma, SplittableRandom random) {
    Bounds box = new Bounds(new Vector3(-DEPTH, 0, 0), new Vector3(DEPTH, width, height));
    ScanPattern pattern =
        ScanPattern.covering(station, box, spacing / -station.x()).jittered(random);
    double[] none = new double[pattern.lines() * pattern.samplesPerLine()];
    double[] ranges = new double[none.length];
    Arrays.setAll(ranges, shot -> sigma * random.nextGaussian());
    return Scanner.scan(this, pattern, new ScanErrors(ranges, none, none, 50_000), Vector3.ZERO);
  }

  @Override
  public double range(Vector3 origin, Vector3 direction) {
    double before = (-DEPTH - origin.x()) / direction.x();
    double range = before;
    for (double gap = gap(origin, direction, range); gap > 0; gap = gap(origin, direction, range)) {
      before = range;
      range += Math.max(GRID_SPACING / 2, 0.2 * gap);
    }
    while (range - before > 1e-6) {
      double middle = (before + range) / 2;
      boolean ahead = gap(origin, direction, middle) > 0;
      before = ahead ? middle : before;
      range = ahead ? range : middle;
    }
    Vector3 hit = origin.plus(direction.times(range));
    return hit.y() >= 0 && hit.y() < width && hit.z() >= 0 && hit.z() < height
        ? range
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the distance along x from the point at {@code range} on a beam to the face; negative
   * inside the rock.
   */
  private double gap(Vector3 origin, Vector3 direction, double range) {
    Vector3 place = origin.plus(direction.times(range));
    double y = Math.max(0, Math.min(width, place.y())) / GRID_SPACING;
    double z = Math.max(0, Math.min(height, place.z())) / GRID_SPACING;
    int i = (int) y;
    int j = (int) z;
    double face =
        (1 - y + i) * ((1 - z + j) * nodes[i][j] + (z - j) * nodes[i][j + 1])
            + (y - i) * ((1 - z + j) * nodes[i + 1][j] + (z - j) * nodes[i + 1][j + 1]);
    for (Fall fall : falls) {
      face += fall.retreatAt(place.y(), place.z());
    }
    return face - place.x();
  }

  private static double faceAt(double y, double z, List<Block> blocks, List<Wave> waves) {
    double x = 0;
    double least = Double.POSITIVE_INFINITY;
    for (Block block : blocks) {
      double across = y - block.y();
      double up = z - block.z();
      if (across * across + up * up < least) {
        least = across * across + up * up;
        x = block.x() + block.alongY() * across + block.alongZ() * up;
      }
    }
    for (Wave wave : waves) {
      x += wave.size() * Math.sin(wave.perY() * y + wave.perZ() * z + wave.phase());
    }
    return x;
  }
}
