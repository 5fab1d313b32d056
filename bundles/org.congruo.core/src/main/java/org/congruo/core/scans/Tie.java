package org.congruo.core.scans;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.surface.PrincipalAxes;

/**
 * The offset between two scans in one voxel, along the surface normal, in metres.
 *
 * @param isBetweenEpochs whether the second scan belongs to the reference epoch and the first does
 *     not
 * @param sigma the offset's standard deviation, from the points' scatter and from relief that the
 *     two scans sample differently
 */
public record Tie(
    Sight first,
    Sight second,
    Vector3 normal,
    double difference,
    double sigma,
    boolean isBetweenEpochs) {
  /** Scan index that stands for a fixed reference epoch. */
  static final int REFERENCE = -1;

  private static final int MIN_POINTS = 3;
  private static final int MIN_POINTS_OF_BOTH = 8;

  /**
   * Minimum width (sigma) of each scan's points, as a share of the voxel edge. It excludes single
   * scan lines.
   */
  private static final double MIN_WIDTH = 0.08;

  /** Minimum ratio of the points' width to their thickness. It excludes corners and bushes. */
  private static final double MIN_FLATNESS = 4;

  /**
   * Maximum squared Mahalanobis distance between the two scans' centroids within the plane. Beyond
   * it they saw different parts of the voxel, and give no tie.
   */
  private static final double MAX_OFFSET = 2;

  /** Cap on the effective number of points in a mean, which allows for correlated noise. */
  private static final double MAX_EFFECTIVE_POINTS = 100;

  /**
   * A tie's variance includes this share of the variance of the surface's roughness. Roughness does
   * not cancel, because the two scans hit different spots.
   */
  private static final double RELIEF_LEFT = 0.02;

  /**
   * A tie's variance includes more roughness if the two scans' centroids lie apart. This value
   * times the centroids' squared Mahalanobis distance is added to the share {@link #RELIEF_LEFT}.
   */
  private static final double RELIEF_BY_OFFSET = 0.5;

  /** Sigma floor of a tie, in metres. */
  private static final double MIN_SIGMA = 1e-5;

  /** One scan's points in the tie's voxel. */
  public record Sight(int scan, Visit visit) {}

  /** A candidate tie: two scans' points in one voxel that lie on parallel planes. */
  record Match(Sight first, Sight second, Vector3 normal, double variance, double offset) {
    static Optional<Match> of(Sight first, Sight second, double cell) {
      Visit one = first.visit();
      Visit other = second.visit();
      int points = one.count() + other.count();
      if (Math.min(one.count(), other.count()) < MIN_POINTS || points < MIN_POINTS_OF_BOTH) {
        return Optional.empty();
      }
      PrincipalAxes plane = one.planeWith(other);
      Vector3 apart = one.centre().minus(other.centre());
      double offset =
          Math.pow(apart.dot(plane.along()) / plane.length(), 2)
              + Math.pow(apart.dot(plane.across()) / plane.width(), 2);
      // Require each scan's points to span a surface on their own, since a single scan line does
      // not define a plane.
      double narrowest =
          Math.min(
              one.squaresAlong(plane.across()) / one.count(),
              other.squaresAlong(plane.across()) / other.count());
      return Math.sqrt(narrowest) > Math.max(MIN_WIDTH * cell, MIN_FLATNESS * plane.thickness())
              && offset < MAX_OFFSET
          ? Optional.of(
              new Match(
                  first,
                  second,
                  plane.normal().times(plane.normal().z() < 0 ? -1 : 1),
                  plane.thickness() * plane.thickness() * points / (points - 4),
                  offset))
          : Optional.empty();
    }

    /**
     * Returns the tie, given a point's noise variance on smooth ground. Scatter beyond that noise
     * counts as surface roughness.
     */
    Tie under(double noise, boolean betweenEpochs) {
      double points = Math.min(first.visit().count(), MAX_EFFECTIVE_POINTS);
      double others = Math.min(second.visit().count(), MAX_EFFECTIVE_POINTS);
      double ofPoint = Math.max(variance, noise);
      return new Tie(
          first,
          second,
          normal,
          first.visit().centre().minus(second.visit().centre()).dot(normal),
          MIN_SIGMA
              + Math.sqrt(
                  ofPoint * (1 / points + 1 / others + offset / (points + others))
                      + (ofPoint - noise) * (RELIEF_LEFT + RELIEF_BY_OFFSET * offset)),
          betweenEpochs);
    }
  }

  /** Returns the numbers of its two scans, ascending. */
  public List<Integer> scans() {
    return List.of(Math.min(first.scan(), second.scan()), Math.max(first.scan(), second.scan()));
  }

  public Vector3 place() {
    return first.visit().centre();
  }

  /**
   * Returns whether the tie is held out to validate the adjustment. One voxel in five is held out,
   * with all its ties.
   */
  public boolean isHeldOut() {
    return (ScanSums.hashOf(first.visit().key()) >>> 24) % 5 == 0;
  }
}
