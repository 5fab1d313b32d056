package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The base surface under a polygon, interpolated from the ground heights along its outline: a
 * fitted plane, plus the residuals interpolated by Floater's (2003) mean value coordinates.
 */
final class RimSurface {
  /** Cells per side of the lattice on which the interpolation is precomputed. */
  private static final int LATTICE = 48;

  private static final int MIN_SAMPLES = 6;

  /**
   * Half-width, in samples along the outline, of the median filter that removes objects standing on
   * it.
   */
  private static final int SMOOTHING = 2;

  /**
   * Factor that gives the sigma of the base surface's mean height. It multiplies the standard
   * deviation of the outline's ground heights about their fitted plane.
   */
  private static final double SIGMA_PER_RIM_RELIEF = 0.5;

  private final TiltedLevel plane;
  private final Envelope box = new Envelope();
  private final double[] lattice = new double[(LATTICE + 1) * (LATTICE + 1)];
  private final double sigma;
  private final double seenShare;

  private RimSurface(List<Coordinate> ring, List<Vector3> samples, int[] seen) {
    plane = TiltedLevel.through(Arrays.stream(seen).mapToObj(samples::get).toList(), sample -> 1);
    double[] raw =
        Arrays.stream(seen)
            .mapToObj(samples::get)
            .mapToDouble(sample -> sample.z() - plane.at(sample.x(), sample.y()))
            .toArray();
    double[] residuals = new double[ring.size()];
    for (int i = 0; i < seen.length; i++) {
      int next = (i + 1) % seen.length;
      int steps = Math.floorMod(seen[next] - seen[i], ring.size());
      for (int step = 0; step < steps; step++) {
        residuals[(seen[i] + step) % ring.size()] =
            (smoothed(raw, i) * (steps - step) + smoothed(raw, next) * step) / steps;
      }
    }
    ring.forEach(box::expandToInclude);
    Arrays.setAll(
        lattice,
        node -> {
          int row = node / (LATTICE + 1);
          return meanValue(
              ring,
              residuals,
              new Coordinate(
                  box.getMinX() + node % (LATTICE + 1) * box.getWidth() / LATTICE,
                  box.getMinY() + row * box.getHeight() / LATTICE));
        });
    seenShare = (double) seen.length / ring.size();
    sigma = SIGMA_PER_RIM_RELIEF * Math.sqrt(Columns.variance(residuals)) / seenShare;
  }

  /**
   * Fits the base from one sample per ring vertex, whose height is NaN if unobserved. Empty if too
   * few were observed.
   */
  static Optional<RimSurface> of(List<Coordinate> ring, List<Vector3> samples) {
    int[] seen =
        IntStream.range(0, ring.size()).filter(i -> !Double.isNaN(samples.get(i).z())).toArray();
    return seen.length < Math.max(MIN_SAMPLES, ring.size() / 4)
        ? Optional.empty()
        : Optional.of(new RimSurface(ring, samples, seen));
  }

  /** Returns the standard deviation of the mean height. */
  double sigma() {
    return sigma;
  }

  double seenShare() {
    return seenShare;
  }

  double at(Coordinate place) {
    double u = Math.max(0, Math.min(1, (place.x - box.getMinX()) / box.getWidth())) * LATTICE;
    double v = Math.max(0, Math.min(1, (place.y - box.getMinY()) / box.getHeight())) * LATTICE;
    int column = Math.min(LATTICE - 1, (int) u);
    int row = Math.min(LATTICE - 1, (int) v);
    int node = row * (LATTICE + 1) + column;
    double south = lattice[node] + (u - column) * (lattice[node + 1] - lattice[node]);
    double north =
        lattice[node + LATTICE + 1]
            + (u - column) * (lattice[node + LATTICE + 2] - lattice[node + LATTICE + 1]);
    return plane.at(place.x, place.y) + south + (v - row) * (north - south);
  }

  private static double smoothed(double[] values, int middle) {
    return Quantiles.median(
        IntStream.rangeClosed(middle - SMOOTHING, middle + SMOOTHING)
            .mapToDouble(i -> values[Math.floorMod(i, values.length)])
            .toArray());
  }

  private static double meanValue(List<Coordinate> ring, double[] values, Coordinate place) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < values.length; i++) {
      int next = (i + 1) % values.length;
      Vector3 a = new Vector3(ring.get(i).x - place.x, ring.get(i).y - place.y, 0);
      Vector3 b = new Vector3(ring.get(next).x - place.x, ring.get(next).y - place.y, 0);
      double below = a.length() * b.length() + a.dot(b);
      if (below < 1e-12) {
        return (values[i] * b.length() + values[next] * a.length())
            / Math.max(1e-12, a.length() + b.length());
      }
      double tangent = a.cross(b).z() / below;
      sum += tangent * (values[i] / a.length() + values[next] / b.length());
      weights += tangent * (1 / a.length() + 1 / b.length());
    }
    return sum / weights;
  }
}
