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
 * The coordinates that two epochs have in common, as a vector of differences. These hold an unknown
 * motion of the whole, wherever either epoch is free.
 */
final class Differences {
  /** In metres. A station that nothing aims at and that stands so far off is another set-up. */
  private static final double SET_UP_ANEW = 0.25;

  /** A common point, with its axes that both epochs measure and their places in the vector. */
  record Point(int first, int second, int[] axes, int[] places) {}

  private final SpatialAdjustment before;
  private final SpatialAdjustment after;
  private final List<Point> points = new ArrayList<>();

  /** For each place in the vector, its place in the state of each epoch. */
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
                  < SET_UP_ANEW)) {
        points.add(
            new Point(
                first, second, axes, Ranking.range(states.size(), states.size() + axes.length)));
        Arrays.stream(axes)
            .forEach(axis -> states.add(new int[] {3 * first + axis, 3 * second + axis}));
      }
    }
    // The motions of both epochs are nearly the same, and each must count once.
    Vector3 centre = before.network().centre();
    boolean scalesHeights =
        before.network().observations().stream()
            .anyMatch(one -> one.kind() == Observed.Kind.ZENITH);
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

  /** Returns the unknown motions, as unit vectors. */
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

  /** Returns differences as they are when nothing moves. */
  double[] simulate(SplittableRandom random) {
    return sumOfBoth(epoch -> systemOf(epoch).solve(systemOf(epoch).weights.simulate(random)));
  }

  /** Returns the covariance of one difference with all. */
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
