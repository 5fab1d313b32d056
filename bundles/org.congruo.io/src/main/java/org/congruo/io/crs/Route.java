package org.congruo.io.crs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.congruo.core.Vector3;

/**
 * A chain of EPSG's transformations from one datum to another, for one place.
 *
 * @param end the code of the datum that it leads to
 * @param gap how far the place lies outside the areas of use, in degrees
 */
record Route(List<Transformation> steps, int end, double gap) {
  /**
   * Orders routes from best to worst. If two routes are otherwise equal, the route with the smaller
   * area of use wins. The reason is that areas of use are only bounding boxes: the box of mainland
   * Italy also includes Sardinia.
   */
  private static final Comparator<Route> BEST_FIRST =
      Comparator.comparingDouble(Route::gap)
          .thenComparingDouble(route -> route.sum(step -> step.onlyMovesMeridian() ? 0 : 1))
          .thenComparingDouble(route -> route.sum(step -> step.area().isOffshore() ? 1 : 0))
          .thenComparingDouble(Route::accuracy)
          .thenComparingDouble(route -> route.sum(step -> 1))
          .thenComparingDouble(route -> route.sum(step -> step.area().size()))
          .thenComparingDouble(route -> route.sum(Transformation::code));

  /**
   * Finds the best route at a longitude and latitude, by Dijkstra's algorithm. The opposite
   * direction gets the same route reversed.
   */
  static Optional<Route> best(int from, int to, Vector3 place, Predicate<Transformation> usable) {
    // Search in the same direction for both orders of the datums, and reverse the result if needed.
    // Never start at WGS 84, since that would load its thousand transformations.
    if (from != to && (from == Datum.WGS_84_CODE || (to != Datum.WGS_84_CODE && from > to))) {
      return best(to, from, place, usable).map(route -> route.reversed(to));
    }
    Queue<Route> open = new PriorityQueue<>(BEST_FIRST);
    open.add(new Route(List.of(), from, 0));
    Set<Integer> settled = new HashSet<>();
    while (!open.isEmpty()) {
      Route route = open.remove();
      if (route.end == to) {
        return Optional.of(route);
      }
      if (settled.add(route.end)) {
        List<Transformation> steps = Transformation.at(route.end).stream().filter(usable).toList();
        steps.stream()
            .filter(step -> !isSuperseded(step, steps, place))
            .forEach(step -> open.add(route.then(step, place)));
      }
    }
    return Optional.empty();
  }

  /** Returns the sum of the published accuracies, in metres. */
  double accuracy() {
    return sum(Transformation::accuracy);
  }

  private static boolean isSuperseded(
      Transformation step, List<Transformation> others, Vector3 place) {
    return step.successor() != 0
        && others.stream()
            .anyMatch(
                other ->
                    other.code() == step.successor()
                        && other.source() == step.source()
                        && other.target() == step.target()
                        && other.area().gapTo(place) == 0);
  }

  private Route then(Transformation step, Vector3 place) {
    return new Route(
        Stream.concat(steps.stream(), Stream.of(step)).toList(),
        step.otherEnd(end),
        // A change of prime meridian is valid everywhere.
        gap + (step.onlyMovesMeridian() && step.accuracy() == 0 ? 0 : step.area().gapTo(place)));
  }

  private Route reversed(int start) {
    List<Transformation> back = new ArrayList<>(steps);
    Collections.reverse(back);
    return new Route(back, start, gap);
  }

  private double sum(ToDoubleFunction<Transformation> cost) {
    return steps.stream().mapToDouble(cost).sum();
  }
}
