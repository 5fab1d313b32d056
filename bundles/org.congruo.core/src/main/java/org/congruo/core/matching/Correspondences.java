package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.surface.PrincipalAxes;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * The point correspondences between two clouds at one pose, and the next step of point-to-plane
 * ICP.
 *
 * <p>The point-to-plane step is that of Chen and Medioni (1992).
 */
final class Correspondences {
  private static final int MOTIONS = 6;

  /** Minimum cosine (37 degrees) between the normals of corresponding points. */
  private static final double MIN_NORMAL_COSINE = 0.8;

  /** Cut-off of Tukey's biweight, in sigmas: larger residuals have no weight. */
  private static final double TUKEY = 4.685;

  /** Inlier threshold, in sigmas. */
  private static final double MAX_INLIER_SIGMAS = 2.5;

  /**
   * Threshold for deciding whether the geometry determines a rigid motion. The motion's effect on
   * the residuals is predicted twice: as vector a from the moving cloud's normals, and as vector b
   * from the fixed cloud's normals. The motion counts as determined only if (a . b) / (a . a)
   * exceeds this value. See {@link WeightedPairs#grip}.
   */
  private static final double MIN_NORMAL_AGREEMENT = 0.3;

  /** Ridge, as a share of the trace, that keeps the normal equations regular. */
  private static final double RIDGE = 1e-5;

  /** Quantile of the correspondences' sigmas taken as the scanner's noise. */
  private static final double NOISE_QUANTILE = 0.2;

  private final SmallMotion none;
  private final double radius;
  private final List<PointPair> pairs = new ArrayList<>();
  private final int points;
  private final double slack;

  /** The median sigma of the correspondences. */
  private final double usual;

  /** The lower bound applied to each correspondence's sigma. */
  private final double least;

  /**
   * A point correspondence, with its design-matrix rows for the moving and the fixed cloud's
   * normal.
   */
  private record PointPair(
      int probe, double[] own, double[] other, double residual, double sigma, boolean alike) {}

  /**
   * Pairs each sampled point with its nearest fixed point. {@code slack} is the remaining position
   * uncertainty in metres, added to each sigma.
   */
  Correspondences(
      OrientedCloud moving,
      int[] probes,
      OrientedCloud fixed,
      Pose pose,
      double reach,
      double slack) {
    points = probes.length;
    PrincipalAxes axes = PrincipalAxes.of(moving.points(), probes);
    none = SmallMotion.about(pose.apply(axes.centroid()));
    radius = axes.length();
    for (int k = 0; k < probes.length; k++) {
      Vector3 place = pose.apply(moving.smoothed(probes[k]));
      int partner = fixed.index().nearestWithin(place, reach);
      if (partner >= 0
          && fixed.smoothed(partner).minus(place).cross(fixed.normal(partner)).length()
              < fixed.radius(partner) + slack) {
        Vector3 own = pose.rotation().apply(moving.normal(probes[k]));
        Vector3 other =
            fixed.normal(partner).times(Math.copySign(1, fixed.normal(partner).dot(own)));
        pairs.add(
            new PointPair(
                k,
                effect(place, own),
                effect(place, other),
                own.plus(other)
                    .unit()
                    .dot(fixed.point(partner).minus(pose.apply(moving.point(probes[k])))),
                Math.sqrt(
                    Math.pow(moving.thickness(probes[k]), 2)
                        + Math.pow(fixed.thickness(partner), 2)),
                own.dot(other) > MIN_NORMAL_COSINE));
      }
    }

    double[] sigmas = pairs.stream().mapToDouble(PointPair::sigma).toArray();
    usual = sigmas.length == 0 ? 0 : Quantiles.median(sigmas);
    least = sigmas.length == 0 ? 0 : Quantiles.of(sigmas, NOISE_QUANTILE);
    this.slack = slack;
  }

  /**
   * Returns the next ICP step. If {@code onlyDetermined} is set, the step is restricted to the
   * degrees of freedom that the geometry determines.
   */
  SmallMotion step(boolean onlyDetermined) {
    double[] pull = new double[MOTIONS];
    double[][] normals = new double[MOTIONS][MOTIONS];
    // Tighten the outlier cut-off to the actual residuals: the sigmas include relief common to both
    // clouds, and may be too large.
    double limit =
        TUKEY
            * (slack > 0 || pairs.isEmpty()
                ? 1
                : Math.min(
                    1,
                    1e-3
                        + Quantiles.median(
                                pairs.stream()
                                    .mapToDouble(pair -> Math.abs(pair.residual()) / sigmaOf(pair))
                                    .toArray())
                            / Quantiles.MEDIAN_ABSOLUTE_NORMAL));
    for (PointPair pair : pairs) {
      double sigma = sigmaOf(pair);
      double weight =
          pair.alike()
              ? Math.pow(Math.max(0, 1 - Math.pow(pair.residual() / sigma / limit, 2)) / sigma, 2)
              : 0;
      double[] row = Columns.times(0.5, pair.own());
      Columns.add(row, 0.5, pair.other());
      Columns.add(pull, weight * pair.residual(), row);
      Columns.addOuter(normals, weight, row, row);
    }
    SimpleMatrix basis = onlyDetermined ? determined() : SimpleMatrix.identity(MOTIONS);
    double[] values =
        basis
            .mult(
                ridged(basis.transpose().mult(new SimpleMatrix(normals)).mult(basis), 1e-9)
                    .solve(basis.transpose().mult(new SimpleMatrix(pull))))
            .getDDRM()
            .getData();
    return none.with(
        IntStream.range(0, MOTIONS)
            .mapToDouble(k -> k < 3 ? values[k] : values[k] / radius)
            .toArray());
  }

  private double sigmaOf(PointPair pair) {
    return Math.hypot(slack, Math.max(least, pair.sigma()));
  }

  /** Returns whether a correspondence is an inlier. Its sigma is capped at twice the median. */
  private boolean fits(PointPair pair) {
    return pair.alike()
        && Math.abs(pair.residual())
            < MAX_INLIER_SIGMAS * Math.max(usual, Math.min(2 * usual, pair.sigma()));
  }

  /** Returns the approximate displacement of a typical point under a motion. */
  double lengthOf(SmallMotion step) {
    return step.shift().length() + radius * step.turn().length();
  }

  /** Returns the inliers, as indices into the sampled points given to the constructor. */
  BitSet fitting() {
    return pairs.stream()
        .filter(this::fits)
        .mapToInt(PointPair::probe)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  double overlap() {
    return (double) pairs.stream().filter(this::fits).count() / points;
  }

  /** Returns the RMS residual of the inliers, or NaN. */
  double rms() {
    return Math.sqrt(
        pairs.stream()
            .filter(this::fits)
            .mapToDouble(pair -> pair.residual() * pair.residual())
            .average()
            .orElse(Double.NaN));
  }

  /**
   * Returns the lowest inlier share over all degrees of freedom of the pose. For each degree of
   * freedom, a correspondence is weighted by how strongly it constrains that motion. Floor points
   * fit at any heading, for example, and therefore cannot hide walls that do not fit.
   */
  double agreement() {
    SimpleMatrix whitening =
        LinearModel.whitening(ridged(sum(pair -> true, PointPair::own), RIDGE));
    return Arrays.stream(
            whitening
                .mult(sum(this::fits, PointPair::own))
                .mult(whitening.transpose())
                .svd()
                .getSingularValues())
        .min()
        .orElseThrow();
  }

  /** Returns the number of undetermined degrees of freedom. */
  int openMotions() {
    return MOTIONS - (int) Math.round(determined().pseudoInverse().mult(determined()).trace());
  }

  /** Returns a basis of the determined motions; the other columns are zero. */
  private SimpleMatrix determined() {
    SimpleMatrix whitening = LinearModel.whitening(ridged(sum(this::fits, PointPair::own), RIDGE));
    SimpleMatrix shared =
        whitening.mult(sum(this::fits, PointPair::other)).mult(whitening.transpose());
    SimpleSVD<SimpleMatrix> shares = shared.plus(shared.transpose()).scale(0.5).svd();
    return whitening
        .transpose()
        .mult(shares.getV())
        .mult(
            SimpleMatrix.diag(
                Arrays.stream(shares.getSingularValues())
                    .map(share -> share > MIN_NORMAL_AGREEMENT ? 1 : 0)
                    .toArray()));
  }

  private SimpleMatrix sum(Predicate<PointPair> wanted, Function<PointPair, double[]> second) {
    double[][] sums = new double[MOTIONS][MOTIONS];
    pairs.stream()
        .filter(wanted)
        .forEach(pair -> Columns.addOuter(sums, 1, pair.own(), second.apply(pair)));
    return new SimpleMatrix(sums);
  }

  /** Returns a design row, with the rotations scaled by the cloud's radius. */
  private double[] effect(Vector3 place, Vector3 normal) {
    Vector3 moment = place.minus(none.centre()).cross(normal).times(1 / radius);
    return new double[] {normal.x(), normal.y(), normal.z(), moment.x(), moment.y(), moment.z()};
  }

  private static SimpleMatrix ridged(SimpleMatrix matrix, double share) {
    return matrix.plus(share * matrix.trace() + 1e-30, SimpleMatrix.identity(MOTIONS));
  }
}
