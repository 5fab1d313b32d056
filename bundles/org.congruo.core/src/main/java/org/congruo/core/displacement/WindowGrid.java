package org.congruo.core.displacement;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.Voxel;

/**
 * The matching windows of a reference epoch: grid cubes, with barely occupied ones merged into a
 * neighbour.
 */
final class WindowGrid {
  /** Maximum extent of a merged window, in cube edges. */
  private static final double MAX_EDGE = 1.5;

  private static final int MAX_TILE_POINTS = 1_300_000;

  /** One window: its cubes, and the bounding box and count of its points. */
  record Cubes(List<Voxel> cubes, Bounds box, int points) {
    Cubes with(Cubes other) {
      return new Cubes(
          Stream.concat(cubes.stream(), other.cubes.stream()).toList(),
          box.union(other.box),
          points + other.points);
    }
  }

  private final Map<Voxel, Cubes> byCube = new LinkedHashMap<>();

  WindowGrid(PointStore reference, double size) {

    reference.forEach(
        (chunk, first) ->
            IntStream.range(0, chunk.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> Voxel.containing(chunk.point(i), size)))
                .forEach(
                    (cube, points) ->
                        byCube.merge(
                            cube,
                            new Cubes(
                                List.of(cube),
                                Bounds.of(points.stream().map(chunk::point).toList()),
                                points.size()),
                            (one, other) ->
                                new Cubes(
                                    one.cubes(),
                                    one.box().union(other.box()),
                                    one.points() + other.points()))));
    List<Voxel> smallestFirst =
        byCube.keySet().stream()
            .sorted(
                Comparator.comparingInt((Voxel cube) -> windowOf(cube).points())
                    .thenComparingLong(Voxel::x)
                    .thenComparingLong(Voxel::y)
                    .thenComparingLong(Voxel::z))
            .toList();
    // Merge in two passes. A merged window may span one cube edge in the first pass, and MAX_EDGE
    // cube edges in the second.
    for (double widest : new double[] {1, MAX_EDGE}) {
      smallestFirst.forEach(cube -> join(cube, widest * size));
    }
  }

  /**
   * Returns the windows in compact spatial groups, each small enough for its points to fit into the
   * heap.
   */
  List<List<Cubes>> tiles() {
    return split(
        byCube.values().stream()
            .distinct()
            .sorted(
                Comparator.comparingDouble((Cubes window) -> window.box().min().y())
                    .thenComparingDouble(window -> window.box().min().x()))
            .toList());
  }

  private static List<List<Cubes>> split(List<Cubes> windows) {
    // Assume that each window has the full WindowSample.POINTS, since the later epoch may be denser
    // than the reference.
    if (windows.size() * (long) WindowSample.POINTS <= MAX_TILE_POINTS) {
      return List.of(windows);
    }
    Vector3 extent = boxOf(windows).size();
    int axis = Ranking.ascending(new double[] {extent.x(), extent.y(), extent.z()})[2];
    List<Cubes> sorted =
        windows.stream()
            .sorted(Comparator.comparingDouble(window -> window.box().centre().get(axis)))
            .toList();
    return Stream.of(
            sorted.subList(0, sorted.size() / 2), sorted.subList(sorted.size() / 2, sorted.size()))
        .flatMap(half -> split(half).stream())
        .toList();
  }

  static Bounds boxOf(List<Cubes> windows) {
    return windows.stream().map(Cubes::box).reduce(Bounds::union).orElseThrow();
  }

  private Cubes windowOf(Voxel cube) {
    return Objects.requireNonNull(byCube.get(cube));
  }

  private void join(Voxel cube, double widest) {
    Cubes own = windowOf(cube);
    cube.around()
        .map(byCube::get)
        .filter(other -> other != null && !other.cubes().contains(cube))
        .map(own::with)
        .filter(
            joined ->
                IntStream.range(0, 3).allMatch(axis -> joined.box().size().get(axis) <= widest))
        .min(Comparator.comparingDouble(joined -> joined.box().size().length()))
        .ifPresent(joined -> joined.cubes().forEach(part -> byCube.put(part, joined)));
  }
}
