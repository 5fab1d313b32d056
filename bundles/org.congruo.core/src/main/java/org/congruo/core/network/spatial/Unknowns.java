package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.SparseNormals;
import org.ejml.simple.SimpleMatrix;

/**
 * The coordinates and orientations that an adjustment estimates, and the equations that link them
 * to its observations.
 */
final class Unknowns {
  /**
   * Maximum number of multiplications for factoring the normal equations. A network that needs more
   * is refused, since it would take minutes and gigabytes of memory.
   */
  private static final double MAX_WORK = 1e10;

  private final SpatialNetwork network;

  /**
   * For each entry of the state vector, the index of its unknown, or -1 if it is not estimated. The
   * state holds three coordinates per point, then one orientation per direction set.
   */
  private final int[] numbers;

  private final int count;
  private final SparseNormals.Pattern pattern;

  /** A sparse row of the design matrix. */
  record Row(int[] unknowns, double[] values) {
    double dot(double[] all) {
      double sum = 0;
      for (int k = 0; k < unknowns.length; k++) {
        sum += values[k] * all[unknowns[k]];
      }
      return sum;
    }

    void addTo(double[] all, double factor) {
      for (int k = 0; k < unknowns.length; k++) {
        all[unknowns[k]] += factor * values[k];
      }
    }
  }

  Unknowns(SpatialNetwork network) {
    this.network = network;
    int points = network.marks().size();
    int sets =
        network.observations().stream()
                .filter(one -> one.kind() == Observed.Kind.DIRECTION)
                .mapToInt(Observed::back)
                .max()
                .orElse(-1)
            + 1;
    BitSet measured = network.measured();
    numbers = new int[3 * points + sets];
    List<Integer> groups = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      boolean estimated =
          i >= 3 * points
              || (measured.get(i)
                  && network.marks().get(i / 3).roleOf(i % 3) != Network.Role.FIXED);
      numbers[i] = estimated ? groups.size() : -1;
      if (estimated) {
        groups.add(i < 3 * points ? i / 3 : i - 2 * points);
      }
    }
    count = groups.size();
    List<int[]> cliques = new ArrayList<>();
    int first = 0;
    for (SimpleMatrix block : network.covariances()) {
      cliques.add(
          network.observations().subList(first, first + block.getNumRows()).stream()
              .flatMapToInt(one -> Arrays.stream(placesOf(one)))
              .map(place -> numbers[place])
              .filter(unknown -> unknown >= 0)
              .distinct()
              .toArray());
      first += block.getNumRows();
    }
    pattern =
        SparseNormals.Pattern.of(
                groups.stream().mapToInt(Integer::intValue).toArray(), cliques, MAX_WORK)
            .orElseThrow(
                () ->
                    new BadInputException(
                        network.name()
                            + ": the network is too densely connected to solve. Split it."));
  }

  int count() {
    return count;
  }

  SparseNormals.Pattern pattern() {
    return pattern;
  }

  /**
   * Returns the index of the unknown for an entry of the state vector, or -1 if that entry is not
   * estimated.
   */
  int at(int place) {
    return numbers[place];
  }

  /**
   * Returns the state vector: all coordinates (0 if unknown), then the orientation of each
   * direction set.
   */
  double[] stateOf(List<Vector3> places) {
    double[] state = new double[numbers.length];
    Arrays.setAll(
        state,
        i ->
            i < 3 * places.size() && !Double.isNaN(places.get(i / 3).get(i % 3))
                ? places.get(i / 3).get(i % 3)
                : 0);
    network.observations().stream()
        .filter(one -> one.kind() == Observed.Kind.DIRECTION)
        .collect(
            Collectors.groupingBy(
                Observed::back,
                Collectors.mapping(one -> -misclosure(one, state), Collectors.toList())))
        .forEach((set, angles) -> state[3 * places.size() + set] = Angles.median(angles));
    return state;
  }

  double[] moved(double[] state, double[] change, double share) {
    return IntStream.range(0, state.length)
        .mapToDouble(i -> state[i] + (numbers[i] < 0 ? 0 : share * change[numbers[i]]))
        .toArray();
  }

  /** Returns the misclosures, observed minus computed; 0 for planned observations. */
  double[] misclosures(double[] state) {
    return network.observations().stream().mapToDouble(one -> misclosure(one, state)).toArray();
  }

  /**
   * Returns an observation's row of the design matrix. It ignores curvature, refraction and map
   * scale, which change it by less than 0.1%.
   */
  Row rowOf(int observation, double[] state) {
    Observed one = network.observations().get(observation);
    Vector3 from = endOf(one.from(), one.instrumentHeight(), state);
    Vector3 way = endOf(one.to(), one.targetHeight(), state).minus(from);
    Vector3 level = new Vector3(way.x(), way.y(), 0);
    Vector3 ofTarget =
        switch (one.kind()) {
          case DIRECTION, ANGLE, AZIMUTH -> turning(way);
          case DISTANCE -> level.unit();
          case SLOPE_DISTANCE -> way.unit();
          // A vertical sight's zenith angle has no derivative, so use zero.
          case ZENITH ->
              level.length() == 0
                  ? Vector3.ZERO
                  : level
                      .unit()
                      .times(way.z())
                      .minus(Vector3.UP.times(level.length()))
                      .times(1 / way.dot(way));
          case HEIGHT_DIFFERENCE, BASELINE, COORDINATE -> one.axis();
        };
    Vector3 ofBack =
        one.kind() == Observed.Kind.ANGLE
            ? turning(endOf(one.back(), 0, state).minus(from)).times(-1)
            : Vector3.ZERO;
    if (!Double.isFinite(ofTarget.plus(ofBack).length())) {
      throw new BadInputException(
          network.name()
              + ": the "
              + network.label(observation)
              + " joins points in one place. Check their coordinates, or leave it out.");
    }
    int[] places = Ranking.where(placesOf(one), place -> numbers[place] >= 0);
    return new Row(
        Arrays.stream(places).map(place -> numbers[place]).toArray(),
        Arrays.stream(places)
            .mapToDouble(
                place ->
                    place >= 3 * network.marks().size()
                        ? -1
                        : (place / 3 == one.to()
                                ? ofTarget
                                : place / 3 == one.from()
                                    ? ofTarget.plus(ofBack).times(-1)
                                    : ofBack)
                            .get(place % 3))
            .toArray());
  }

  static Vector3 pointOf(double[] state, int point) {
    return new Vector3(state[3 * point], state[3 * point + 1], state[3 * point + 2]);
  }

  private static Vector3 turning(Vector3 way) {
    return way.cross(Vector3.UP).times(1 / (way.x() * way.x() + way.y() * way.y()));
  }

  private static Vector3 endOf(int point, double height, double[] state) {
    return point < 0 ? Vector3.ZERO : pointOf(state, point).plus(Vector3.UP.times(height));
  }

  private int[] placesOf(Observed one) {
    return IntStream.concat(
            one.points()
                .flatMap(
                    point ->
                        IntStream.range(0, 3).filter(one::dependsOn).map(axis -> 3 * point + axis)),
            IntStream.of(3 * network.marks().size() + one.back())
                .filter(unused -> one.kind() == Observed.Kind.DIRECTION))
        .toArray();
  }

  private double misclosure(Observed one, double[] state) {
    Reduction reduction = network.reduction();
    Vector3 from = endOf(one.from(), one.instrumentHeight(), state);
    Vector3 to = endOf(one.to(), one.targetHeight(), state);
    double difference =
        one.value()
            - switch (one.kind()) {
              case DIRECTION ->
                  reduction.azimuth(from, to) - state[3 * network.marks().size() + one.back()];
              case ANGLE ->
                  reduction.azimuth(from, to) - reduction.azimuth(from, pointOf(state, one.back()));
              case AZIMUTH -> reduction.azimuth(from, to);
              case DISTANCE -> reduction.distance(from, to);
              case SLOPE_DISTANCE -> reduction.slopeDistance(from, to);
              case ZENITH -> reduction.zenith(from, to);
              case HEIGHT_DIFFERENCE, BASELINE, COORDINATE -> to.minus(from).dot(one.axis());
            };
    return Double.isNaN(one.value())
        ? 0
        : one.kind().isAngle() ? Angles.wrapped(difference) : difference;
  }
}
