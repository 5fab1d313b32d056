package org.congruo.core.deformation.corridor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Derives an axis from a vehicle trajectory with stops, jitter and return passes. Lengths are
 * metres.
 */
public final class Legs {
  /**
   * Shortest step kept from the trajectory, in metres. Shorter ones are position noise of a
   * stationary vehicle.
   */
  private static final double MIN_STEP = 1;

  /** Two passes of the vehicle within this many metres are on the same road. */
  private static final double MAX_ROAD_WIDTH = 15;

  /**
   * Largest ratio of driven to straight-line distance around a street corner. A larger ratio means
   * that the vehicle has come back.
   */
  private static final double MAX_DETOUR = 3;

  /** Douglas-Peucker tolerance, in metres, for simplifying the trajectory into an axis. */
  private static final double MAX_AXIS_DEVIATION = 0.05;

  private Legs() {}

  /** Returns the longest part of a trajectory that covers no road twice. */
  public static List<Vector3> longest(List<Vector3> path) {
    List<Vector3> steps = new ArrayList<>(List.of(path.get(0)));
    path.forEach(
        place -> {
          if (place.minus(steps.get(steps.size() - 1)).length() >= MIN_STEP) {
            steps.add(place);
          }
        });
    double[] driven = new double[steps.size()];
    Arrays.setAll(
        driven, i -> i == 0 ? 0 : driven[i - 1] + steps.get(i).minus(steps.get(i - 1)).length());
    int[] best = {0, 0};
    for (int first = 0; first < steps.size() - 1; ) {
      int last = endOfLeg(steps, driven, first);
      // A later part of the drive replaces the best part so far only if it is over 10% longer. The
      // axis therefore usually runs in the direction that was driven first.
      if (driven[last] - driven[first] > 1.1 * (driven[best[1]] - driven[best[0]])) {
        best = new int[] {first, last};
      }
      first = last + 1;
    }
    List<Vector3> leg = steps.subList(best[0], best[1] + 1);
    return leg.size() < 2 ? leg : simplified(leg);
  }

  private static int endOfLeg(List<Vector3> steps, double[] driven, int first) {
    Quadtree passed = new Quadtree();
    for (int i = first; i < steps.size(); i++) {
      Envelope here = new Envelope(Flat.PLAN.project(steps.get(i)));
      Envelope around = here.copy();
      around.expandBy(MAX_ROAD_WIDTH);
      for (Object item : passed.query(around)) {
        int earlier = (Integer) item;
        double apart = steps.get(i).minus(steps.get(earlier)).length();
        if (apart < MAX_ROAD_WIDTH
            && driven[i] - driven[earlier] > MAX_DETOUR * (apart + MIN_STEP)) {
          Vector3 ahead = steps.get(earlier + 1).minus(steps.get(earlier));
          if (ahead.dot(steps.get(i).minus(steps.get(i - 1))) >= 0) {
            return i;
          }
          // At a U-turn, end the leg at its furthest point, not on the other side of the road.
          return IntStream.rangeClosed(earlier, i)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      k -> steps.get(k).minus(steps.get(earlier)).dot(ahead)))
              .orElseThrow();
        }
      }
      passed.insert(here, i);
    }
    return steps.size() - 1;
  }

  private static List<Vector3> simplified(List<Vector3> leg) {
    return Arrays.stream(
            DouglasPeuckerSimplifier.simplify(
                    Flat.GEOMETRY.createLineString(
                        leg.stream()
                            .map(place -> new Coordinate(place.x(), place.y(), place.z()))
                            .toArray(Coordinate[]::new)),
                    MAX_AXIS_DEVIATION)
                .getCoordinates())
        .map(corner -> new Vector3(corner.x, corner.y, corner.getZ()))
        .toList();
  }
}
