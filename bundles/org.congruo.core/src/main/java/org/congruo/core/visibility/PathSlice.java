package org.congruo.core.visibility;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * The beams of a moving scanner along a short, straight piece of its path. They are sorted by angle
 * in their best-fitting plane, which for a profiler is the scan plane.
 */
final class PathSlice {
  /** Values per beam: its fraction along the slice, its unit direction and its range. */
  private static final int FIELDS = 5;

  private final Vector3 start;
  private final Vector3 way;
  private final PrincipalAxes fan;
  private final Span offPlane;
  private final double longest;
  private final float[] angles;
  private final float[] beams;

  /** Receives the beams that pass near a position. */
  interface Visitor {
    /**
     * Receives one beam that passes near the position.
     *
     * @param quadrant 0 to 3: on which side of the position the beam passes, as seen from the
     *     scanner
     * @param beyond how far the beam reaches beyond the position, in metres
     */
    void visit(int quadrant, double gap, double beyond, Vector3 direction);
  }

  /**
   * Takes the end points of one or more beams, and the fraction along the slice at which each
   * started.
   */
  PathSlice(Vector3 start, Vector3 end, PointCloud ends, double[] shares) {
    this.start = start;
    way = end.minus(start);
    int[] all = Ranking.range(0, ends.size());
    PointCloud directions = ends.select(all);
    double[] ranges = new double[all.length];
    double[][] scatter = new double[3][3];
    for (int i : all) {
      Vector3 beam = ends.point(i).minus(start).minus(way.times(shares[i]));
      ranges[i] = Math.max(beam.length(), Double.MIN_NORMAL);
      directions.set(i, beam.times(1 / ranges[i]));
      double[] unit = {directions.x()[i], directions.y()[i], directions.z()[i]};
      Columns.addOuter(scatter, 1, unit, unit);
    }
    fan = PrincipalAxes.of(Vector3.ZERO, scatter);
    offPlane = Span.of(directions.along(fan.normal(), Vector3.ZERO, all));
    longest = Span.of(ranges).to();
    double[] keys = new double[all.length];
    Arrays.setAll(keys, i -> angleOf(directions.point(i)));
    angles = new float[all.length];
    beams = new float[FIELDS * all.length];
    int at = 0;
    for (int i : Ranking.ascending(keys)) {
      angles[at / FIELDS] = (float) keys[i];
      for (double value :
          new double[] {
            shares[i], directions.x()[i], directions.y()[i], directions.z()[i], ranges[i]
          }) {
        beams[at++] = (float) value;
      }
    }
  }

  Vector3 centre() {
    return start.plus(way.times(0.5));
  }

  double longest() {
    return longest;
  }

  /**
   * Visits the beams within {@code reach} of a position. Returns false if it lies outside their
   * fan.
   */
  boolean visit(Vector3 place, double reach, Visitor visitor) {
    Vector3 sight = place.minus(centre());
    double range = sight.length();
    double slack = (reach + way.length() / 2) / range;
    if (!offPlane.widened(slack).contains(sight.dot(fan.normal()) / range)) {
      return false;
    }
    double inPlane = Math.hypot(sight.dot(fan.along()), sight.dot(fan.across())) / range;
    double half = slack < inPlane ? Math.asin(slack / inPlane) : Math.PI;
    Vector3 ahead = sight.cross(way.length() > 0 ? way : fan.normal()).unit();
    Vector3 aside = sight.cross(ahead).unit();
    for (int turn = -1; turn <= 1; turn++) {
      double middle = angleOf(sight) + turn * 2 * Math.PI;
      int found = Arrays.binarySearch(angles, (float) (middle - half));
      for (int i = found < 0 ? -found - 1 : found;
          i < angles.length && angles[i] < middle + half;
          i++) {
        int at = FIELDS * i;
        Vector3 direction = new Vector3(beams[at + 1], beams[at + 2], beams[at + 3]);
        Vector3 offset = place.minus(start).minus(way.times(beams[at]));
        double along = offset.dot(direction);
        Vector3 miss = direction.times(along).minus(offset);
        if (along > 0 && miss.dot(miss) < reach * reach) {
          visitor.visit(
              (miss.dot(ahead) < 0 ? 0 : 1) + (miss.dot(aside) < 0 ? 0 : 2),
              miss.length(),
              beams[at + 4] - along,
              direction);
        }
      }
    }
    return true;
  }

  private double angleOf(Vector3 direction) {
    return Direction.atan2(direction.dot(fan.across()), direction.dot(fan.along()));
  }
}
