package org.congruo.core.surface;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * Finds the points of the dominant smooth surface among clutter and other surfaces.
 *
 * <p>Trial planes are laid through three random points. The plane with the smallest 30% quantile of
 * point distances is the start, so the surface need not hold a majority of the points. A quadric is
 * then fitted repeatedly to the inliers.
 *
 * <p>The inlier threshold is a multiple of the inliers' median absolute residual. It keeps nearly
 * all normally distributed errors, so later tests stay exact. If the surface has thousands of
 * points, only a sample is fitted.
 */
public final class RobustSurface {
  /** Sigma floor, in metres; smaller residuals are numerical noise. */
  public static final double MIN_SIGMA = 1e-6;

  /** Maximum number of points on which the trial planes are scored. */
  private static final int SAMPLE = 64;

  /** Maximum number of random trial planes. */
  private static final int TRIALS = 120;

  /** Minimum share of the points on the surface; it need not be a majority. */
  private static final double MIN_INLIER_SHARE = 0.3;

  private static final int MAX_WIDENINGS = 3;

  /**
   * Residuals up to this multiple of the inlier threshold count as tails of the surface's noise.
   */
  private static final double TAIL_LIMIT = 3;

  /**
   * The inlier threshold is doubled only if the residuals have a tail just beyond it on both sides
   * of the surface. Each tail must hold at least this share of the points.
   */
  private static final double MIN_TAIL_SHARE = 0.004;

  private static final int MAX_ROUNDS = 10;

  /**
   * Number of inliers sampled for the quadric fit of a large surface. This many determine the
   * surface to about sigma / 9, and the noise's sigma itself to about 5%.
   */
  private static final int QUADRIC_SAMPLE_SIZE = 500;

  /** Minimum inliers for a quadric; with fewer, it would bend towards clutter. */
  private static final int MIN_POINTS_FOR_QUADRIC = 20;

  /**
   * The constant c in the inlier threshold of (BAND + c / redundancy) sigmas. The added term
   * approximates Student's t distribution for small samples.
   */
  private static final double SMALL_SAMPLE_WIDENING = 25.0;

  /** The inlier threshold, in sigmas. It cuts off 0.02% of normal noise. */
  private static final double BAND = 3.75;

  /** Refitting stops when the number of inliers changes by at most one part in this many. */
  private static final int CONVERGED_ONE_IN = 200;

  /** Rousseeuw's correction of a least-median scale for small samples: 1 + 5 / redundancy. */
  private static final double SMALL_SAMPLE_CORRECTION = 5.0;

  /**
   * The fast path, {@link SmoothSurface}, is tried only if the seeds passed to {@link #find} make
   * up at least this share of the candidate points.
   */
  private static final double MIN_SEED_SHARE = 0.98;

  private final PointCloud cloud;
  private final double leastWidth;
  private final double leastSigma;

  /**
   * Prepares fits in one cloud.
   *
   * @param leastWidth the minimum width of a trial plane's triangle, in metres; narrower ones count
   *     as collinear
   * @param resolution the step of the coordinates, so that rounding does not split a surface
   */
  public RobustSurface(PointCloud cloud, double leastWidth, double resolution) {
    this.cloud = cloud;
    this.leastWidth = leastWidth;
    leastSigma = Math.max(MIN_SIGMA, resolution / 2);
  }

  private record Start(Vector3 origin, Vector3 along, Vector3 normal, double sigma, int support) {}

  /**
   * Finds a surface among the {@code seeds}, and returns the {@code candidates} that lie on it, in
   * their original order. If no three seeds span a plane, all candidates are returned.
   *
   * @param seeds the indices of four or more points
   */
  public int[] find(int[] seeds, int[] candidates) {
    int[] plain =
        seeds.length < MIN_SEED_SHARE * candidates.length
            ? null
            : SmoothSurface.inliers(
                cloud, candidates, leastWidth, sigma -> band(sigma, candidates.length - 6));
    if (plain != null) {
      return plain;
    }
    Start start = start(sample(seeds));
    return start == null ? candidates : grow(start, candidates);
  }

  /** Returns a repeatable sample that is small enough for trial fits. */
  public static int[] sample(int[] points) {
    return points.length <= SAMPLE
        ? points
        : PointCloud.pick(points, Sampling.scattered(points.length, SAMPLE));
  }

  private @Nullable Start start(int[] sample) {
    int count = sample.length;
    Vector3 origin = cloud.point(sample[0]);
    Vector3[] points = new Vector3[count];
    Arrays.setAll(points, i -> cloud.point(sample[i]).minus(origin));
    int support = Math.max(Math.min((count + 4) / 2, 12), (int) (MIN_INLIER_SHARE * count));
    SplittableRandom random = new SplittableRandom(count);
    double[] distances = new double[count];
    double least = Double.POSITIVE_INFINITY;
    Start best = null;
    for (int trial = 0; trial < Math.min(TRIALS, 4 * count); trial++) {
      Vector3 corner = points[random.nextInt(count)];
      Vector3 first = points[random.nextInt(count)].minus(corner);
      Vector3 second = points[random.nextInt(count)].minus(corner);
      Vector3 area = first.cross(second);
      double base =
          Math.max(first.minus(second).length(), Math.max(first.length(), second.length()));
      if (area.length() <= leastWidth * base) {
        continue;
      }
      Vector3 normal = area.unit();
      double offset = normal.dot(corner);
      int closer = 0;
      for (int i = 0; i < count; i++) {
        distances[i] = Math.abs(normal.dot(points[i]) - offset);
        closer += distances[i] < least ? 1 : 0;
      }
      if (closer >= support) {
        least = Quantiles.select(distances, count, support - 1);
        // Correct the scale: the best of many trials underestimates it in small samples.
        double sigma =
            least
                / Quantiles.MEDIAN_ABSOLUTE_NORMAL
                * (1 + SMALL_SAMPLE_CORRECTION / (support - 3));
        best = new Start(origin.plus(corner), first.unit(), normal, sigma, support);
      }
    }
    return best;
  }

  private int[] grow(Start start, int[] candidates) {
    PointCloud local =
        cloud.inFrame(
            start.origin(),
            start.along(),
            start.normal().cross(start.along()),
            start.normal(),
            candidates);
    double band = band(start.sigma(), start.support() - 3);
    int[] inliers = within(local.z(), band);
    if (inliers.length < 2 * QUADRIC_SAMPLE_SIZE) {
      return PointCloud.pick(candidates, refit(local, inliers).inliers());
    }
    int[] some =
        Sampling.thinned(
            candidates.length,
            (int) ((long) QUADRIC_SAMPLE_SIZE * candidates.length / inliers.length));
    PointCloud sample = local.select(some);
    Grown grown = refit(sample, within(sample.z(), band));
    int[] fitted = PointCloud.pick(some, grown.inliers());
    double[] residuals = local.z();
    new PolynomialShape(local.x(), local.y(), fitted, true).removeFrom(residuals);
    return PointCloud.pick(
        candidates, within(residuals, widenedOverTails(residuals, grown.band())));
  }

  /**
   * The result of refitting a surface to its inliers.
   *
   * @param band the inlier threshold in metres, before {@link RobustSurface#widenedOverTails}
   *     enlarged it
   */
  private record Grown(int[] inliers, double band) {}

  /** Alternates fitting and inlier selection. Overwrites the points' z with their residuals. */
  private Grown refit(PointCloud local, int[] first) {
    double[] residuals = local.z();
    int[] inliers = first;
    for (int round = 0; ; round++) {
      boolean curved = round > 0 && inliers.length >= MIN_POINTS_FOR_QUADRIC;
      PolynomialShape shape = new PolynomialShape(local.x(), local.y(), inliers, curved);
      shape.removeFrom(residuals);
      int redundancy = Math.max(1, inliers.length - shape.rank());
      double sigma = medianSigma(residuals, inliers) * Math.sqrt(1.0 * inliers.length / redundancy);
      double band = band(sigma, redundancy);
      int[] next = within(residuals, widenedOverTails(residuals, band));
      boolean converged =
          Math.abs(next.length - inliers.length) <= inliers.length / CONVERGED_ONE_IN;
      inliers = next;
      if ((converged && (round > 0 || inliers.length == residuals.length))
          || round == MAX_ROUNDS - 1) {
        return new Grown(inliers, band);
      }
    }
  }

  /**
   * Widens the inlier threshold while residuals lie just beyond it on both sides. Symmetric tails
   * come from a noisier part of the surface, such as dark paint, whereas clutter lies on one side.
   */
  private static double widenedOverTails(double[] residuals, double band) {
    double wide = band;
    for (int step = 0; step < MAX_WIDENINGS; step++) {
      int above = 0;
      int below = 0;
      for (double residual : residuals) {
        above += residual > wide && residual < TAIL_LIMIT * wide ? 1 : 0;
        below += residual < -wide && residual > -TAIL_LIMIT * wide ? 1 : 0;
      }
      int fewer = Math.min(above, below);
      if (fewer < Math.max(step == 0 ? 2 : 1, MIN_TAIL_SHARE * residuals.length)
          || 4 * fewer < Math.max(above, below)) {
        break;
      }
      wide *= 2;
    }
    return wide;
  }

  /**
   * Returns the inlier threshold in metres. It is wider at low redundancy, where sigma is
   * uncertain.
   */
  private double band(double sigma, int redundancy) {
    return Math.max(sigma, leastSigma) * (BAND + SMALL_SAMPLE_WIDENING / redundancy);
  }

  private static double medianSigma(double[] residuals, int[] inliers) {
    double[] sizes = new double[inliers.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(residuals[inliers[i]]);
    }
    return Quantiles.select(sizes, sizes.length, sizes.length / 2)
        / Quantiles.MEDIAN_ABSOLUTE_NORMAL;
  }

  static int[] within(int[] points, double[] residuals, double band) {
    Span all = Span.of(residuals);
    return all.from() >= -band && all.to() <= band
        ? points
        : PointCloud.pick(points, within(residuals, band));
  }

  private static int[] within(double[] residuals, double band) {
    int[] found = new int[residuals.length];
    int count = 0;
    for (int i = 0; i < residuals.length; i++) {
      found[count] = i;
      count += Math.abs(residuals[i]) <= band ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }
}
