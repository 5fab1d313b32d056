package org.congruo.core.voxel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Squares over a box in a plane, numbered row by row. */
public record SquareGrid(double west, double south, double side, int columns, int rows) {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  public static SquareGrid over(Envelope box, double side) {
    return new SquareGrid(
        box.getMinX(),
        box.getMinY(),
        side,
        (int) (box.getWidth() / side) + 1,
        (int) (box.getHeight() / side) + 1);
  }

  public int size() {
    return columns * rows;
  }

  /** Returns the square that contains a position, or -1 outside the grid. */
  public int squareAt(Coordinate at) {
    long column = Voxel.step(at.x - west, side);
    long row = Voxel.step(at.y - south, side);
    return column < 0 || column >= columns || row < 0 || row >= rows
        ? -1
        : (int) (row * columns + column);
  }

  public Coordinate middleOf(int square) {
    int row = square / columns;
    return new Coordinate(west + (square % columns + 0.5) * side, south + (row + 0.5) * side);
  }

  /** Returns the squares within {@code reach} of a position along both axes. */
  public int[] around(Coordinate at, double reach) {
    int first = Math.max(0, (int) ((at.x - reach - west) / side));
    int end = Math.min(columns, (int) ((at.x + reach - west) / side) + 1);
    return IntStream.range(
            Math.max(0, (int) ((at.y - reach - south) / side)),
            Math.min(rows, (int) ((at.y + reach - south) / side) + 1))
        .flatMap(row -> IntStream.range(row * columns + first, row * columns + end))
        .toArray();
  }

  /** Returns the up to four squares that share a side with a square. */
  public int[] beside(int square) {
    int[] found = new int[4];
    int count = 0;
    found[count] = square - 1;
    count += square % columns > 0 ? 1 : 0;
    found[count] = square + 1;
    count += square % columns < columns - 1 ? 1 : 0;
    found[count] = square - columns;
    count += square >= columns ? 1 : 0;
    found[count] = square + columns;
    count += square + columns < size() ? 1 : 0;
    return count == found.length ? found : Arrays.copyOf(found, count);
  }

  /** Returns the dilation of a set of squares by {@code reach} squares. */
  public BitSet grown(BitSet some, int reach) {
    BitSet wide = new BitSet(size());
    for (int from = some.nextSetBit(0), to = 0; from >= 0; from = some.nextSetBit(to)) {
      int start = from / columns * columns;
      to = Math.min(some.nextClearBit(from), start + columns);
      wide.set(Math.max(start, from - reach), Math.min(start + columns, to + reach));
    }
    BitSet grown = new BitSet(size());
    for (int from = wide.nextSetBit(0), to = 0; from >= 0; from = wide.nextSetBit(to)) {
      to = wide.nextClearBit(from);
      for (int shift = -reach * columns; shift <= reach * columns; shift += columns) {
        grown.set(
            Math.max(0, Math.min(size(), from + shift)), Math.max(0, Math.min(size(), to + shift)));
      }
    }
    return grown;
  }

  /** Returns the morphological closing, which fills gaps of up to twice {@code reach} squares. */
  public BitSet closed(BitSet some, int reach) {
    BitSet outside = grown(some, reach);
    outside.flip(0, size());
    BitSet closed = grown(outside, reach);
    closed.flip(0, size());
    closed.or(some);
    return closed;
  }

  /** Returns a set of squares as one rectangle per run along a row. */
  public Geometry strips(BitSet some) {
    List<Geometry> strips = new ArrayList<>();
    for (int from = some.nextSetBit(0), to = 0; from >= 0; from = some.nextSetBit(to)) {
      int row = from / columns;
      to = Math.min(some.nextClearBit(from), (row + 1) * columns);
      strips.add(
          GEOMETRY.toGeometry(
              new Envelope(
                  west + (from - row * columns) * side,
                  west + (to - row * columns) * side,
                  south + row * side,
                  south + (row + 1) * side)));
    }
    return GEOMETRY.buildGeometry(strips);
  }

  public BitSet reachedFromOutside(IntPredicate passable) {
    BitSet reached = new BitSet();
    for (int square = 0; square < size(); square++) {
      if (beside(square).length < 4 && passable.test(square)) {
        flood(square, passable, reached);
      }
    }
    return reached;
  }

  /** Flood-fills the passable squares connected to a start, and marks them as reached. */
  public int[] flood(int start, IntPredicate passable, BitSet reached) {
    IntStream.Builder found = IntStream.builder();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty()) {
      int square = waiting.remove();
      if (!reached.get(square) && passable.test(square)) {
        reached.set(square);
        found.add(square);
        Arrays.stream(beside(square)).forEach(waiting::add);
      }
    }
    return found.build().toArray();
  }
}
