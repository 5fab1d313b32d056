package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;

/** Computes approximate plan coordinates point by point, by intersecting lines of position. */
final class PlanSearch {
  /**
   * Maximum number of a point's lines of position that are intersected pairwise. The intersections
   * are then scored against all of them.
   */
  private static final int MAX_LOCI = 8;

  /**
   * Two intersections count as different solutions if they are further apart than this share of the
   * distance to the nearest known point.
   */
  private static final double MIN_RELATIVE_SEPARATION = 0.05;

  /**
   * The best intersection is accepted only if every rival intersection is ruled out. A line of
   * position rules out a rival if the best intersection's distance from the line is below this
   * share of the rival's distance.
   */
  private static final double MAX_MISS_RATIO = 0.2;

  private final List<List<Observed>> atPoint;
  private final Map<Integer, List<Observed>> sets;
  private final Map<Integer, Double> orientations = new HashMap<>();
  private final Map<Integer, Vector3> places = new HashMap<>();

  /**
   * True if the search works in the network's coordinate system, false if in a temporary local
   * system. In a local system, azimuths, baselines and observed coordinates are ignored.
   */
  private final boolean absolute;

  PlanSearch(SpatialNetwork network, boolean absolute) {

    this.absolute = absolute;
    atPoint =
        Stream.<List<Observed>>generate(ArrayList::new).limit(network.marks().size()).toList();
    network.observations().stream()
        .filter(one -> one.dependsOn(0))
        .forEach(one -> one.points().forEach(point -> atPoint.get(point).add(one)));
    sets =
        network.observations().stream()
            .filter(one -> one.kind() == Observed.Kind.DIRECTION)
            .collect(Collectors.groupingBy(Observed::back));
  }

  Map<Integer, Vector3> places() {
    return places;
  }

  /**
   * Computes the coordinates of all points that the observations determine. If {@code mayMirror} is
   * true, either of the third point's two mirror-image solutions is accepted. A free trilateration
   * cannot tell them apart.
   */
  void spread(boolean mayMirror) {
    for (int known = -1; places.size() > known; ) {
      known = places.size();
      orient();
      Map<Integer, Vector3> found = new HashMap<>();
      boolean mirror = mayMirror && known == 2;
      for (int point = 0; point < atPoint.size() && (found.isEmpty() || !mirror); point++) {
        int own = point;
        if (!places.containsKey(point)) {
          byVectors(point).or(() -> byLoci(own, mirror)).ifPresent(place -> found.put(own, place));
        }
      }
      places.putAll(found);
    }
  }

  /**
   * Returns a distance reduced to the horizontal. A slope distance without a zenith angle is not
   * reduced.
   */
  double levelLengthOf(Observed distance) {
    return distance.value()
        * (distance.kind() == Observed.Kind.DISTANCE
            ? 1
            : atPoint.get(distance.to()).stream()
                .filter(
                    one ->
                        one.kind() == Observed.Kind.ZENITH
                            && one.points().anyMatch(point -> point == distance.from()))
                .mapToDouble(one -> Math.abs(Math.sin(one.value())))
                .findFirst()
                .orElse(1));
  }

  /**
   * Orients the direction sets, preferably by reciprocal directions, which do not accumulate
   * coordinate errors.
   */
  private void orient() {
    for (boolean byPlaces : new boolean[] {false, true}) {
      sets.forEach(
          (set, directions) -> {
            int station = directions.get(0).from();
            if (!orientations.containsKey(set) && places.containsKey(station)) {
              List<Double> angles =
                  directions.stream()
                      .filter(one -> places.containsKey(one.to()))
                      .flatMap(
                          one ->
                              (byPlaces
                                      ? Stream.of(
                                          Locus.azimuthOf(placeOf(station), placeOf(one.to())))
                                      : backAzimuths(one))
                                  .map(azimuth -> azimuth - one.value()))
                      .toList();
              if (!angles.isEmpty()) {
                orientations.put(set, Angles.median(angles));
              }
            }
          });
    }
  }

  private Stream<Double> backAzimuths(Observed direction) {
    return atPoint.get(direction.from()).stream()
        .filter(
            one ->
                one.kind() == Observed.Kind.DIRECTION
                    && one.from() == direction.to()
                    && orientations.containsKey(one.back()))
        .map(one -> orientations.getOrDefault(one.back(), 0.0) + one.value() + Math.PI);
  }

  private Optional<Vector3> byVectors(int point) {
    return atPoint.get(point).stream()
        .filter(
            one ->
                absolute
                    && (one.kind() == Observed.Kind.BASELINE
                        || one.kind() == Observed.Kind.COORDINATE))
        .filter(one -> one.from() < 0 || places.containsKey(otherOf(one, point)))
        .collect(
            Collectors.groupingBy(
                one -> otherOf(one, point),
                TreeMap::new,
                Collectors.toMap(
                    one -> one.axis().x() != 0,
                    one -> one.axis().times(one.to() == point ? one.value() : -one.value()),
                    (first, second) -> first)))
        .entrySet()
        .stream()
        .filter(parts -> parts.getValue().size() == 2)
        .findFirst()
        .map(
            parts ->
                parts.getValue().values().stream()
                    .reduce(
                        parts.getKey() < 0 ? Vector3.ZERO : placeOf(parts.getKey()),
                        Vector3::plus));
  }

  private Optional<Vector3> byLoci(int point, boolean mayMirror) {
    List<Locus> loci = lociOf(point);
    if (loci.size() < 2) {
      return Optional.empty();
    }
    List<Vector3> known =
        atPoint.get(point).stream()
            .flatMapToInt(Observed::points)
            .distinct()
            .filter(places::containsKey)
            .mapToObj(this::placeOf)
            .toList();
    ToDoubleFunction<Vector3> nearest =
        place -> known.stream().mapToDouble(other -> other.minus(place).length()).min().orElse(0);
    ToDoubleFunction<Vector3> miss =
        place -> loci.stream().mapToDouble(locus -> locus.missAt(place)).sum();
    int[] some = Sampling.scattered(loci.size(), MAX_LOCI);
    List<Vector3> crossings =
        Arrays.stream(some)
            .boxed()
            .flatMap(
                one ->
                    Arrays.stream(some)
                        .filter(other -> other > one)
                        .boxed()
                        .flatMap(other -> Locus.crossings(loci.get(one), loci.get(other)).stream()))
            // Resection circles also intersect at the known points. Drop those false solutions.
            .filter(place -> Double.isFinite(place.length()) && nearest.applyAsDouble(place) > 0.01)
            .map(place -> Map.entry(place, miss.applyAsDouble(place)))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    return crossings.stream()
        .findFirst()
        .filter(
            best ->
                mayMirror
                    || crossings.stream()
                        .noneMatch(
                            other ->
                                other.minus(best).length()
                                        > MIN_RELATIVE_SEPARATION * nearest.applyAsDouble(best)
                                    && loci.stream()
                                        .allMatch(
                                            locus ->
                                                MAX_MISS_RATIO * locus.missAt(other)
                                                    <= locus.missAt(best)
                                                        + 1e-4 * other.minus(best).length())));
  }

  private List<Locus> lociOf(int point) {
    List<Locus> loci = new ArrayList<>();
    Map<Integer, Observed> lastOfSet = new HashMap<>();
    for (Observed one : atPoint.get(point)) {
      if (one.from() < 0
          || !one.points().allMatch(other -> other == point || places.containsKey(other))) {
        continue;
      }
      Vector3 known = placeOf(otherOf(one, point));
      switch (one.kind()) {
        case DISTANCE, SLOPE_DISTANCE -> loci.add(new Locus.Circle(known, levelLengthOf(one)));
        case AZIMUTH ->
            Stream.of(new Locus.Ray(known, one.value() + (one.to() == point ? 0 : Math.PI)))
                .filter(unused -> absolute)
                .forEach(loci::add);
        case ANGLE ->
            loci.add(
                one.from() == point
                    ? new Locus.Arc(placeOf(one.back()), known, one.value())
                    : new Locus.Ray(
                        placeOf(one.from()),
                        one.to() == point
                            ? Locus.azimuthOf(placeOf(one.from()), placeOf(one.back()))
                                + one.value()
                            : Locus.azimuthOf(placeOf(one.from()), known) - one.value()));
        case DIRECTION -> {
          if (one.from() == point) {
            Stream.ofNullable(lastOfSet.put(one.back(), one))
                .filter(last -> last.to() != one.to())
                .forEach(
                    last ->
                        loci.add(
                            new Locus.Arc(placeOf(last.to()), known, one.value() - last.value())));
          } else if (orientations.containsKey(one.back())) {
            loci.add(
                new Locus.Ray(known, orientations.getOrDefault(one.back(), 0.0) + one.value()));
          }
        }
        default -> {}
      }
    }
    return loci;
  }

  private static int otherOf(Observed one, int point) {
    return one.to() == point ? one.from() : one.to();
  }

  private Vector3 placeOf(int point) {
    return Objects.requireNonNull(places.get(point));
  }
}
