package org.congruo.core.deformation.objects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.Voxel;

/**
 * How a changed {@link Body} meets the unchanged surface around it. An object rises steeply, a heap
 * gently, and a pit or rockfall is level with that surface.
 *
 * @param sheer whether most of the body's visible rim is a steep step down
 * @param ground the adjacent ground points that the body stands on; empty if it floats
 */
record Footing(boolean sheer, List<Vector3> ground) {
  /**
   * Width, in occupancy cubes, of the vertical columns in which heights are compared at a body's
   * edge.
   */
  private static final int COLUMN_CUBES = 2;

  /**
   * The smallest and largest value of the step height at which a candidate object's edge counts as
   * steep, in multiples of the column width. See {@link #SHEER_SHARE}.
   */
  private static final Span SHEER_STEPS = new Span(2, 6);

  /**
   * A body's edge counts as sheer if it steps down by this share of the body's height, clamped to
   * {@link #SHEER_STEPS}.
   */
  private static final double SHEER_SHARE = 0.4;

  /** Allowed ground clearance in metres, for a vehicle whose wheels were not scanned. */
  private static final double CLEARANCE = 0.6;

  static Footing of(Body body, Occupancy own, Occupancy other) {
    double width = COLUMN_CUBES * own.edge();
    Map<Voxel, Double> tops = new HashMap<>();
    body.cubes().forEach(cube -> tops.merge(columnOf(cube), cube.point().z(), Math::max));
    Map<Voxel, List<Vector3>> still = new HashMap<>();
    own.under(body.box(), 2 * width)
        .filter(cube -> beside(columnOf(cube)).anyMatch(tops::containsKey) && other.touches(cube))
        .forEach(
            cube ->
                still
                    .computeIfAbsent(columnOf(cube), column -> new ArrayList<>())
                    .add(cube.point()));
    DoubleStream.Builder steps = DoubleStream.builder();
    List<Vector3> ledges = new ArrayList<>();
    tops.forEach(
        (column, top) ->
            beside(column)
                .filter(next -> !tops.containsKey(next))
                .flatMap(next -> still.getOrDefault(next, List.of()).stream())
                .filter(place -> place.z() < top + width)
                .max(Comparator.comparingDouble(Vector3::z))
                .ifPresent(
                    ledge -> {
                      steps.add(top - ledge.z());
                      ledges.add(ledge);
                    }));
    double height = body.box().size().z();
    if (ledges.isEmpty()) {
      return new Footing(height > SHEER_STEPS.from() * width, List.of());
    }
    double foot = Quantiles.median(ledges.stream().mapToDouble(Vector3::z).toArray());
    double needed =
        Math.max(
            SHEER_STEPS.from() * width,
            Math.min(SHEER_STEPS.to() * width, SHEER_SHARE * (body.box().max().z() - foot)));
    // Treat the candidate object as a roof if it hides the ground under most of its interior. A
    // scan from above shows no walls, so the ground that carries a roof may lie far below it.
    List<Voxel> inner =
        tops.keySet().stream()
            .filter(column -> beside(column).allMatch(tops::containsKey))
            .toList();
    boolean roof = 2 * inner.stream().filter(still::containsKey).count() < inner.size();
    double bottom = body.box().min().z();
    double reach = CLEARANCE + 2 * width + SHEER_SHARE * height / 2;
    return new Footing(
        Quantiles.median(steps.build().toArray()) > needed,
        ledges.stream()
            .filter(
                ledge ->
                    ledge.z() < bottom + reach
                        && (roof || ledge.z() > bottom - Math.min(reach, height)))
            .toList());
  }

  /** Returns whether an epoch has points under most of a candidate object's area. */
  static boolean showsUnder(Body body, Occupancy epoch) {
    Set<Voxel> columns = body.cubes().stream().map(Footing::columnOf).collect(Collectors.toSet());
    return 2
            * epoch
                .under(body.box(), 0)
                .map(Footing::columnOf)
                .filter(columns::contains)
                .distinct()
                .count()
        > columns.size();
  }

  boolean stands() {
    return !ground.isEmpty();
  }

  private static Voxel columnOf(Occupancy.Cube cube) {
    return new Voxel(
        Math.floorDiv(cube.key().x(), COLUMN_CUBES),
        Math.floorDiv(cube.key().y(), COLUMN_CUBES),
        0);
  }

  private static Stream<Voxel> beside(Voxel column) {
    return column.around().filter(next -> next.z() == 0);
  }
}
