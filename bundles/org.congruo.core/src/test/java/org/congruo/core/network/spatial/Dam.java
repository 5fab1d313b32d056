package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.ejml.simple.SimpleMatrix;

/** An arch dam with twelve prisms, measured from four of six pillars. */
final class Dam {
  static final int PILLARS = 6;
  static final List<Vector3> PLACES =
      Stream.concat(
              Stream.of(
                  new Vector3(-140, -60, 62),
                  new Vector3(150, -70, 58),
                  new Vector3(-70, -190, 20),
                  new Vector3(85, -175, 28),
                  new Vector3(-210, -240, 95),
                  new Vector3(190, -280, 80)),
              IntStream.range(0, 12)
                  .mapToObj(
                      i ->
                          new Vector3(
                              40 * (i % 6) - 100,
                              20 - Math.pow(40 * (i % 6) - 100, 2) / 400,
                              i < 6 ? 60 : 30)))
          .toList();

  private static final int STATIONS = 4;
  private static final double ANGLE = Math.toRadians(0.7 / 3600);
  private static final double LENGTH = 0.0007;

  private Dam() {}

  /**
   * Simulates one survey, in which only the pillars have approximate coordinates. The distance
   * errors are {@code worse} times their stated sigma.
   */
  static SpatialNetwork survey(Map<Integer, Vector3> moved, double worse, Random random) {
    IntFunction<Vector3> place =
        point -> PLACES.get(point).plus(moved.getOrDefault(point, Vector3.ZERO));
    List<Observed> observations = new ArrayList<>();
    for (int from = 0; from < STATIONS; from++) {
      double zero = 6 * random.nextDouble();
      double height = 0.2 + 0.1 * random.nextDouble();
      for (int to = 0; to < PLACES.size(); to++) {
        Vector3 way = place.apply(to).minus(place.apply(from)).plus(Vector3.UP.times(0.1 - height));
        if (to != from) {
          observations.add(
              new Observed(
                  Observed.Kind.DIRECTION,
                  from,
                  to,
                  from,
                  Math.atan2(way.x(), way.y()) - zero + ANGLE * random.nextGaussian(),
                  0,
                  0,
                  Vector3.ZERO));
          observations.add(
              new Observed(
                  Observed.Kind.ZENITH,
                  from,
                  to,
                  -1,
                  Math.acos(way.z() / way.length()) + ANGLE * random.nextGaussian(),
                  height,
                  0.1,
                  Vector3.ZERO));
          observations.add(
              new Observed(
                  Observed.Kind.SLOPE_DISTANCE,
                  from,
                  to,
                  -1,
                  way.length() + worse * LENGTH * random.nextGaussian(),
                  height,
                  0.1,
                  Vector3.ZERO));
        }
      }
    }
    return new SpatialNetwork(
        "dam",
        IntStream.range(0, PLACES.size())
            .mapToObj(
                point ->
                    new Mark(
                            "P" + point,
                            point < PILLARS ? PLACES.get(point) : Mark.NOWHERE,
                            Network.Role.NEW,
                            Network.Role.NEW,
                            point < PILLARS)
                        .carrying(point < PILLARS))
            .toList(),
        observations,
        observations.stream()
            .map(one -> SimpleMatrix.diag(Math.pow(one.kind().isAngle() ? ANGLE : LENGTH, 2)))
            .toList(),
        false,
        SpatialNetwork.EAST_NORTH,
        Reduction.NONE);
  }
}
