package org.congruo.core.simulation;

import java.util.SplittableRandom;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;

/**
 * The beam directions of a levelled scanner: vertical lines, one per revolution of its mirror.
 * Angles are radians; azimuth runs counter-clockwise from +x, elevation up from the horizon.
 *
 * @param step the angle between two samples of a line, and between two lines
 */
public record ScanPattern(Vector3 station, Span azimuth, Span elevation, double step) {
  /** Returns the pattern that just covers a box from outside. */
  public static ScanPattern covering(Vector3 station, Bounds box, double step) {
    Vector3 ahead = box.centre().minus(station);
    double middle = Math.atan2(ahead.y(), ahead.x());
    int grid = 9;
    double[] azimuths = new double[grid * grid * grid];
    double[] elevations = new double[azimuths.length];
    Vector3 spacing = box.size().times(1.0 / (grid - 1));
    for (int i = 0; i < azimuths.length; i++) {
      int column = i / grid % grid;
      int layer = i / grid / grid;
      Vector3 ray =
          box.min()
              .plus(new Vector3(i % grid * spacing.x(), column * spacing.y(), layer * spacing.z()))
              .minus(station);
      azimuths[i] = middle + Math.IEEEremainder(Math.atan2(ray.y(), ray.x()) - middle, 2 * Math.PI);
      elevations[i] = Math.asin(ray.unit().z());
    }
    return new ScanPattern(station, Span.of(azimuths), Span.of(elevations), step);
  }

  /**
   * Returns this pattern with its start shifted by a random fraction of a step in both angles, as
   * after a new set-up of the scanner.
   */
  public ScanPattern jittered(SplittableRandom random) {
    return new ScanPattern(
        station,
        new Span(azimuth.from() - step * random.nextDouble(), azimuth.to()),
        new Span(elevation.from() - step * random.nextDouble(), elevation.to()),
        step);
  }

  public int lines() {
    return (int) (azimuth.length() / step) + 1;
  }

  public int samplesPerLine() {
    return (int) (elevation.length() / step) + 1;
  }

  /**
   * Returns the number of samples per mirror revolution. Neighbouring points of two consecutive
   * scan lines are this many samples apart.
   */
  public int samplesPerTurn() {
    return (int) Math.round(2 * Math.PI / step);
  }

  public static Vector3 direction(double azimuth, double elevation) {
    double level = Math.cos(elevation);
    return new Vector3(level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation));
  }
}
