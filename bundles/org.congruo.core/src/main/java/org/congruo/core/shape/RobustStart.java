package org.congruo.core.shape;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.RobustSurface;

/**
 * A robust starting fit: the shape with the least median distance, refined on its inliers. It needs
 * no starting values, and up to half of the points may be mount, background or mixed pixels.
 *
 * <p>The least median of squares is that of Rousseeuw (1984).
 *
 * @param sigma of the inliers' distances from the shape, in metres
 */
public record RobustStart(Shape.Member member, double sigma) {
  /** Inlier threshold, in sigmas; it keeps nearly all normal errors. */
  public static final double BAND = 3.75;

  /** Number of random minimal samples tried. */
  private static final int TRIALS = 500;

  /** Maximum number of points on which each trial's median distance is computed. */
  private static final int SCORED = 300;

  /** Maximum number of points on which the best trial is refined. */
  private static final int REFINED = 4000;

  private static final int ROUNDS = 6;

  /**
   * The constant c in the factor 1 + c / redundancy. That factor corrects the least-median sigma
   * for small samples.
   */
  private static final double SMALL_SAMPLE_CORRECTION = 8.0;

  /** Returns a stratified sample of up to 4000 points of a cloud, relative to an origin. */
  public static Vector3[] sample(PointCloud cloud, Vector3 origin) {
    return Arrays.stream(Sampling.scattered(cloud.size(), REFINED))
        .mapToObj(i -> cloud.point(i).minus(origin))
        .toArray(Vector3[]::new);
  }

  /**
   * Finds the shape of a given family that best fits the points. The coordinate resolution, in
   * metres, sets a lower bound for the sigma.
   */
  public static RobustStart of(Shape.Family family, Vector3[] points, double resolution) {
    Vector3[] scored =
        Arrays.stream(Sampling.scattered(points.length, SCORED))
            .mapToObj(i -> points[i])
            .toArray(Vector3[]::new);
    SplittableRandom random = new SplittableRandom(1);
    int rank = Math.min(scored.length - 1, (scored.length + family.sampleSize()) / 2);
    Shape.Member best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      Shape.Member tried =
          family
              .through()
              .apply(
                  random
                      .ints(0, scored.length)
                      .distinct()
                      .limit(family.sampleSize())
                      .mapToObj(i -> scored[i])
                      .toArray(Vector3[]::new));
      double[] distances = distances(tried, scored);
      double median =
          Double.isFinite(Columns.mean(distances))
              ? Quantiles.select(distances, distances.length, rank)
              : least;
      if (median < least) {
        least = median;
        best = tried;
      }
    }
    if (best == null) {
      throw new BadInputException(
          Message.of(
              "no "
                  + family.name()
                  + " passes through its points. They are too flat, or far larger than ",
              Setting.RADIUS,
              "."));
    }
    return refined(best, least, points, resolution);
  }

  private static RobustStart refined(
      Shape.Member first, double firstMedian, Vector3[] points, double resolution) {
    Shape shape = first.shape();
    // Correct the scale: the best of many trials underestimates it in small samples.
    DoubleUnaryOperator sigmaOf =
        median ->
            Math.max(
                Math.max(RobustSurface.MIN_SIGMA, resolution / 3),
                median
                    / Quantiles.MEDIAN_ABSOLUTE_NORMAL
                    * (1 + SMALL_SAMPLE_CORRECTION / (points.length - shape.unknowns())));
    RobustStart state = new RobustStart(first, sigmaOf.applyAsDouble(firstMedian));
    for (int round = 0, before = 0; round < ROUNDS; round++) {
      Vector3[] near = Arrays.stream(points).filter(state::holds).toArray(Vector3[]::new);
      if (near.length == before) {
        break;
      }
      before = near.length;
      double[] parameters =
          GaussHelmert.adjust(
                  shape,
                  state.member.parameters(),
                  near,
                  ObservationErrors.isotropic(state.sigma * state.sigma),
                  Progress.NONE)
              .parameters();
      Shape.Member next = new Shape.Member(shape, parameters);
      state = new RobustStart(next, sigmaOf.applyAsDouble(Quantiles.median(distances(next, near))));
    }
    return state;
  }

  public boolean holds(Vector3 point) {
    return Math.abs(member.distance(point)) <= BAND * sigma;
  }

  private static double[] distances(Shape.Member member, Vector3[] points) {
    double[] distances = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      distances[i] = Math.abs(member.distance(points[i]));
    }
    return distances;
  }
}
