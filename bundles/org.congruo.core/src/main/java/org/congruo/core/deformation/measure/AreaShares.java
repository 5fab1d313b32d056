package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.voxel.SquareGrid;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * Area weights for the points of a user-drawn patch, from a grid of squares. Only squares with
 * points of both epochs count.
 */
final class AreaShares {
  private static final double POINTS_PER_SQUARE = 40;

  /** Samples per side of a square for estimating its area inside the outline. */
  private static final int PLACES_A_SIDE = 4;

  private final SquareGrid grid;
  private final double[] areas;

  /** Lays a grid over the outline, which must be in the points' (u, v) coordinates. */
  AreaShares(Polygon outline, PatchPoints reference, PatchPoints later) {
    Envelope box = outline.getEnvelopeInternal();
    int points = Math.min(reference.size(), later.size());
    // Choose the square size so that there are no more squares than points, even for a thin
    // diagonal polygon.
    grid =
        SquareGrid.over(
            box,
            Math.sqrt(Math.max(POINTS_PER_SQUARE * outline.getArea(), box.getArea()) / points));
    areas = new double[grid.size()];
    int[] before = counts(reference);
    int[] after = counts(later);
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(outline);
    for (int square = 0; square < areas.length; square++) {
      if (before[square] > 0 && after[square] > 0) {
        Coordinate middle = grid.middleOf(square);
        areas[square] =
            Math.max(
                0.5,
                (double)
                    IntStream.range(0, PLACES_A_SIDE * PLACES_A_SIDE)
                        .filter(
                            place ->
                                inside.locate(
                                        new Coordinate(
                                            middle.x + offset(place % PLACES_A_SIDE),
                                            middle.y + offset(place / PLACES_A_SIDE)))
                                    != Location.EXTERIOR)
                        .count());
      }
    }
  }

  /** Returns the area weight of each point of one epoch. The weights sum to 1. */
  double[] of(PatchPoints points) {
    int[] counts = counts(points);
    double total = Arrays.stream(areas).sum();
    double[] shares = new double[points.size()];
    Arrays.setAll(
        shares,
        i ->
            total == 0
                ? 1.0 / shares.length
                : areas[squareOf(points, i)] / total / counts[squareOf(points, i)]);
    return shares;
  }

  private double offset(int place) {
    return ((place + 0.5) / PLACES_A_SIDE - 0.5) * grid.side();
  }

  private int[] counts(PatchPoints points) {
    int[] counts = new int[grid.size()];
    IntStream.range(0, points.size()).forEach(i -> counts[squareOf(points, i)]++);
    return counts;
  }

  private int squareOf(PatchPoints points, int point) {
    int column =
        (int)
            Math.max(
                0, Math.min(grid.columns() - 1, (points.u()[point] - grid.west()) / grid.side()));
    int row =
        (int)
            Math.max(
                0, Math.min(grid.rows() - 1, (points.v()[point] - grid.south()) / grid.side()));
    return row * grid.columns() + column;
  }
}
