package org.congruo.core.cloud;

import org.congruo.core.Vector3;

/**
 * Exact nearest-neighbour search on a 2-D grid across a piece of surface. For the few hundred
 * points of a patch, this class is several times as fast as {@link PlaceIndex}. For large or
 * non-planar clouds, use {@link PlaceIndex} instead. Not thread-safe.
 */
public final class PlaceGrid {
  /**
   * Target number of points per grid cell. A point's ten nearest neighbours then mostly lie in the
   * surrounding 3 by 3 cells.
   */
  private static final double PLACES_PER_SQUARE = 3.5;

  private final int uIndex;
  private final int vIndex;
  private final double west;
  private final double south;
  private final double side;
  private final int columns;
  private final int rows;

  /** The index of each cell's first point, row by row. */
  private final int[] starts;

  /** The x, y and z of each point, cell by cell. */
  private final double[] coordinates;

  private final int[] numbers;
  private int[] found = {};
  private double[] squares = {};
  private int size;
  private double limit;

  /**
   * Builds the grid over two coordinate axes, given as 0 for x, 1 for y or 2 for z. The cloud must
   * not be empty.
   */
  public PlaceGrid(PointCloud cloud, int uIndex, int vIndex) {
    this.uIndex = uIndex;
    this.vIndex = vIndex;
    double[][] all = {cloud.x(), cloud.y(), cloud.z()};
    Span u = Span.of(all[uIndex]);
    Span v = Span.of(all[vIndex]);
    int count = cloud.size();
    west = u.from();
    south = v.from();
    double share = PLACES_PER_SQUARE / count;
    side =
        Math.max(
                Math.sqrt(share * u.length() * v.length()),
                share * Math.max(u.length(), v.length()))
            + Double.MIN_NORMAL;
    columns = (int) (u.length() / side) + 1;
    rows = (int) (v.length() / side) + 1;
    starts = new int[columns * rows + 2];
    int[] squareOf = new int[count];
    for (int i = 0; i < count; i++) {
      squareOf[i] =
          step(all[vIndex][i] - south, rows) * columns + step(all[uIndex][i] - west, columns);
      starts[squareOf[i] + 2]++;
    }
    for (int square = 2; square < starts.length; square++) {
      starts[square] += starts[square - 1];
    }
    coordinates = new double[3 * count];
    numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int at = starts[squareOf[i] + 1]++;
      numbers[at] = i;
      coordinates[3 * at] = all[0][i];
      coordinates[3 * at + 1] = all[1][i];
      coordinates[3 * at + 2] = all[2][i];
    }
  }

  /** Returns the indices of up to {@code count} nearest points, the nearest first. */
  public int[] nearest(Vector3 place, int count) {
    return search(place, Math.min(count, numbers.length), Double.POSITIVE_INFINITY);
  }

  /** Returns whether any point is nearer than {@code reach}. */
  public boolean hasWithin(Vector3 place, double reach) {
    search(place, 1, reach * reach);
    return size > 0;
  }

  private int[] search(Vector3 place, int count, double squaredReach) {
    found = new int[count];
    squares = squares.length < count ? new double[count] : squares;
    size = 0;
    limit = squaredReach;
    double u = place.get(uIndex) - west;
    double v = place.get(vIndex) - south;
    int column = step(u, columns);
    int row = step(v, rows);
    for (int ring = count == 1 ? 0 : 1, done = -1; ; done = ring++) {
      int left = Math.max(0, column - ring);
      int right = Math.min(columns - 1, column + ring);
      // Search from the middle row outwards, so that near points tighten the limit early.
      for (int turn = 0; turn <= 2 * ring; turn++) {
        int offset = (turn + 1) / 2;
        int line = turn % 2 == 0 ? row + offset : row - offset;
        if (line < 0 || line >= rows) {
          continue;
        }
        int first = line * columns;
        if (offset > done) {
          offer(first + left, first + right, place);
        } else {
          if (column - ring >= 0) {
            offer(first + left, first + left, place);
          }
          if (column + ring < columns) {
            offer(first + right, first + right, place);
          }
        }
      }
      double clear = Math.min(clearance(u, column, ring, columns), clearance(v, row, ring, rows));
      if (clear * clear >= limit) {
        return found;
      }
    }
  }

  /** Returns the distance along one axis to the nearest cell outside the searched ring. */
  private double clearance(double coordinate, int middle, int ring, int count) {
    return Math.min(
        middle - ring > 0 ? coordinate - (middle - ring) * side : Double.POSITIVE_INFINITY,
        middle + ring < count - 1
            ? (middle + ring + 1) * side - coordinate
            : Double.POSITIVE_INFINITY);
  }

  private void offer(int firstSquare, int lastSquare, Vector3 place) {
    for (int at = starts[firstSquare], end = starts[lastSquare + 1]; at < end; at++) {
      double x = coordinates[3 * at] - place.x();
      double y = coordinates[3 * at + 1] - place.y();
      double z = coordinates[3 * at + 2] - place.z();
      double square = x * x + y * y + z * z;
      if (square < limit) {
        int rank = size < found.length ? size++ : size - 1;
        for (; rank > 0 && squares[rank - 1] > square; rank--) {
          squares[rank] = squares[rank - 1];
          found[rank] = found[rank - 1];
        }
        squares[rank] = square;
        found[rank] = numbers[at];
        limit = size == found.length ? squares[size - 1] : limit;
      }
    }
  }

  private int step(double coordinate, int count) {
    return Math.max(0, Math.min(count - 1, (int) (coordinate / side)));
  }
}
