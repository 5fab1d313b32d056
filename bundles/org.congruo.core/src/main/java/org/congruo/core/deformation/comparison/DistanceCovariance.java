package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.OffsetError;
import org.congruo.core.noise.ScanCovariance;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * The covariance of one later epoch's distances after alignment.
 *
 * <p>Let d be the distances before alignment. The gain matrix G gives the fitted motion G d. The
 * design matrix J converts a motion to distances, so the aligned distances are d - J G d.
 *
 * <p>Errors that a patch shares with the stable ground cancel. The error of the alignment grows
 * with the distance from the stable ground.
 */
public final class DistanceCovariance {

  private static final OffsetError NO_ERROR = new OffsetError(0, 0, 0, new Span(0, 0));

  private final EpochChanges changes;
  private final Realignment alignment;
  private final double registrationSigma;
  private final List<Side> sides = new ArrayList<>();

  /**
   * One epoch's contribution to the covariance.
   *
   * @param withMotion element [m][i] is the covariance between motion parameter m and the distance
   *     of patch i
   */
  private record Side(ScanCovariance scan, double[][] withMotion, double[][] motion) {}

  DistanceCovariance(EpochChanges changes, Realignment alignment, double registrationSigma) {
    this.changes = changes;
    this.alignment = alignment;
    this.registrationSigma = registrationSigma;
    for (int epoch = 0; epoch < 2; epoch++) {
      sides.add(side(epoch));
    }
  }

  /** Returns the covariance of the alignment's parameters. */
  public SimpleMatrix ofMotion() {
    return new SimpleMatrix(sides.get(0).motion()).plus(new SimpleMatrix(sides.get(1).motion()));
  }

  SmallMotion motion() {
    return alignment.motion();
  }

  /** Returns the variance of a weighted sum of tested patches' distances. */
  public double ofSum(int[] patches, double[] weights) {
    double own = 0;
    double common = 0;
    for (int epoch = 0; epoch < 2; epoch++) {
      own += Columns.dot(weights, sides.get(epoch).scan().times(patches, weights));
      common += fromAlignment(epoch, patches, weights) + alongNormals(patches, weights, epoch);
    }
    double[] sigmas = new double[patches.length];
    for (int k = 0; k < patches.length; k++) {
      double survey = changes.surveyVariance(patches[k]);
      own += weights[k] * weights[k] * survey;
      sigmas[k] =
          weights[k]
              * Math.sqrt(
                  survey + noiseOf(patches[k], 0).variance() + noiseOf(patches[k], 1).variance());
    }
    // "seen" is the variance predicted by the variogram of the aligned residuals. It already
    // includes the scanner's correlated noise. To avoid counting that noise twice, take the larger
    // of the modelled and the variogram-based variance, not their sum.
    double seen =
        changes.variogram().share() == 0
            ? 0
            : changes
                .variogram()
                .ofSum(Arrays.stream(patches).mapToObj(changes.patches()::get).toList(), sigmas);
    return Math.max(own + common, seen + Math.max(0, common));
  }

  /**
   * Returns the share of a tested patch's variance that comes from the reference epoch, and so is
   * common to all later epochs.
   */
  double referenceShare(int patch) {
    double[] parts = new double[2];
    int[] one = {patch};
    double[] whole = {1};
    Arrays.setAll(
        parts,
        epoch ->
            Math.max(
                0,
                noiseOf(patch, epoch).variance()
                    + changes.surveyVariance(patch) / 2
                    + fromAlignment(epoch, one, whole)
                    + alongNormals(one, whole, epoch)));
    return parts[0] / (parts[0] + parts[1]);
  }

  /** Returns the variance that the alignment adds to a patch; negative near the stable ground. */
  double fromAlignment(int patch) {
    int[] one = {patch};
    double[] whole = {1};
    return fromAlignment(0, one, whole) + fromAlignment(1, one, whole);
  }

  private double fromAlignment(int epoch, int[] patches, double[] weights) {
    Side side = sides.get(epoch);
    if (alignment.motion().equals(SmallMotion.NONE)) {
      return 0;
    }
    double[] effect = new double[alignment.motion().size()];
    double[] shared = new double[alignment.motion().size()];
    for (int k = 0; k < patches.length; k++) {
      Columns.add(effect, weights[k], alignment.effectOn(changes.patches().get(patches[k])));
      for (int m = 0; m < side.withMotion().length; m++) {
        shared[m] += weights[k] * side.withMotion()[m][patches[k]];
      }
    }
    double added = -2 * Columns.dot(effect, shared);
    for (int m = 0; m < effect.length; m++) {
      added += effect[m] * Columns.dot(side.motion()[m], effect);
    }
    // If the scan order was guessed, the noise correlation with the stable ground is unreliable, so
    // do not let the alignment reduce the variance.
    return changes.knowsOrder() ? added : Math.max(0, added);
  }

  /**
   * Returns the variance that an epoch's systematic and registration errors add to a weighted sum
   * of distances. Each is modelled as one translation of the epoch.
   */
  private double alongNormals(int[] patches, double[] weights, int epoch) {
    Vector3 systematic = Vector3.ZERO;
    Vector3 registration = Vector3.ZERO;
    for (int k = 0; k < patches.length; k++) {
      Vector3 normal = changes.patches().get(patches[k]).normal().times(weights[k]);
      systematic = systematic.plus(normal.times(changes.shareOf(patches[k], epoch).systematic()));
      registration = registration.plus(normal.times(epoch * registrationSigma));
    }
    return systematic.dot(systematic) + registration.dot(registration);
  }

  private OffsetError noiseOf(int patch, int epoch) {
    OffsetError error = changes.shareOf(patch, epoch).noise();
    double factor = changes.inflationOf(patch);
    return error.within(factor * error.variance(), factor);
  }

  private Side side(int epoch) {
    int count = changes.patches().size();
    ScanCovariance scan =
        new ScanCovariance(
            IntStream.range(0, count)
                .mapToObj(i -> changes.isTested(i) ? noiseOf(i, epoch) : NO_ERROR)
                .toList(),
            changes.hurst());
    SimpleMatrix motion = alignment.ownCovariance().scale(0.5);
    int[] ties = alignment.ties();
    double[][] withMotion = new double[ties.length == 0 ? 0 : alignment.motion().size()][];
    for (int m = 0; m < withMotion.length; m++) {
      double[] weights = new double[count];
      for (int k = 0; k < ties.length; k++) {
        weights[ties[k]] = alignment.gains()[m][k];
      }
      withMotion[m] = scan.times(IntStream.range(0, count).toArray(), weights);
      for (int other = 0; other < alignment.motion().size(); other++) {
        double sum = motion.get(m, other);
        for (int k = 0; k < ties.length; k++) {
          sum += alignment.gains()[other][k] * withMotion[m][ties[k]];
        }
        motion.set(m, other, sum);
      }
    }
    return new Side(scan, withMotion, motion.toArray2());
  }
}
