package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * The coordinate differences between two epochs, for the points common to both. If either epoch is
 * a free network, the differences also contain an unknown change of datum.
 */
final class Differences {
  /**
   * A station that is never a target, and shifted by this many metres or more between the epochs,
   * is taken as a new set-up and is not compared.
   */
  private static final double MAX_STATION_OFFSET = 0.25;

  /**
   * A point common to both epochs.
   *
   * @param first the point's index in the first epoch
   * @param second the point's index in the second epoch
   * @param axes the axes measured in both epochs
   * @param places for each of these axes, its index in the vector of differences
   */
  record Point(int first, int second, int[] axes, int[] places) {}

  private final SpatialAdjustment before;
  private final SpatialAdjustment after;
  private final List<Point> points = new ArrayList<>();

  /** For each difference, its index in the state vector of each epoch. */
  private final List<int[]> states = new ArrayList<>();

  private final List<double[]> motions = new ArrayList<>();

  Differences(SpatialAdjustment before, SpatialAdjustment after, boolean freeScale) {
    this.before = before;
    this.after = after;
    List<Mark> later = after.network().marks();
    Map<String, Integer> numbers =
        IntStream.range(0, later.size())
            .boxed()
            .collect(Collectors.toMap(point -> later.get(point).id(), point -> point));
    BitSet then = before.network().measured();
    BitSet aimedAt = before.network().aimedAt();
    BitSet now = after.network().measured();
    for (int point = 0; point < before.network().marks().size(); point++) {
      int first = point;
      int second = numbers.getOrDefault(before.network().idOf(point), -1);
      int[] axes =
          IntStream.range(0, second < 0 ? 0 : 3)
              .filter(
                  axis ->
                      then.get(3 * first + axis)
                          && now.get(3 * second + axis)
                          && (before.isEstimated(first, axis) || after.isEstimated(second, axis)))
              .toArray();
      if (axes.length > 0
          && (aimedAt.get(first)
              || before.network().marks().get(first).reference()
              || NetworkDrawing.known(after.placeOf(second).minus(before.placeOf(first))).length()
                  < MAX_STATION_OFFSET)) {
        points.add(
            new Point(
                first, second, axes, Ranking.range(states.size(), states.size() + axes.length)));
        Arrays.stream(axes)
            .forEach(axis -> states.add(new int[] {3 * first + axis, 3 * second + axis}));
      }
    }
    // Orthonormalise the datum motions of both epochs, which are nearly the same.
    Vector3 centre = before.network().centre();
    boolean scalesHeights = before.network().scalesHeights();
    Stream.of(
            before.system().defect.motions().stream().map(motion -> gather(0, motion)),
            after.system().defect.motions().stream().map(motion -> gather(1, motion)),
            Stream.of(
                    states.stream()
                        .mapToDouble(
                            both ->
                                both[0] % 3 < 2 || scalesHeights
                                    ? before.placeOf(both[0] / 3).minus(centre).get(both[0] % 3)
                                    : 0)
                        .toArray())
                .filter(unused -> freeScale))
        .flatMap(Function.identity())
        .forEach(
            motion -> {
              double length = Math.sqrt(Columns.dot(motion, motion));
              motions.forEach(known -> Columns.add(motion, -Columns.dot(known, motion), known));
              double rest = Math.sqrt(Columns.dot(motion, motion));
              if (rest > 0.1 * length) {
                motions.add(Columns.times(1 / rest, motion));
              }
            });
  }

  List<Point> points() {
    return points;
  }

  /** Returns the datum motions, as orthonormal vectors. */
  List<double[]> motions() {
    return motions;
  }

  double[] values() {
    return states.stream()
        .mapToDouble(
            both ->
                after.placeOf(both[1] / 3).get(both[1] % 3)
                    - before.placeOf(both[0] / 3).get(both[0] % 3))
        .toArray();
  }

  /** Simulates the differences under the null hypothesis of no movement. */
  double[] simulate(SplittableRandom random) {
    return sumOfBoth(epoch -> systemOf(epoch).solve(systemOf(epoch).weights.simulate(random)));
  }

  /** Returns one column of the differences' covariance matrix. */
  double[] covariancesOf(int place) {
    return sumOfBoth(
        epoch -> {
          double[] unit = new double[systemOf(epoch).unknowns.count()];
          IntStream.of(systemOf(epoch).unknowns.at(states.get(place)[epoch]))
              .filter(unknown -> unknown >= 0)
              .forEach(unknown -> unit[unknown] = 1);
          return systemOf(epoch).normals.solve(unit);
        });
  }

  SimpleMatrix covarianceOf(Point point) {
    return NetworkAdjustment.pick(
        before
            .precision()
            .heldCovarianceOf(point.first())
            .plus(after.precision().heldCovarianceOf(point.second())),
        point.axes(),
        point.axes());
  }

  private LinearisedNetwork systemOf(int epoch) {
    return (epoch == 0 ? before : after).system();
  }

  private double[] sumOfBoth(IntFunction<double[]> ofUnknowns) {
    double[] sum = gather(0, ofUnknowns.apply(0));
    Columns.add(sum, 1, gather(1, ofUnknowns.apply(1)));
    return sum;
  }

  private double[] gather(int epoch, double[] ofUnknowns) {
    double[] values = new double[states.size()];
    for (int i = 0; i < values.length; i++) {
      int unknown = systemOf(epoch).unknowns.at(states.get(i)[epoch]);
      values[i] = unknown < 0 ? 0 : ofUnknowns[unknown];
    }
    return values;
  }
}
