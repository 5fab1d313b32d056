package org.congruo.core.scans;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.surface.PrincipalAxes;

/**
 * How far one scan lies before another in a cube, along the normal of the surface there.
 *
 * @param isBetweenEpochs whether the second is of the reference, and the first is not
 * @param sigma from the points' scatter, and from relief that the two sample differently
 */
public record Tie(
    Sight first,
    Sight second,
    Vector3 normal,
    double difference,
    double sigma,
    boolean isBetweenEpochs) {
  /** The scan of a visit by a reference that stays as it is. */
  static final int REFERENCE = -1;

  private static final int MIN_POINTS = 3;
  private static final int MIN_POINTS_OF_BOTH = 8;

  /** In cells, and in thicknesses: a narrower cloud is a scan line, a corner or a bush. */
  private static final double MIN_WIDTH = 0.08;

  private static final double MIN_FLATNESS = 4;

  /** The squared Mahalanobis distance beyond which two visits saw different parts of a cube. */
  private static final double MAX_OFFSET = 2;

  /** Correlated noise keeps the mean of any number of points from being better than of so many. */
  private static final double MAX_EFFECTIVE_POINTS = 100;

  /** The share of the variance of relief that is left in a tie, and its growth with the offset. */
  private static final double RELIEF_LEFT = 0.02;

  private static final double RELIEF_BY_OFFSET = 0.5;

  /** No tie is better than this, in metres. */
  private static final double MIN_SIGMA = 1e-5;

  /** Where and when a scan saw the cube. */
  public record Sight(int scan, Visit visit) {}

  /** Two visits on one plane. */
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
      // Each must be a surface by itself: a line on an edge lies in many planes.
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

    /** Takes the variance of a point on smooth ground. What exceeds it may be relief. */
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

  /** One cube in five is kept out of the fit, to judge it. */
  public boolean isHeldOut() {
    return (ScanSums.hashOf(first.visit().key()) >>> 24) % 5 == 0;
  }
}
