package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.voxel.VoxelPoints;
import org.locationtech.jts.geom.Coordinate;

/**
 * Removes outliers from a large user-drawn patch, separately in each square of a grid. One robust
 * fit to the whole patch would also reject real heaps and hollows.
 */
final class LocalSurfaces {
  private static final int MIN_POINTS_PER_SQUARE = 30;

  /**
   * A grid square gets no fit of its own if at least this share of its points are inliers of the
   * whole patch's surface.
   */
  private static final double MIN_SHARED_SHARE = 0.9;

  private final Flat frame;
  private final double side;

  record Square(long u, long v) {}

  /** Lays out a grid of squares one cell wide, or wider if the points are sparse. */
  LocalSurfaces(Flat frame, double cell, double area, int points) {
    this.frame = frame;
    side = Math.max(cell, Math.sqrt(area * MIN_POINTS_PER_SQUARE / points));
  }

  Map<Square, int[]> split(VoxelPoints index, int[] points) {
    Map<Square, IntStream.Builder> squares = new LinkedHashMap<>();
    for (int point : points) {
      Coordinate at = frame.project(index.cloud().point(point));
      squares
          .computeIfAbsent(
              new Square(Math.round(at.x / side), Math.round(at.y / side)),
              square -> IntStream.builder())
          .add(point);
    }
    Map<Square, int[]> lists = new LinkedHashMap<>();
    squares.forEach((square, members) -> lists.put(square, members.build().toArray()));
    return lists;
  }

  /**
   * Returns the inlier points of each grid square that contains a surface.
   *
   * @param overall the inliers of the patch's overall surface, used where a square has too few
   *     points
   */
  Map<Square, int[]> find(VoxelPoints index, int[] points, int[] overall) {
    BitSet onOverall = new BitSet();
    Arrays.stream(overall).forEach(onOverall::set);
    RobustSurface fitter =
        new RobustSurface(
            index.cloud(), ColumnSurface.MIN_WIDTH * side, index.epoch().resolution());
    Map<Square, int[]> surfaces = split(index, points);
    surfaces.replaceAll(
        (square, members) -> {
          int[] shared = Arrays.stream(members).filter(onOverall::get).toArray();
          if (members.length < ColumnSurface.MIN_POINTS
              || shared.length >= MIN_SHARED_SHARE * members.length) {
            return shared;
          }
          ColumnSurface own =
              ColumnSurface.of(
                  index.cloud(), fitter.find(members, members), ColumnSurface.MIN_WIDTH * side);
          return own.flaw() == null
                  && own.parallelism(frame.normal()) > 0.5
                  && own.points().length > shared.length
              ? own.points()
              : shared;
        });
    surfaces.values().removeIf(members -> members.length == 0);
    return surfaces;
  }

  static int[] pointsOf(Map<Square, int[]> surfaces, Predicate<Square> wanted) {
    return surfaces.entrySet().stream()
        .filter(square -> wanted.test(square.getKey()))
        .flatMapToInt(square -> Arrays.stream(square.getValue()))
        .sorted()
        .toArray();
  }
}
