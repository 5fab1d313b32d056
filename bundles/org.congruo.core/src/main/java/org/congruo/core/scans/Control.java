package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Ranking;

/** A control point with its measurements in all scans. */
public final class Control {
  private final ControlPoint point;
  private final List<Sighting> sightings;

  private record Sighting(int scan, ControlSearch.Found found) {}

  private Control(ControlPoint point, List<Sighting> sightings) {
    this.point = point;
    this.sightings = sightings;
  }

  /** Searches each pass of each scan for the control point, given each file's points near it. */
  public static Control find(ControlPoint point, ScanList list, List<PointCloud> nearInFiles) {
    List<Sighting> sightings = new ArrayList<>();
    for (int file = 0; file < nearInFiles.size(); file++) {
      PointCloud near = nearInFiles.get(file);
      double[] times = Objects.requireNonNullElse(near.time(), new double[near.size()]);
      short[] sources = Objects.requireNonNullElse(near.source(), new short[near.size()]);
      Map<Integer, List<List<Integer>>> visits = new TreeMap<>();
      for (int i : Ranking.ascending(times)) {
        int scan = list.scanOf(file, sources[i] & 0xFFFF, times[i]);
        List<List<Integer>> own = visits.computeIfAbsent(scan, unused -> new ArrayList<>());
        List<Integer> last = own.isEmpty() ? List.of() : own.get(own.size() - 1);
        if (last.isEmpty()
            || (list.scans().get(scan).moves()
                && times[i] > times[last.get(last.size() - 1)] + ScanSums.SAME_VISIT)) {
          own.add(new ArrayList<>());
        }
        own.get(own.size() - 1).add(i);
      }
      visits.forEach(
          (scan, own) ->
              own.forEach(
                  visit ->
                      ControlSearch.find(
                              point, near.select(visit.stream().mapToInt(i -> i).toArray()))
                          .ifPresent(found -> sightings.add(new Sighting(scan, found)))));
    }
    return new Control(point, sightings);
  }

  public ControlPoint point() {
    return point;
  }

  /** Returns the kind of target found, if any. */
  public Optional<ControlPoint.Kind> kind() {
    return sightings.stream().map(one -> one.found().kind()).max(Comparator.naturalOrder());
  }

  IntStream scans() {
    return sightings.stream().mapToInt(Sighting::scan);
  }

  /**
   * Returns the unit directions in which the point was measured: the ground's normal and, for a
   * painted mark or a sphere, two more perpendicular to it.
   */
  List<Vector3> directions() {
    if (sightings.isEmpty()) {
      return List.of();
    }
    Vector3 normal = sightings.get(0).found().normal();
    Vector3 side = normal.cross(Math.abs(normal.x()) < 0.5 ? Vector3.EAST : Vector3.NORTH).unit();
    return kind().orElseThrow() == ControlPoint.Kind.HEIGHT
        ? List.of(normal)
        : List.of(normal, side, normal.cross(side));
  }

  /**
   * Returns one observation equation per direction, for the weighted mean over the scans. Separate
   * equations would be correlated, since all share the control point's own error.
   */
  List<Equation> equations(ErrorModel model) {
    List<Equation> equations = new ArrayList<>();
    for (Vector3 direction : directions()) {
      ToDoubleFunction<Sighting> weight =
          one -> Math.pow(equations.isEmpty() ? one.found().sigma() : one.found().sideways(), -2);
      double all = sightings.stream().mapToDouble(weight).sum();
      Equation mean = model.ofDatum(point.place(), direction);
      double misclosure = 0;
      for (Sighting one : sightings) {
        double share = weight.applyAsDouble(one) / all;
        mean =
            mean.plus(
                share,
                model.effect(
                    one.scan(),
                    one.found().place(),
                    new Span(one.found().time(), one.found().time()),
                    direction));
        misclosure += share * point.place().minus(one.found().place()).dot(direction);
      }
      equations.add(mean.observing(misclosure, Math.sqrt(1 / all + point.sigma() * point.sigma())));
    }
    return equations;
  }
}
