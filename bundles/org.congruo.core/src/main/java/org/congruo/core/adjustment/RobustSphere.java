package org.congruo.core.adjustment;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;

/**
 * The sphere with the least median of distances, refined on the points near it. Up to half of the
 * points may be mount, background or mixed pixels.
 *
 * @param parameters as {@link SphereFunction} has them
 * @param inliers ascending
 */
public record RobustSphere(double[] parameters, int[] inliers) {
  private static final int TRIALS = 600;
  private static final int SAMPLE = 400;
  private static final int ROUNDS = 5;
  private static final double BAND = 3.75;

  /** Fits ten or more points that have been reduced to an origin near them. */
  public static RobustSphere of(Vector3[] points) {
    SphereFunction shape = new SphereFunction();
    SplittableRandom random = new SplittableRandom(points.length);
    Vector3[] sample =
        points.length <= SAMPLE
            ? points
            : random
                .ints(SAMPLE, 0, points.length)
                .mapToObj(i -> points[i])
                .toArray(Vector3[]::new);
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] tried =
          SphereFunction.through(
              random.ints(4, 0, sample.length).mapToObj(i -> sample[i]).toArray(Vector3[]::new));
      double median =
          Double.isFinite(tried[3])
              ? Quantiles.select(distances(tried, sample), sample.length, sample.length / 2 + 2)
              : least;
      if (median < least) {
        least = median;
        best = tried;
      }
    }
    if (best == null) {
      throw new BadInputException("the points lie in a plane, which fixes no sphere.");
    }
    int[] inliers = {};
    for (int round = 0; round < ROUNDS; round++) {
      double[] distances = distances(best, points);
      double sigma =
          Math.max(
              RobustSurface.LEAST_SIGMA,
              least / Quantiles.MEDIAN_ABSOLUTE_NORMAL * (1 + 5.0 / (points.length - 4)));
      inliers =
          IntStream.range(0, points.length).filter(i -> distances[i] <= BAND * sigma).toArray();
      Vector3[] near = Arrays.stream(inliers).mapToObj(i -> points[i]).toArray(Vector3[]::new);
      best =
          GaussHelmert.adjust(
                  shape, best, near, ObservationErrors.isotropic(sigma * sigma), Progress.NONE)
              .parameters();
      least = Quantiles.median(distances(best, near));
    }
    return new RobustSphere(best, inliers);
  }

  private static double[] distances(double[] sphere, Vector3[] points) {
    SphereFunction shape = new SphereFunction();
    return Arrays.stream(points)
        .mapToDouble(point -> Math.abs(shape.distance(sphere, point)))
        .toArray();
  }
}
