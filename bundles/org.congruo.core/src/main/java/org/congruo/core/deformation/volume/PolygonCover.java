package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.voxel.SquareGrid;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/**
 * The share of each grid square that polygons cover. Each row of squares is sampled by a few
 * horizontal lines, which are intersected exactly with the polygons.
 */
final class PolygonCover {
  private static final int LINES = 4;

  private final SquareGrid grid;
  private final int firstColumn;
  private final int firstRow;
  private final int endColumn;
  private final int endRow;

  /**
   * For each grid row, the polygon edges that reach into it, with coordinates in square sides from
   * the grid's corner.
   */
  private final List<List<LineSegment>> edges = new ArrayList<>();

  /** Receives a square's index and its covered share. */
  interface Visitor {
    void visit(int square, double share);
  }

  PolygonCover(Geometry polygons, SquareGrid grid) {
    this.grid = grid;
    Envelope box = polygons.getEnvelopeInternal();
    firstColumn =
        (int) Math.max(0, Math.min(grid.columns(), (box.getMinX() - grid.west()) / grid.side()));
    firstRow =
        (int) Math.max(0, Math.min(grid.rows(), (box.getMinY() - grid.south()) / grid.side()));
    endColumn =
        (int)
            Math.max(
                firstColumn,
                Math.min(grid.columns(), (box.getMaxX() - grid.west()) / grid.side() + 1));
    endRow =
        box.isNull()
            ? firstRow
            : (int)
                Math.max(
                    firstRow,
                    Math.min(grid.rows(), (box.getMaxY() - grid.south()) / grid.side() + 1));
    IntStream.range(firstRow, endRow).forEach(row -> edges.add(new ArrayList<>()));
    for (Object ring : LinearComponentExtracter.getLines(polygons)) {
      Coordinate[] corners = ((LineString) ring).getCoordinates();
      for (int i = 1; i < corners.length && ring instanceof LinearRing; i++) {
        LineSegment edge = new LineSegment(onGrid(corners[i - 1]), onGrid(corners[i]));
        for (int row = (int) Math.max(firstRow, edge.minY());
            row < endRow && row <= edge.maxY();
            row++) {
          edges.get(row - firstRow).add(edge);
        }
      }
    }
  }

  int firstColumn() {
    return firstColumn;
  }

  IntStream rows() {
    return IntStream.range(firstRow, endRow);
  }

  void forEach(Visitor visitor) {
    rows()
        .forEach(
            row -> {
              double[] shares = in(row).shares();
              for (int i = 0; i < shares.length; i++) {
                if (shares[i] > 0) {
                  visitor.visit(row * grid.columns() + firstColumn + i, shares[i]);
                }
              }
            });
  }

  /**
   * One grid row, from {@link #firstColumn} on: each square's covered share, and the first moments
   * of the covered part about the square's centre, in square sides.
   */
  record Row(double[] shares, double[] east, double[] north) {}

  /** Returns the coverage of one grid row, which must be among {@link #rows}. */
  Row in(int row) {
    double[] shares = new double[endColumn - firstColumn];
    Row cover = new Row(shares, new double[shares.length], new double[shares.length]);
    List<LineSegment> near = edges.get(row - firstRow);
    // Also split the row at each vertex's y, so that edges parallel to the row give exact areas.
    double[] levels =
        DoubleStream.concat(
                IntStream.rangeClosed(0, LINES).mapToDouble(line -> row + (double) line / LINES),
                near.stream().mapToDouble(edge -> edge.p0.y).filter(y -> y > row && y < row + 1))
            .sorted()
            .distinct()
            .toArray();
    for (int line = 1; line < levels.length; line++) {
      double y = (levels[line - 1] + levels[line]) / 2;
      double[] crossings =
          near.stream()
              .filter(edge -> (edge.p0.y > y) != (edge.p1.y > y))
              .mapToDouble(
                  edge ->
                      edge.p0.x
                          + (y - edge.p0.y) / (edge.p1.y - edge.p0.y) * (edge.p1.x - edge.p0.x)
                          - firstColumn)
              .sorted()
              .toArray();
      for (int i = 1; i < crossings.length; i += 2) {
        add(
            cover,
            y - row - 0.5,
            Math.max(0, crossings[i - 1]),
            Math.min(shares.length, crossings[i]),
            levels[line] - levels[line - 1]);
      }
    }
    return cover;
  }

  private static void add(Row cover, double north, double from, double to, double height) {
    for (int column = (int) from; column < to; column++) {
      double left = Math.max(0, from - column);
      double right = Math.min(1, to - column);
      double share = height * (right - left);
      cover.shares[column] += share;
      cover.east[column] += share * (left + right - 1) / 2;
      cover.north[column] += share * north;
    }
  }

  private Coordinate onGrid(Coordinate corner) {
    return new Coordinate(
        (corner.x - grid.west()) / grid.side(), (corner.y - grid.south()) / grid.side());
  }
}
