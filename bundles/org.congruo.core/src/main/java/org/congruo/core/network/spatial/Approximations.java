package org.congruo.core.network.spatial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.numeric.Columns;

/** Finds approximate coordinates for the points that have none. */
final class Approximations {
  /** Arbitrary length of the first side in a network without distances, in metres. */
  private static final double ANY_LENGTH = 1000;

  /** Maximum number of observations tried as the first side of a local frame. */
  private static final int MAX_STARTS = 200;

  private Approximations() {}

  /**
   * Returns the network with approximate coordinates, or throws and names the points that have
   * none.
   */
  static SpatialNetwork completing(SpatialNetwork network) {
    BitSet measured = network.measured();
    List<Mark> marks = network.marks();
    if (measured.stream()
        .noneMatch(place -> Double.isNaN(marks.get(place / 3).place().get(place % 3)))) {
      return network;
    }
    boolean planned = network.observations().stream().anyMatch(one -> Double.isNaN(one.value()));
    PlanSearch plan = new PlanSearch(network, true);
    IntStream.range(0, marks.size())
        .filter(point -> !Double.isNaN(marks.get(point).place().x()))
        .forEach(
            point ->
                plan.places()
                    .put(
                        point,
                        new Vector3(
                            marks.get(point).place().x(), marks.get(point).place().y(), 0)));
    boolean[] given = {
      !plan.places().isEmpty(), marks.stream().anyMatch(mark -> !Double.isNaN(mark.place().z()))
    };
    double[] heights = marks.stream().mapToDouble(mark -> mark.place().z()).toArray();
    if (!planned) {
      findPlan(network, plan);
      findHeights(network, plan.places(), heights);
    }
    List<Mark> all =
        IntStream.range(0, marks.size())
            .mapToObj(
                point -> {
                  Mark mark = marks.get(point);
                  Vector3 level = plan.places().getOrDefault(point, Mark.NOWHERE);
                  // Remove a point without given coordinates from the datum, provided that enough
                  // other datum points have given coordinates.
                  IntFunction<Network.Role> role =
                      axis ->
                          mark.roleOf(axis) == Network.Role.DATUM
                                  && given[axis / 2]
                                  && Double.isNaN(mark.place().get(axis))
                                  && countOf(marks, axis) > (axis < 2 ? 1 : 0)
                              ? Network.Role.NEW
                              : mark.roleOf(axis);
                  return new Mark(
                      mark.id(),
                      new Vector3(level.x(), level.y(), heights[point]),
                      role.apply(0),
                      role.apply(2),
                      mark.reference());
                })
            .toList();
    int[] lost =
        measured.stream()
            .filter(place -> Double.isNaN(all.get(place / 3).place().get(place % 3)))
            .map(place -> place / 3)
            .distinct()
            .toArray();
    if (lost.length > 0) {
      throw new BadInputException(
          Message.of(
              network.name()
                  + ": "
                  + (planned
                      ? "a planned network needs the place of every point, and lacks that of "
                      : "the observations give no single place or height for ")
                  + network.idsOf(Arrays.stream(lost))
                  + ". Give approximate coordinates in the file or with ",
              Setting.POINTS,
              ", add observations, or check how the points are spelt."));
    }
    return network.with(all);
  }

  private static long countOf(List<Mark> marks, int axis) {
    return marks.stream()
        .filter(
            mark ->
                mark.roleOf(axis) == Network.Role.DATUM && !Double.isNaN(mark.place().get(axis)))
        .limit(2)
        .count();
  }

  /**
   * Computes plan coordinates. Parts not reachable from the known points, such as a traverse
   * without a backsight, are built in a local frame and then transformed.
   */
  private static void findPlan(SpatialNetwork network, PlanSearch plan) {
    plan.spread(false);
    if (plan.places().isEmpty()) {
      network.observations().stream()
          .filter(one -> one.dependsOn(0))
          .findFirst()
          .ifPresent(
              one -> plan.places().put(one.points().findFirst().orElseThrow(), Vector3.ZERO));
      plan.spread(false);
    }
    List<Observed> distances =
        network.observations().stream()
            .filter(
                one ->
                    one.kind() == Observed.Kind.DISTANCE
                        || one.kind() == Observed.Kind.SLOPE_DISTANCE)
            .toList();
    Set<Integer> tried = new HashSet<>();
    int starts = 0;
    for (Observed side :
        distances.isEmpty()
            ? network.observations().stream().filter(one -> one.kind().isAngle()).toList()
            : distances) {
      if (side.points().allMatch(point -> plan.places().containsKey(point) || tried.contains(point))
          || starts++ > MAX_STARTS) {
        continue;
      }
      PlanSearch local = new PlanSearch(network, false);
      local.places().put(side.from(), Vector3.ZERO);
      local
          .places()
          .put(
              side.to(),
              Vector3.NORTH.times(distances.isEmpty() ? ANY_LENGTH : local.levelLengthOf(side)));
      boolean alone = plan.places().size() == 1;
      local.spread(alone);
      tried.addAll(local.places().keySet());
      if (fit(local.places(), plan.places(), alone && local.places().size() > 2)) {
        plan.spread(false);
      }
    }
  }

  /**
   * Transforms the {@code local} points into the frame of the {@code known} ones by a similarity
   * transformation, and adds them. Returns false if there are too few common points.
   */
  private static boolean fit(
      Map<Integer, Vector3> local, Map<Integer, Vector3> known, boolean mayTurn) {
    List<Integer> common = local.keySet().stream().filter(known::containsKey).toList();
    if (common.size() < (mayTurn ? 1 : 2)) {
      return false;
    }
    Function<Map<Integer, Vector3>, Vector3> middle =
        places ->
            common.stream()
                .map(places::get)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / common.size());
    Vector3 from = middle.apply(local);
    Vector3 to = middle.apply(known);
    double[] sums = new double[3];
    for (int point : common) {
      Vector3 one = local.getOrDefault(point, from).minus(from);
      Vector3 other = known.getOrDefault(point, to).minus(to);
      Columns.add(sums, 1, new double[] {one.dot(one), one.dot(other), one.cross(other).z()});
    }
    local.forEach(
        (point, place) -> {
          Vector3 lever = place.minus(from);
          known.putIfAbsent(
              point,
              to.plus(
                  sums[0] == 0
                      ? lever
                      : lever
                          .times(sums[1] / sums[0])
                          .plus(Vector3.UP.cross(lever).times(sums[2] / sums[0]))));
        });
    return true;
  }

  private static void findHeights(
      SpatialNetwork network, Map<Integer, Vector3> plan, double[] heights) {
    List<Observed> links =
        network.observations().stream()
            .filter(one -> one.dependsOn(2) && one.kind() != Observed.Kind.SLOPE_DISTANCE)
            .toList();
    links.stream()
        .filter(one -> one.from() < 0 && Double.isNaN(heights[one.to()]))
        .forEach(one -> heights[one.to()] = one.value());
    if (!links.isEmpty() && Arrays.stream(heights).allMatch(Double::isNaN)) {
      heights[links.get(0).from()] = 0;
    }
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Observed one : links) {
        if (one.from() >= 0
            && Double.isNaN(heights[one.from()]) != Double.isNaN(heights[one.to()])) {
          double rise =
              one.instrumentHeight()
                  - one.targetHeight()
                  + (one.kind() != Observed.Kind.ZENITH
                      ? one.value()
                      : plan.getOrDefault(one.to(), Mark.NOWHERE)
                              .minus(plan.getOrDefault(one.from(), Mark.NOWHERE))
                              .length()
                          / Math.tan(one.value()));
          boolean forwards = Double.isNaN(heights[one.to()]);
          if (Double.isFinite(rise)) {
            heights[forwards ? one.to() : one.from()] =
                forwards ? heights[one.from()] + rise : heights[one.to()] - rise;
            grew = true;
          }
        }
      }
    }
  }
}
